using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>Finds where a table starts, below whatever titles a person or an instrument has put above it.</summary>
internal static partial class HeaderSearch
{
    public const int MostTitleLines = 1000;
    private const int LongestHeader = 100_000, SureCount = 3, FittedRows = 20;

    /// <summary>The line above the values that names the most known columns, if any names two.</summary>
    public static Found? ByNames(string path, IReadOnlyList<string> lines, Func<string, bool> isKnown)
    {
        Found? best = null;
        int mostKnown = 1;
        List<int> numberLines = [];
        foreach (int i in FirstLines(lines))
        {
            // A header may be mostly numbers, if it lists a sweep's frequencies.
            bool isNumbers = TextLine.IsNumbers(lines[i]);
            var (found, known) = isNumbers && !Word().IsMatch(lines[i]) ? (null, 0) : AsHeader(lines, i, isKnown);

            // A legend may name more columns than the header does, but does not fit the rows or stand next to them.
            bool FollowsLegend(Found later) => later.Fits && (!best!.Fits || later.Names.SequenceEqual(best.Names))
                && !Enumerable.Range(best.Line, i - best.Line).Any(line => TextLine.StartsWithNumbers(lines[line]));
            if (found is not null
                && (known > mostKnown || FollowsLegend(found) || (known == mostKnown && WinsTie(found, best!, lines))))
            {
                RefuseRowsAbove(path, lines, numberLines, found, known);
                (best, mostKnown) = (found, known);
            }
            else if (isNumbers)
            {
                // A title may name two or three columns by chance, so values end the search only if they fit under it.
                if (best is not null && mostKnown >= SureCount && Fits(lines[i], best, mostKnown))
                    break;
                numberLines.Add(i);
            }
        }

        return best;
    }

    /// <summary>Where the rows of the commonest shape start, with the line above as their header if it fits them.</summary>
    public static Found? ByRows(IReadOnlyList<string> lines)
    {
        int[] first = [.. FirstLines(lines)];
        var shapes = first.Select(i => (Line: i, Shape: RowShape.Of(lines[i])))
            .Where(row => row.Shape.Numbers >= 2).ToList();
        if (shapes.GroupBy(row => (row.Shape.Delimiter, row.Shape.Width)).MaxBy(rows => rows.Count()) is not { } commonest)
            return null;
        var (delimiter, width) = commonest.Key;

        // A row that is spoilt is still a row, to be refused by its line.
        bool IsSpoiltRow(int i) => !TextLine.IsComment(lines[i]) && !IsLabelled(lines[i])
            && RowShape.Of(lines[i], delimiter) is var shape
            && shape.Width == width && (shape.Numbers > 0 || TextLine.IsNumbers(lines[i]));
        int start = commonest.First().Line;
        start = first.Where(i => i < start).Reverse().TakeWhile(IsSpoiltRow).LastOrDefault(start);

        int above = first.LastOrDefault(i => i < start, -1);
        string title = above < 0 || IsLabelled(lines[above]) ? "" : TextLine.WithoutCommentMark(lines[above]);
        string? note = shapes[0].Line >= start ? null : Invariant(
            $"line {shapes[0].Line + 1} has numbers but is not like the table's rows, and was taken for a title.");
        return HeaderFit.Readings(title, delimiter).FirstOrDefault(names => names.Length == width) is { } written
            ? new Found(written, above + 1, delimiter) { Note = note }
            : new Found(HeaderFit.Numbered(width), start, delimiter) { IsWritten = false, Note = note };
    }

    /// <summary>The start of a table that has one number a line, under a known name or under nothing.</summary>
    public static Found? OfOneColumn(IReadOnlyList<string> lines, Func<string, bool> isKnown)
    {
        int start = FirstLines(lines).FirstOrDefault(i => NumberCell.IsNumber(lines[i].Trim()), -1);
        if (start < 0)
            return null;
        int[] above = [.. FirstLines(lines).TakeWhile(i => i < start)];
        if (above is [.., var last] && TextLine.WithoutCommentMark(lines[last]).Trim(' ', '"') is var name
            && isKnown(name))
        {
            return new Found([name], last + 1, '\t');
        }

        bool isBare = above.All(i => TextLine.IsComment(lines[i]));
        return isBare ? new Found(HeaderFit.Numbered(1), start, '\t') { IsWritten = false } : null;
    }

