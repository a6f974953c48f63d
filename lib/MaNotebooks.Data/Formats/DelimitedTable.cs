using System.Globalization;

namespace MaNotebooks.Data;

/// <summary>Measurements in delimited text, or in a sheet of a workbook.</summary>
internal sealed class DelimitedTable : Table
{
    private const int SampleRows = 200;
    private readonly TextTable text;
    private IReadOnlyList<IRow>? sample;

    private DelimitedTable(TextTable text) : base(text.Path, text.Header) => this.text = text;

    public override int? HeaderLine => text.HasHeader ? text.HeaderLine : text.HeaderLine + 1;

    public override IReadOnlyList<IRow> Sample => sample ??= [.. Rows([]).Take(SampleRows)];

    public static Table Of(string path, IReadOnlyList<string> lines, ColumnMap map)
    {
        bool IsKnown(string cell) => map.Mentions(cell) || ColumnName.Parse(cell).MarksAHeader;
        var text = TextTable.WithAnyHeader(path, lines, IsKnown);
        var table = new DelimitedTable(text);
        if (text.NumbersAbove is { } line)
        {
            table.Notes.Add(
                Invariant($"line {line} has numbers but is not like the table's rows, and was taken for a title."));
        }

        return WideTable.From(table) ?? (Table)table;
    }

    // A frequency or a height may be left off the end of a row.
    public override IEnumerable<IRow> Rows(IReadOnlyDictionary<int, Role> used)
    {
        bool IsThird(Role role) => role is Role.TxZ or Role.RxZ && used.Values.Contains(role - 1)
            && used.Values.Contains(role - 2);
        return Rows([.. used.Where(column => column.Value != Role.Frequency && !IsThird(column.Value))
            .Select(column => column.Key)]);
    }

    private IEnumerable<IRow> Rows(int[] used)
    {
        var numbers = new NumberReader(text);
        return text.Rows(used).Select(row => new Row(new Origin(Path, row.Line), row.Cells, numbers));
    }

    private sealed record Row(Origin Origin, string[] Cells, NumberReader Numbers) : IRow
    {
        public double Real(int column) => Numbers.Real(Origin.Number, Cells, column);

        public Complex Literal(int column) => Numbers.Literal(Origin.Number, Cells, column);

        public string Text(int column) => column < Cells.Length ? Cells[column] : "";

        public double RealOrNaN(int column)
        {
            string cell = Text(column).Replace(',', '.').Replace('−', '-');
            bool isNumber = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
            return isNumber && double.IsFinite(value) ? value : double.NaN;
        }
    }
}
