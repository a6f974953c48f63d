using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace MaNotebooks.Data;

/// <summary>
/// Reads an Excel workbook's sheets as lines of text, one a row, so that they may have every habit that text has.
/// </summary>
internal static class WorkbookReader
{
    private const int MostListed = 8;

    public static List<(string Name, IReadOnlyList<string> Lines)> Read(Unpacking file, byte[] bytes) =>
        file.Guard("workbook", () => Sheets(file, bytes), usesLibrary: true);

    private static List<(string, IReadOnlyList<string>)> Sheets(Unpacking file, byte[] bytes)
    {
        bool isZipped = bytes is [(byte)'P', (byte)'K', ..];
        using IExcelDataReader reader = Open(file.Path, isZipped ? PlainWorkbook.Of(file.Path, bytes) : bytes);
        List<(string, IReadOnlyList<string>)> sheets = [];
        do
        {
            NotedLines lines = Lines(reader, file, showsErrors: isZipped);
            if (lines.Any(TextLine.IsNotEmpty))
                sheets.Add((reader.Name, lines));
        }
        while (reader.NextResult());
        return sheets.Count > 0 ? sheets : throw new InputFileException(file.Path, null,
            "the workbook is empty. Check that it was saved.");
    }

    private static IExcelDataReader Open(string path, byte[] bytes)
    {
        // The library asks for a legacy code page even where the format needs none.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return ExcelReaderFactory.CreateReader(new WatchedStream(bytes));
        }
        catch (InvalidPasswordException)
        {
            throw new InputFileException(path, null, "this workbook is protected by a password. Save it without one.");
        }
    }

    private static NotedLines Lines(IExcelDataReader reader, Unpacking file, bool showsErrors)
    {
        List<string> lines = [];
        List<int> hidden = [];
        while (reader.Read())
        {
            string line = string.Join('\t', Enumerable.Range(0, reader.FieldCount).Select(column => Cell(reader, column)));

            // One long text may be shared by every cell.
            file.CountNumbers(line.Length / (double)sizeof(double));
            lines.Add(line);
            if (reader.RowHeight == 0 && TextLine.StartsWithNumbers(line))
                hidden.Add(lines.Count);
            if (lines.Count > 2 * Limits.Pilots)
                throw TextTable.TooManyRows(file.Path);
        }

        List<string> notes = [];
        if (hidden.Count > 0)
            notes.Add($"hidden or filtered rows were read like the others: {Listed(hidden)}.");
        if (!showsErrors && EmptyAmongValues(lines) is { Count: > 0 } empty)
            notes.Add($"rows that are empty, or hold only errors such as #N/A, were passed over: {Listed(empty)}.");
        return new NotedLines([.. lines], notes);
    }

    // In an .xls file, the library shows an error value as an empty cell.
    private static List<int> EmptyAmongValues(List<string> lines)
    {
        int first = lines.FindIndex(TextLine.StartsWithNumbers);
        var rows = Enumerable.Range(0, lines.FindLastIndex(TextLine.IsNotEmpty) + 1);
        return [.. rows.Where(i => first >= 0 && i > first && !TextLine.IsNotEmpty(lines[i])).Select(i => i + 1)];
    }

    private static string Listed(List<int> rows) => string.Join(", ", rows.Take(MostListed))
        + (rows.Count > MostListed ? Invariant($" and {rows.Count - MostListed} more") : "");

    private static string Cell(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => "",
        string text => text.ReplaceLineEndings(" ").Replace('\t', ' ').Replace('"', '\''),
        var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
