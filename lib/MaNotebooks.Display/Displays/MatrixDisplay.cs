using MathNet.Numerics.LinearAlgebra;

namespace MaNotebooks.Display;

/// <summary>A vector or a matrix as a table under its size. A large one shows its first entries and its last.</summary>
internal static class MatrixDisplay
{
    private const int MostRows = 16, RowsOfLarge = 8, MostRealColumns = 10, MostComplexColumns = 5;

    public static string ToHtml(Vector<double> vector) =>
        Table(OneLine.Of(vector), vector.Count, 1, (row, _) => vector[row], isReal: true);

    public static string ToHtml(Matrix<double> matrix) =>
        Table(OneLine.Of(matrix), matrix.RowCount, matrix.ColumnCount, (row, column) => matrix[row, column], isReal: true);

    public static string ToHtml(Matrix<Complex> matrix) =>
        Table(OneLine.Of(matrix), matrix.RowCount, matrix.ColumnCount, (row, column) => matrix[row, column], isReal: false);

    public static string ToHtml(IEnumerable<Complex> values)
    {
        Complex[] all = [.. values.Take(ListDisplay.MostCounted)];
        string size = values is Vector<Complex> ? OneLine.Of(values) : ListDisplay.Size(typeof(Complex), all);
        return Table(size, all.Length, 1, (row, _) => all[row], isReal: false);
    }

    private static string Table(string size, int rowCount, int columnCount, Func<int, int, Complex> entry, bool isReal)
    {
        int?[] rows = Shown(rowCount, rowCount > MostRows ? RowsOfLarge : MostRows);
        int?[] columns = Shown(columnCount, isReal ? MostRealColumns : MostComplexColumns);
        var shown = from row in rows.OfType<int>() from column in columns.OfType<int>() select entry(row, column);
        bool withPowers = NumberText.NeedPowers(shown);
        bool exact = shown.All(value => NumberText.Exact(value) is not null);
        string Text(int? row, int? column) => (row, column) switch
        {
            (null, null) => "⋱",
            (null, _) => "⋮",
            (_, null) => "…",
            ({ } i, { } j) when exact => NumberText.Exact(entry(i, j))!,
            ({ } i, { } j) => isReal ? NumberText.Of(entry(i, j).Real, withPowers) : NumberText.Of(entry(i, j), withPowers),
        };
        string Row(int? row) => $"<tr>{Index(row)}{string.Concat(columns.Select(column => Entry(Text(row, column))))}</tr>";

        string header = columnCount > 1 ? $"<thead><tr><th></th>{string.Concat(columns.Select(Index))}</tr></thead>" : "";
        string body = string.Join('\n', rows.Select(Row));
        return $"{Html.Paragraph(size)}<div class=\"table matrix\"><table>{header}\n<tbody>\n{body}\n</tbody></table></div>";
    }

    // Null stands for those left out.
    private static int?[] Shown(int count, int most) =>
        count <= most ? [.. Enumerable.Range(0, count)] : [.. Enumerable.Range(0, most - 1), null, count - 1];

    private static string Index(int? index) => Invariant($"<th style=\"text-align:right\">{index}</th>");

    private static string Entry(string text) => $"<td style=\"text-align:right;white-space:nowrap\">{text}</td>";
}
