using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>A table in a text file, as people save it: finds the header and the delimiter, and passes over titles, comments and empty rows.</summary>
internal sealed partial class TextTable
{
    private readonly IReadOnlyList<string> lines;
    private readonly HeaderSearch.Found header;

    /// <summary>Opens a table that must have a header.</summary>
    /// <param name="path">The file.</param>
    /// <param name="isKnownColumn">Whether a cell is the name of a column that the caller reads.</param>
    /// <param name="exampleHeader">A header to suggest if there is none.</param>
    public TextTable(string path, Func<string, bool> isKnownColumn, string exampleHeader)
    {
        Path = path;
        lines = new TextLines(path, TextFile.ReadBytes(path));
        header = HeaderSearch.ByNames(path, lines, isKnownColumn) ?? throw Fault(
            lines.Index().FirstOrDefault(line => IsNumbers(line.Item)).Index + 1,
            $"there is no header that names the columns. Put one above the values, such as {exampleHeader}");
    }

    private TextTable(string path, IReadOnlyList<string> lines, HeaderSearch.Found header)
    {
        Path = path;
        this.lines = lines;
        this.header = header;
    }

    public string Path { get; }

    /// <summary>The columns' names, or their numbers if the file has no header.</summary>
    public string[] Header => header.Names;

    /// <summary>The last line above the rows, counted from one.</summary>
    public int HeaderLine => header.Line;

    public bool HasHeader => header.IsWritten;

    /// <summary>In a table with no known name, a line of numbers that was taken for a title.</summary>
    public int? NumbersAbove => header.NumbersAbove;

    /// <summary>Opens a table whose header may have no known name, or be missing.</summary>
    public static TextTable WithAnyHeader(string path, IReadOnlyList<string> lines, Func<string, bool> isKnownColumn) => new(path, lines,
        HeaderSearch.ByNames(path, lines, isKnownColumn) ?? HeaderSearch.ByRows(lines) ?? throw new InputFileException(path, 1,
            "there is no header that names the columns, and no table of numbers. A table starts like tx_x,tx_y,rx_x,rx_y,re,im"));

    /// <summary>The rows under the header, each with its line number and at least every used cell.</summary>
    public IEnumerable<(int Line, string[] Cells)> Rows(IReadOnlyCollection<int> used)
    {
        int width = Array.FindLastIndex(Header, name => name.Length > 0) + 1, needed = used.DefaultIfEmpty().Max() + 1, count = 0;
        char headerDelimiter = header.Delimiter;
        string? headerText = HasHeader ? lines[HeaderLine - 1] : null;

        // A note such as "#3" in an unused first column does not make its row a comment.
        bool IsDataWithNote(string line) => !used.Contains(0) && Delimiters.Split(line, headerDelimiter) is var cells
            && cells.Length == Header.Length && IsNumbers(string.Join(' ', cells[1..]));
        IEnumerable<string> body = lines.Skip(HeaderLine)
            .Select(line => line == headerText || (IsComment(line) && !IsDataWithNote(line)) ? "" : line);
        if (lines.Count - HeaderLine > Limits.Pilots + 1 && body.Count(IsNotEmpty) > Limits.Pilots + 1)
            throw TooManyRows(Path);

        // NumPy writes whatever header it is given, so the values may have another delimiter.
        string first = body.FirstOrDefault(IsNotEmpty)
            ?? throw Fault(HeaderLine, "there is a header but no rows of values under it. Check that the file was saved whole.");
        char delimiter = Delimiters.All.Prepend(headerDelimiter)
            .FirstOrDefault(d => Delimiters.Split(first.TrimEnd(d), d).Length is var n && n >= needed && n <= width, headerDelimiter);
        Predicate<string> holdsRows = cell => cell.Contains('\n', StringComparison.Ordinal)
            && cell.Split('\n').Skip(1).Any(part => part.Count(c => c == delimiter) >= needed - 1 && IsNumbers(part));
        using var parser = Delimiters.Parser(body, delimiter);
        for (int line = HeaderLine + 1; parser.Read(); line = HeaderLine + parser.RawRow + 1)
        {
            string[] cells = Delimiters.Cells(parser);
            if (Array.TrueForAll(cells, cell => cell.Length == 0))
                continue;
            if (Array.Exists(cells, holdsRows))
                throw Fault(line, "a quotation mark is never closed, so it swallows the rows below. Close it or remove it.");
            if (cells.Length < needed)
                throw Fault(line, $"the row has {cells.Length} of the header's {width} cells, so column {InputFileException.Quote(Header[used.Where(i => i >= cells.Length).Min()])} is missing; the line may be cut off. Complete it or remove it, or start it with # if it is a comment.");
            bool endsInFreeText = delimiter == ' ' && needed < width;
            if (cells.Length > width && !endsInFreeText && cells.Skip(Math.Max(width, Header.Length)).FirstOrDefault(cell => cell.Length > 0) is { } surplus
                && !IsComment(surplus))
            {
                throw Fault(line, $"the row has {cells.Length} cells but the header names {width}. Name every column; with decimal commas, separate the cells with semicolons.");
            }

            if (++count > Limits.Pilots + 1)
                throw TooManyRows(Path);
            yield return (line, cells);
        }
    }

    public InputFileException Fault(int? line, string problem) => new(Path, line, problem);

    public static InputFileException TooManyRows(string path) =>
        new(path, null, Invariant($"there are more rows than the limit of {Limits.Pilots:N0}. Average the repeats, or use fewer rows."));

    /// <summary>Whether a line is surely a row of values, however few.</summary>
    public static bool StartsWithNumbers(string line) => IsNumbers(line) || TwoNumbers().IsMatch(line);

    public static bool IsNotEmpty(string line) => line.AsSpan().Trim(" \t,;|\"").Length > 0;

    // A spreadsheet's error values start with # too, and must not pass for comments.
    public static bool IsComment(string line) => CommentStart().IsMatch(line);

    public static bool IsNumbers(string line) => !IsComment(line) && Number().Count(line) >= 3
        && line.Count(char.IsAsciiDigit) > line.Count(c => char.IsLetter(c) && c is not ('e' or 'E'));

    [GeneratedRegex(@"^\s*""?[-+−]?[.,]?\d[\d.eE+-]*""?[\s,;|]+""?\(?[-+−]?[.,]?\d[\d.eE+ij-]*(?:[\s,;|"")]|$)")]
    private static partial Regex TwoNumbers();

    [GeneratedRegex(@"^\s*""?(#(?!N/?[AV]\b|[A-Z/0]+[!?]|#{2,}""?[,;\t]\s*""?[-+\d#])|%|!|//)")]
    private static partial Regex CommentStart();

    [GeneratedRegex(@"(?<=^|[\s,;|""(])[-+−]?[.,]?\d+")]
    private static partial Regex Number();
}
