using System.Globalization;

namespace MaNotebooks.Data;

/// <summary>
/// Reads a table's numbers whatever the machine's culture. A file may use a decimal point or a comma, but not both.
/// </summary>
/// <param name="table">The table.</param>
/// <param name="units">For each column, the unit that its cells carry, as "12.5 mm" does.</param>
internal sealed class NumberReader(TextTable table, string[]? units = null)
{
    private readonly Spellings[] spellings = new Spellings[table.Header.Length];
    private (char Mark, int Line)? decimalMark;
    private char? thousandsMark;
    private bool isMarkSure;

    [Flags]
    private enum Spellings
    {
        SmallWhole = 1,
        LikeThousands = 2,
        Other = 4,
    }

    /// <summary>Names each column whose cells so far, such as 850 and 1,443, could all be whole numbers.</summary>
    public IEnumerable<string> Notes() => table.Header
        .Where((_, column) => !isMarkSure && spellings[column] == (Spellings.SmallWhole | Spellings.LikeThousands))
        .Select(name => $"in column {InputFileException.Quote(name)}, '{decimalMark?.Mark}' was read as the decimal "
            + "mark. If it separates thousands, the values are wrong: save them without it.");

    public double Real(int line, string[] cells, int column, bool allowInfinity = false)
    {
        var cell = new Cell(line, column, cells[column]);
        string text = Tidy(cell);
        if (text is not ([.., 'i' or 'j'] or [.., 'j', ')']))
            return Parse(text, cell, allowInfinity);

        // In a table of complex numbers, the positions are complex too.
        Complex value = Literal(line, cells, column);
        return value.Imaginary == 0 ? value.Real
            : throw Fault(cell, "which is complex. If this column is the measured value, give it to --columns as h.");
    }

    /// <summary>As languages print it: 1+2i, (1+2j), 1 - 2im, (1.0,2.0), 2j, or a plain real number.</summary>
    public Complex Literal(int line, string[] cells, int column)
    {
        var cell = new Cell(line, column, cells[column]);
        if (cell.Text is ['(', .. var pair, ')'] && pair.Contains('.') && pair.Split(',') is [var re, var im])
            return new Complex(Parse(re, cell), Parse(im, cell));
        string text = Tidy(cell).Replace(" ", "").Replace("+-", "-").Replace("im", "i");
        text = text is ['(', .. var inside, ')'] ? inside : text;
        if (text is not [.. var parts, 'i' or 'j' or 'I' or 'J'])
            return Parse(text, cell);
        int sign = parts.Length - 1;
        while (sign > 0 && !(parts[sign] is '+' or '-' && parts[sign - 1] is not ('e' or 'E')))
            sign--;
        string imaginary = parts[Math.Max(0, sign)..].TrimEnd('*');
        double real = sign > 0 ? Parse(parts[..sign], cell) : 0;
        return new Complex(real, Parse(imaginary is "" or "+" or "-" ? imaginary + "1" : imaginary, cell));
    }

    // The cell with a decimal point, and without its unit and its thousands separators.
    private string Tidy(Cell cell)
    {
        string text = cell.Text.Replace('−', '-');
        if (text.Length == 0)
            throw table.Fault(cell.Line, $"{Name(cell)} is empty. Fill in the value, or remove the row.");
        string unit = units?.ElementAtOrDefault(cell.Column) ?? "";
        if (unit != "" && text.EndsWith(unit, StringComparison.OrdinalIgnoreCase))
            text = text[..^unit.Length].TrimEnd();

        // "1,234" has thousands only in a file that has shown that it writes them so.
        var grouping = NumberCell.Grouping(text);
        if (grouping is var (separator, isSure) && (isSure || separator == thousandsMark))
        {
            (thousandsMark, text) = (separator, text.Replace(separator.ToString(), ""));
            if (separator is '.' or ',')
                RequireMark(separator == '.' ? ',' : '.', cell);
        }

        bool point = text.Contains('.'), comma = text.Contains(',');
        if (point && comma)
            throw Fault(cell, "which has both a point and a comma. Correct it.");
        if (point || comma)
            RequireMark(point ? '.' : ',', cell);
        isMarkSure |= (point || comma) && grouping is not { IsSure: false };
        if (cell.Column < spellings.Length)
        {
            spellings[cell.Column] |= (point || comma, grouping) switch
            {
                (true, { IsSure: false }) => Spellings.LikeThousands,
                (false, _) when text.AsSpan().TrimStart("+-").Length <= 3 => Spellings.SmallWhole,
                _ => Spellings.Other,
            };
        }

        return text.Replace(',', '.');
    }

    private void RequireMark(char mark, Cell cell)
    {
        var (first, since) = decimalMark ??= (mark, cell.Line);
        if (mark != first)
        {
            throw Fault(cell, $"but line {since} uses '{first}' as the decimal mark. "
                + "Use one mark throughout, and no thousands separators.");
        }
    }

    private double Parse(string text, Cell cell, bool allowInfinity = false)
    {
        // Fortran writes 1.5D+03.
        string number = text.Replace('D', 'E');
        if (double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && (double.IsFinite(value) || (allowInfinity && !double.IsNaN(value))))
        {
            return value;
        }

        throw Fault(cell, cell.Text switch
        {
            ['=', ..] => "a formula that was never calculated. Recalculate it in a spreadsheet, and save it again.",
            ".." or "..." => "so rows or columns were left out when it was printed. Save the whole table.",
            _ when NumberCell.UnitOf(cell.Text) != "" => "but the column's other cells lack that unit. Use only one.",
            _ when NumberCell.EndsInWord(cell.Text) => "whose unit is not known. Write the numbers in one unit, alone.",
            _ => "which is not a finite number. Correct it, or remove the row.",
        });
    }

    private string Name(Cell cell) => $"column {InputFileException.Quote(table.Header[cell.Column])}";

    private InputFileException Fault(Cell cell, string problem) =>
        table.Fault(cell.Line, $"{Name(cell)} holds {InputFileException.Quote(cell.Text)}, {problem}");

    private readonly record struct Cell(int Line, int Column, string Text);
}
