using System.Globalization;
using static MaNotebooks.Data.HeaderSearch;

namespace MaNotebooks.Data;

/// <summary>Gives each cell of the rows its name, where the header does not plainly have one name a cell.</summary>
internal static class HeaderFit
{
    /// <summary>The header with the names that fit the rows; as it was, if the rows are at fault.</summary>
    /// <param name="header">The header, split by its own delimiter.</param>
    /// <param name="line">Its text.</param>
    /// <param name="rows">The first rows under it.</param>
    /// <param name="isKnown">Whether a name is that of a column that is read.</param>
    public static Found To(Found header, string line, string[] rows, Func<string, bool> isKnown)
    {
        if (rows.Length == 0)
            return header;

        // NumPy writes whatever header it is given, so the values may have another delimiter.
        RowShape own = RowShape.Usual(rows, header.Delimiter);
        RowShape best = RowShape.Usual(rows, RowShape.Of(rows[^1]).Delimiter is not '\0' and var other ? other : ' ');
        var (delimiter, width, _) = own.Numbers < 2 && best.Numbers > own.Numbers ? best : own;
        Found With(IEnumerable<string> names, string? note = null) =>
            header with { Names = [.. names], Delimiter = delimiter, Fits = true, Note = note };

        // A last column of notes may be empty in most rows.
        string[] written = header.Names[..header.Width];
        int known = written.TakeWhile(isKnown).Count();
        if (written.Length == width || (known == width && !written[width..].Any(isKnown)))
            return With(header.Names);

        string[][] readings = [.. Readings(line, header.Delimiter)];
        if (readings.FirstOrDefault(names => names.Length == width) is { } fitting)
            return With(fitting);
        bool isPrinted = line.StartsWith(' ') || rows[0].StartsWith('"');
        string[]? shorter = readings.FirstOrDefault(names => names.Length == width - 1);
        string[][] cells = [.. rows.Select(row => RowShape.Cells(row, delimiter)).Where(row => row.Length == width)];
        if (shorter is not null && AreLabelled(cells, delimiter, isPrinted))
            return With(["", .. shorter], "the first cell of each row has no name, and was taken for the row's label.");

        // Past the first name that is not known, a word may be part of a name, or a name may stand for many cells.
        bool isLost = delimiter == ' ' && header.Delimiter == ' ' ? written.Length > width + 1
            : delimiter != header.Delimiter;
        if (!isLost || known >= Math.Min(width, written.Length))
            return header;
        string note = Invariant($"the header does not name the rows' {width} cells one by one, ")
            + Invariant($"so the columns from {known + 1} on go by their numbers.");
        return With([.. written[..known], .. Numbered(width)[known..]], note) with { Fits = false };
    }

    /// <summary>The ways to split a header into names, the plainest first.</summary>
    public static IEnumerable<string[]> Readings(string line, char delimiter)
    {
        foreach (string[] split in Delimiters.HeaderSplits(line, delimiter))
        {
            string[] names = split[..(Array.FindLastIndex(split, name => name != "") + 1)];
            yield return names;

            // A frequency may stand once over the two parts of its value.
            yield return [.. names.SelectMany(name => Enumerable.Repeat(name, IsFrequency(name) ? 2 : 1))];
        }
    }

    public static string[] Numbered(int width) => [.. Enumerable.Range(1, width).Select(i => Invariant($"{i}"))];

    private static bool IsFrequency(string name) => Hertz.Parse(name) is not null;

    // pandas and R put an index before each row, and a logger a word or a date, with no name above it.
    private static bool AreLabelled(string[][] cells, char delimiter, bool isPrinted)
    {
        // The cell too many could also be a note's second word.
        bool endInNumbers = cells.All(row => row.Skip(2).All(NumberCell.IsNumber));
        if (!endInNumbers && !isPrinted)
            return false;
        if (!cells.Any(row => NumberCell.IsNumber(row[0])))
            return endInNumbers;

        // With commas between the cells, a counter could also be the whole part of a number with a decimal comma.
        int[] index = [.. cells.Select(row => int.TryParse(row[0], NumberStyles.None, null, out int i) ? i : -1)];
        bool counts = index.Index().All(entry => entry.Item == index[0] + entry.Index);
        bool isIndex = index.Length > 2 && index.Min() >= 0 && index.Distinct().Count() == index.Length;
        return isIndex && (counts || delimiter == ' ');
    }
}
