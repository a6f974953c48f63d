using System.Globalization;
using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>Measurements in delimited text, or in a sheet of a workbook.</summary>
internal sealed partial class DelimitedTable : Table
{
    private const int UnitRows = 9;
    private const string StatedName = "frequency above the rows";
    private readonly TextTable text;
    private readonly Headings headings;
    private readonly StatedFrequencies? frequencies;

    // The headings' frequencies, if they are to be used, are one more column.
    private DelimitedTable(TextTable text, Headings headings, StatedFrequencies? frequencies = null)
        : base(text.Path, frequencies is null ? text.Header : [.. text.Header, StatedName])
    {
        (this.text, this.headings, this.frequencies) = (text, headings, frequencies);
        Headings = headings;
    }

    public override int? HeaderLine => text.HasHeader ? text.HeaderLine : text.HeaderLine + 1;

    public override LengthUnit? StatedUnit => headings.Unit;

    public override IEnumerable<IRow> AllRows => Rows([]);

    private string[] Units => field ??= UnitsInCells();

    public static Table Of(string path, IReadOnlyList<string> lines, ColumnMap map, double? sheetHz)
    {
        bool IsKnown(string cell) => map.Mentions(cell) || ColumnName.Parse(cell).MarksAHeader;
        var text = TextTable.WithAnyHeader(path, lines, IsKnown);
        var headings = new Headings(lines, text.HeaderLine, text.HasHeader);
        RefuseIfAbridged(text, headings);
        StatedFrequencies? stated = headings.Frequencies ?? StatedFrequencies.Throughout(sheetHz);
        bool hasFrequencies = text.Header.Any(name => ColumnName.Parse(name).Role == Role.Frequency);
        Table table = WideTable.From(new DelimitedTable(text, headings), headings.Title)
            ?? (Table)new DelimitedTable(text, headings, hasFrequencies ? null : stated);
        string?[] notes = [.. NotedLines.NotesOf(lines), text.Note, .. headings.Notes()];
        table.Notes.AddRange(notes.OfType<string>());
        return table;
    }

    public override bool IsFromTitle(int column) => column == text.Header.Length;

    public override ColumnName Meaning(int column) => IsFromTitle(column) ? new(Role.Frequency) : base.Meaning(column);

    public override string UnitInCells(int column) => Units.ElementAtOrDefault(column) ?? "";

    public override bool AreSame(int first, int second) => AllRows.All(row => row.Text(first) == row.Text(second));

    // A frequency or a height may be left off the end of a row.
    public override IEnumerable<IRow> Rows(IReadOnlyDictionary<int, Role> used)
    {
        bool IsThird(Role role) => role is Role.TxZ or Role.RxZ && used.Values.Contains(role - 1)
            && used.Values.Contains(role - 2);
        return Rows([.. used.Where(column => column.Value != Role.Frequency && !IsThird(column.Value))
            .Select(column => column.Key)]);
    }

    // What a console shows of a table is not always its numbers.
    private static void RefuseIfAbridged(TextTable text, Headings headings)
    {
        if (headings.All.FirstOrDefault(heading => Abridged().IsMatch(heading.Text)) is not { } mark)
            return;
        string cause = mark.Text.Contains('*')
            ? "is MATLAB's factor for the numbers below, which have lost digits to it. Save them with writematrix."
            : "shows that rows were left out when the table was printed. Save the whole table.";
        throw text.Fault(mark.Line, $"{InputFileException.Quote(mark.Text.Trim())} {cause}");
    }

    private IEnumerable<IRow> Rows(int[] used)
    {
        var numbers = new NumberReader(text, Units);
        string[] WithFrequency(int line, string[] cells) => frequencies is null ? cells
            : [.. text.Header.Select((_, i) => cells.ElementAtOrDefault(i) ?? ""), frequencies.At(line)];
        foreach (var (line, cells) in text.Rows(used, headings.Lines))
            yield return new Row(new Origin(Path, line), WithFrequency(line, cells), numbers);
        Notes.AddRange(numbers.Notes());
    }

    // A unit that most of a column's first cells carry is the column's.
    private string[] UnitsInCells()
    {
        string[][] rows = [.. text.Rows([], headings.Lines).Take(UnitRows).Select(row => row.Cells)];
        string Commonest(int column) => rows.CountBy(cells => NumberCell.UnitOf(cells.ElementAtOrDefault(column) ?? ""))
            .FirstOrDefault(unit => 2 * unit.Value > rows.Length).Key ?? "";
        return [.. Header.Select((_, column) => Commonest(column))];
    }

    [GeneratedRegex(@"^\s*1\.0+e[-+]\d+\s+\*\s*$|^# \S+ (?:with )?[\d,]+ more rows?\b")]
    private static partial Regex Abridged();

    private sealed record Row(Origin Origin, string[] Cells, NumberReader Numbers) : IRow
    {
        public double Real(int column) => Numbers.Real(Origin.Number, Cells, column);

        public Complex Literal(int column) => Numbers.Literal(Origin.Number, Cells, column);

        public string Text(int column) => column < Cells.Length ? Cells[column] : "";

        public double RealOrNaN(int column)
        {
            string written = Text(column)[..^NumberCell.UnitOf(Text(column)).Length];
            string cell = written.Replace(',', '.').Replace('−', '-');
            bool isNumber = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
            return isNumber && double.IsFinite(value) ? value : double.NaN;
        }
    }
}