    /// <summary>A line as a header, if it names two known columns or more; and how many it names.</summary>
    public static (Found? Header, int Known) AsHeader(IReadOnlyList<string> lines, int i, Func<string, bool> isKnown)
    {
        string line = TextLine.WithoutCommentMark(lines[i]);
        (Found? Header, int Known) SplitAt(char delimiter)
        {
            string[] names = Delimiters.HeaderSplits(line, delimiter).First();
            return (new Found(names, i + 1, delimiter), names.Count(isKnown));
        }

        // Names may have blanks in them, so blanks separate only where nothing else does.
        var best = Delimiters.All.Where(delimiter => delimiter != ' ' && line.Contains(delimiter))
            .Select(SplitAt).DefaultIfEmpty().MaxBy(split => split.Known);
        var (header, known) = best.Known > 1 ? best : SplitAt(' ');
        if (known < 2 || IsLabelled(line))
            return (null, 0);
        var below = Enumerable.Range(i + 1, Math.Min(MostTitleLines, lines.Count - i - 1)).Select(row => lines[row]);
        string[] rows = [.. below.Where(row => row != lines[i] && TextLine.StartsWithNumbers(row)).Take(FittedRows)];
        return (HeaderFit.To(header!, line, rows, isKnown), known);
    }

    private static IEnumerable<int> FirstLines(IReadOnlyList<string> lines) => Enumerable.Range(0, lines.Count)
        .Where(i => TextLine.IsNotEmpty(lines[i]))
        .Take(MostTitleLines)
        .Where(i => lines[i].Length <= LongestHeader);

    // As in "X: 10, Y: 20", which names no columns.
    private static bool IsLabelled(string line) => LabelledNumber().IsMatch(line) && TextLine.IsSetting(line);

    // A comment or a sentence above the header may list the columns too.
    private static bool WinsTie(Found later, Found earlier, IReadOnlyList<string> lines) =>
        TextLine.IsComment(lines[earlier.Line - 1])
            || (earlier.Delimiter == ' ' && later.Names.Length < earlier.Names.Length);

    private static bool Fits(string line, Found header, int known) =>
        RowShape.Of(line).Width is var width && width >= known
        && (header.Delimiter != ' ' || width >= header.Names.Length - 1);

    // An instrument's settings are numbers too, but they start with a label or have another width.
    private static void RefuseRowsAbove(string path, IReadOnlyList<string> lines, List<int> numberLines, Found header, int known)
    {
        foreach (int i in numberLines)
        {
            RowShape shape = RowShape.Of(lines[i], header.Delimiter);
            if (shape.Width <= header.Names.Length && shape.Numbers >= known)
            {
                throw new InputFileException(path, i + 1,
                    $"there are values above the header on line {header.Line}. "
                        + "Move the header to the top, or start this line with #.");
            }
        }
    }

    [GeneratedRegex(@"[\p{L}-[eEij]]")]
    private static partial Regex Word();

    [GeneratedRegex(@"^(?:[^,;\t:=@]{1,60}(?::\s| =)|\w+[:=])\s*[-+]?\.?\d")]
    private static partial Regex LabelledNumber();

    /// <summary>A table's start.</summary>
    /// <param name="Names">The columns' names.</param>
    /// <param name="Line">The last line above the rows, counted from one.</param>
    /// <param name="Delimiter">What separates the cells.</param>
    internal sealed record Found(string[] Names, int Line, char Delimiter)
    {
        public bool IsWritten { get; init; } = true;

        /// <summary>Whether it has a name for each cell of the rows.</summary>
        public bool Fits { get; init; }

        public string? Note { get; init; }

        /// <summary>How many names there are, without empty ones at the end.</summary>
        public int Width => Array.FindLastIndex(Names, name => name != "") + 1;
    }
}
