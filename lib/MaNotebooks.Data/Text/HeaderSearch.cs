using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>Finds where a table starts, below whatever titles a person or an instrument has put above it.</summary>
internal static partial class HeaderSearch
{
    public const int MostTitleLines = 1000;
    private const int LongestHeader = 100_000, SureCount = 3;

    /// <summary>The line above the values that names the most known columns, if any names two.</summary>
    public static Found? ByNames(string path, IReadOnlyList<string> lines, Func<string, bool> isKnown)
    {
        Found? best = null;
        int mostKnown = 1;
        List<int> numberLines = [];
        foreach (int i in FirstLines(lines))
        {
            // A header may be mostly numbers, if it lists a sweep's frequencies.
            bool isNumbers = TextTable.IsNumbers(lines[i]);
            var (found, known) = isNumbers && !Word().IsMatch(lines[i]) ? (null, 0) : AsHeader(lines, i, isKnown);
            if (found is not null && known > 1
                && (known > mostKnown || (known == mostKnown && WinsTie(found, best!, lines))))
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
        var shapes = first.Select(i => (Line: i, Shape: ShapeOf(lines[i]))).Where(row => row.Shape.Numbers >= 2).ToList();
        if (shapes.GroupBy(row => (row.Shape.Delimiter, row.Shape.Width)).MaxBy(rows => rows.Count()) is not { } commonest)
            return null;
        var (delimiter, width) = commonest.Key;

        // A row that is spoilt is still a row, to be refused by its line.
        bool IsSpoiltRow(int i) => !TextTable.IsComment(lines[i]) && Cells(lines[i], delimiter) is var cells
            && cells.Length == width && (cells.Any(IsNumber) || TextTable.IsNumbers(lines[i]));
        int start = commonest.First().Line;
        start = first.Where(i => i < start).Reverse().TakeWhile(IsSpoiltRow).LastOrDefault(start);

        int above = first.LastOrDefault(i => i < start, -1);
        string[] names = above < 0 ? [] : Delimiters.SplitHeader(CommentMark().Replace(lines[above], ""), delimiter);
        int? numbersAbove = shapes[0].Line < start ? shapes[0].Line + 1 : null;
        if (Array.FindLastIndex(names, name => name != "") + 1 == width)
            return new Found(names, above + 1, delimiter) { NumbersAbove = numbersAbove };
        string[] numbers = [.. Enumerable.Range(1, width).Select(column => Invariant($"{column}"))];
        return new Found(numbers, start, delimiter) { IsWritten = false, NumbersAbove = numbersAbove };
    }

    private static IEnumerable<int> FirstLines(IReadOnlyList<string> lines) => Enumerable.Range(0, lines.Count)
        .Where(i => TextTable.IsNotEmpty(lines[i]))
        .Take(MostTitleLines)
        .Where(i => lines[i].Length <= LongestHeader);

    private static (Found? Header, int Known) AsHeader(IReadOnlyList<string> lines, int i, Func<string, bool> isKnown)
    {
        string line = CommentMark().Replace(lines[i], "");
        (Found? Header, int Known) SplitAt(char delimiter)
        {
            string[] names = Delimiters.SplitHeader(line, delimiter);
            return (new Found(names, i + 1, delimiter), names.Count(isKnown));
        }

        // Names may have blanks in them, so blanks separate only where nothing else does.
        var best = Delimiters.All.Where(delimiter => delimiter != ' ' && line.Contains(delimiter))
            .Select(SplitAt).DefaultIfEmpty().MaxBy(split => split.Known);
        return best.Known > 1 ? best : SplitAt(' ');
    }

    // A comment or a sentence above the header may list the columns too.
    private static bool WinsTie(Found later, Found earlier, IReadOnlyList<string> lines) =>
        TextTable.IsComment(lines[earlier.Line - 1])
            || (earlier.Delimiter == ' ' && later.Names.Length < earlier.Names.Length);

    private static bool Fits(string line, Found header, int known) =>
        ShapeOf(line).Width >= known && (header.Delimiter != ' ' || ShapeOf(line).Width >= header.Names.Length - 1);

    // An instrument's settings are numbers too, but they start with a label or have another width.
    private static void RefuseRowsAbove(string path, IReadOnlyList<string> lines, List<int> numberLines, Found header, int known)
    {
        foreach (int i in numberLines)
        {
            string[] cells = Cells(lines[i], header.Delimiter);
            if (cells.Length >= known && cells.Length <= header.Names.Length && cells.Count(IsNumber) >= known)
            {
                throw new InputFileException(path, i + 1,
                    $"there are values above the header on line {header.Line}. "
                        + "Move the header to the top, or start this line with #.");
            }
        }
    }

    // The delimiter that finds the most numbers. A comma comes last, since it may be the decimal mark.
    private static (char Delimiter, int Width, int Numbers) ShapeOf(string line)
    {
        if (TextTable.IsComment(line))
            return default;
        var shapes = "\t;| ,".Where(line.Contains)
            .Select(delimiter => (Delimiter: delimiter, Cells: Cells(line, delimiter)))
            .Select(split => (split.Delimiter, Width: split.Cells.Length, Numbers: split.Cells.Count(IsNumber)))
            .ToList();
        var withoutComma = shapes.Where(shape => shape.Delimiter != ',').DefaultIfEmpty().MaxBy(shape => shape.Numbers);
        bool isClean = withoutComma.Numbers >= 2 && withoutComma.Numbers >= withoutComma.Width - 1;
        return isClean ? withoutComma : shapes.DefaultIfEmpty().MaxBy(shape => shape.Numbers);
    }

    private static string[] Cells(string line, char delimiter) =>
        Delimiters.Split(line.TrimEnd().TrimEnd(delimiter), delimiter);

    private static bool IsNumber(string cell) => NumberCell().IsMatch(cell);

    [GeneratedRegex(@"^\s*(#+|%+|!|//)\s*(columns?\s*:)?\s*", RegexOptions.IgnoreCase)]
    private static partial Regex CommentMark();

    [GeneratedRegex(@"[\p{L}-[eEij]]")]
    private static partial Regex Word();

    [GeneratedRegex(@"^\(?[-+−]?(?>\d+(?:[.,]\d+|\.)?|[.,]\d+)(?:[eE][-+]?\d+)?(?:[ij]|\s*[-+][-\d\s.,eE+]*[ij])?\)?$")]
    private static partial Regex NumberCell();

    /// <summary>A table's start.</summary>
    /// <param name="Names">The columns' names.</param>
    /// <param name="Line">The last line above the rows, counted from one.</param>
    /// <param name="Delimiter">What separates the names.</param>
    internal sealed record Found(string[] Names, int Line, char Delimiter)
    {
        public bool IsWritten { get; init; } = true;

        public int? NumbersAbove { get; init; }
    }
}
