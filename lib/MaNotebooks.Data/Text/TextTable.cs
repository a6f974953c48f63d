using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>A table in a text file, as people save it: finds the header and the delimiter, and passes over titles, comments and empty rows.</summary>
internal sealed partial class TextTable
{
    private const int MostTitleLines = 1000, LongestHeader = 20_000;
    private readonly string[] lines;
    private readonly char headerDelimiter;

    /// <summary>Opens a table.</summary>
    /// <param name="path">The file.</param>
    /// <param name="isKnownColumn">Whether a cell is the name of a column that the caller reads.</param>
    /// <param name="exampleHeader">A header to suggest if there is none.</param>
    public TextTable(string path, Func<string, bool> isKnownColumn, string exampleHeader)
    {
        Path = path;
        string text = TextFile.Read(path);
        if (text.AsSpan().Count('\n') > 2L * Limits.Pilots + MostTitleLines)
            throw TooManyRows();
        lines = text.Split('\n');

        // The header is the line above the data that names the most known columns; the last such line, since a title may list them too.
        int known = 1, firstNumbers = -1;
        for (int i = 0; i < Math.Min(lines.Length, MostTitleLines) && !(Header is not null && firstNumbers == i - 1 && i > 0); i++)
        {
            if (lines[i].Length > LongestHeader)
                continue;
            if (IsNumbers(lines[i]))
            {
                firstNumbers = Header is null && firstNumbers >= 0 ? firstNumbers : i;
                continue;
            }

            var (delimiter, cells) = Delimiters.All.Select(d =>
                (d, Cells: Delimiters.SplitHeader(CommentMark().Replace(lines[i], ""), d))).MaxBy(split => split.Cells.Count(isKnownColumn));
            if (cells.Count(isKnownColumn) is > 1 and var count && (count > known || (count == known && IsComment(lines[HeaderLine - 1]))))
            {
                if (firstNumbers >= 0 && Delimiters.Split(lines[firstNumbers], delimiter).Length >= count)
                {
                    throw Fault(firstNumbers + 1,
                        $"there are values above the header on line {i + 1}. Move the header to the top, or start this line with #.");
                }

                (Header, HeaderLine, headerDelimiter, known) = (cells, i + 1, delimiter, count);
            }
        }

        if (Header is null)
        {
            throw Fault(firstNumbers < 0 ? 1
                : firstNumbers + 1, $"there is no header that names the columns. Put one above the values, such as {exampleHeader}");
        }
    }

    public string Path { get; }

    public string[] Header { get; }

    /// <summary>Counted from one.</summary>
    public int HeaderLine { get; }

    /// <summary>The rows under the header, each with its line number and at least every used cell.</summary>
    public IEnumerable<(int Line, string[] Cells)> Rows(IReadOnlyCollection<int> used)
    {
        int width = Array.FindLastIndex(Header, name => name.Length > 0) + 1, needed = used.DefaultIfEmpty().Max() + 1, count = 0;

        // A note such as "#3" in an unused first column does not make its row a comment.
        bool IsDataWithNote(string line) => !used.Contains(0) && Delimiters.Split(line, headerDelimiter) is var cells
            && cells.Length == Header.Length && IsNumbers(string.Join(' ', cells[1..]));
        string[] body = [.. lines.Skip(HeaderLine)
            .Select(line => line == lines[HeaderLine - 1] || (IsComment(line) && !IsDataWithNote(line)) ? "" : line)];
        if (body.Count(IsNotEmpty) > Limits.Pilots + 1)
            throw TooManyRows();

        // NumPy writes whatever header it is given, so the values may have another delimiter.
        string first = body.FirstOrDefault(IsNotEmpty)
            ?? throw Fault(HeaderLine, "there is a header but no rows of values under it. Check that the file was saved whole.");
        char delimiter = Delimiters.All.Prepend(headerDelimiter)
            .FirstOrDefault(d => Delimiters.Split(first.TrimEnd(d), d).Length is var n && n >= needed && n <= width, headerDelimiter);
        using var parser = Delimiters.Parser(string.Join('\n', body), delimiter);
        for (int line = HeaderLine + 1; parser.Read(); line = HeaderLine + parser.RawRow + 1)
        {
            string[] cells = [.. parser.Record!.Select(cell => cell.Trim())];
            if (cells.All(cell => cell.Length == 0))
                continue;
            if (cells.Any(cell => cell.Contains('\n', StringComparison.Ordinal) && cell.Split('\n').Skip(1).Any(part => part.Count(c => c == delimiter) >= needed - 1 && IsNumbers(part))))
                throw Fault(line, "a quotation mark is never closed, so it swallows the rows below. Close it or remove it.");
            if (cells.Length < needed)
                throw Fault(line, $"the row has {cells.Length} of the header's {width} cells, so column {InputFileException.Quote(Header[used.Where(i => i >= cells.Length).Min()])} is missing; the line may be cut off. Complete it or remove it, or start it with # if it is a comment.");
            bool endsInFreeText = delimiter == ' ' && needed < width;
            if (!endsInFreeText && cells.Skip(Math.Max(width, Header.Length)).FirstOrDefault(cell => cell.Length > 0) is { } surplus
                && !IsComment(surplus))
            {
                throw Fault(line, $"the row has {cells.Length} cells but the header names {width}. Name every column; with decimal commas, separate the cells with semicolons.");
            }

            if (++count > Limits.Pilots + 1)
                throw TooManyRows();
            yield return (line, cells);
        }
    }

    public InputFileException Fault(int? line, string problem) => new(Path, line, problem);

    public InputFileException TooManyRows() =>
        Fault(null, Invariant($"there are more rows than the limit of {Limits.Pilots:N0}. Average the repeats, or use fewer rows."));

    private static bool IsNotEmpty(string line) => line.AsSpan().Trim(" \t,;|\"").Length > 0;

    // A spreadsheet's error values start with # too, and must not pass for comments.
    private static bool IsComment(string line) => CommentStart().IsMatch(line);

    private static bool IsNumbers(string line) => !IsComment(line) && Number().Count(line) >= 3
        && line.Count(char.IsAsciiDigit) > line.Count(c => char.IsLetter(c) && c is not ('e' or 'E'));

    [GeneratedRegex(@"^\s*(#+|%+|!|//)\s*(columns?\s*:)?\s*", RegexOptions.IgnoreCase)]
    private static partial Regex CommentMark();

    [GeneratedRegex(@"^\s*""?(#(?!N/?[AV]\b|[A-Z/0]+[!?]|#{2,}""?[,;\t]\s*""?[-+\d#])|%|!|//)")]
    private static partial Regex CommentStart();

    [GeneratedRegex(@"(?<=^|[\s,;|""(])[-+−]?[.,]?\d+")]
    private static partial Regex Number();
}
