using System.Globalization;

namespace MaNotebooks.Data;

/// <summary>Reads a table's numbers whatever the machine's culture. A file may use a decimal point or a decimal comma, but not both.</summary>
internal sealed class NumberReader(TextTable table)
{
    private (char Mark, int Line)? decimalMark;

    public double Real(int line, string[] cells, int column, bool allowInfinity = false) =>
        Parse(Tidy(line, cells, column), line, cells, column, allowInfinity);

    /// <summary>A literal of MATLAB or NumPy: 1+2i, (1+2j), 1 - 2i, 2j, or a plain real number.</summary>
    public Complex Literal(int line, string[] cells, int column)
    {
        string text = Tidy(line, cells, column).Replace(" ", "", StringComparison.Ordinal).Replace("+-", "-", StringComparison.Ordinal);
        text = text is ['(', .. var inside, ')'] ? inside : text;
        if (text is not [.. var parts, 'i' or 'j' or 'I' or 'J'])
            return Parse(text, line, cells, column);
        int sign = parts.Length - 1;
        while (sign > 0 && !(parts[sign] is '+' or '-' && parts[sign - 1] is not ('e' or 'E')))
            sign--;
        string imaginary = parts[Math.Max(0, sign)..].TrimEnd('*');
        return new Complex(sign > 0 ? Parse(parts[..sign], line, cells, column)
            : 0, Parse(imaginary is "" or "+" or "-" ? imaginary + "1" : imaginary, line, cells, column));
    }

    private string Tidy(int line, string[] cells, int column)
    {
        string text = cells[column].Replace('−', '-');
        if (text.Length == 0)
            throw Fault(line, column, "is empty. Fill in the value, or remove the row.");
        bool point = text.Contains('.', StringComparison.Ordinal), comma = text.Contains(',', StringComparison.Ordinal);
        if (point && comma)
            throw Fault(line, column, $"holds {InputFileException.Quote(text)}, which has both a point and a comma. Write numbers without thousands separators.");
        if (point || comma)
        {
            var (mark, since) = decimalMark ??= (point ? '.' : ',', line);
            if (point != (mark == '.'))
                throw Fault(line, column, $"holds {InputFileException.Quote(text)}, but line {since} uses '{mark}' as the decimal mark. Use one mark throughout, and no thousands separators.");
        }

        return text.Replace(',', '.');
    }

    private double Parse(string text, int line, string[] cells, int column, bool allowInfinity = false) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && (double.IsFinite(value) || (allowInfinity && !double.IsNaN(value)))
            ? value
            : throw Fault(line, column, $"holds {InputFileException.Quote(cells[column])}, which is not a finite number. Correct it, or remove the row.");

    private InputFileException Fault(int line, int column, string problem) =>
        table.Fault(line, $"column {InputFileException.Quote(table.Header[column])} {problem}");
}
