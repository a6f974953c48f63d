namespace MaNotebooks.Data;

/// <summary>A table in a text file, as people save it: finds the header and the delimiter, and passes over titles, comments and empty rows.</summary>
internal sealed class TextTable
{
    private const int UsualRows = 50;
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
            lines.Index().FirstOrDefault(line => TextLine.IsNumbers(line.Item)).Index + 1,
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

    /// <summary>What had to be assumed about the header.</summary>
    public string? Note => header.Note;

    /// <summary>Opens a table whose header may have no known name, or be missing.</summary>
    public static TextTable WithAnyHeader(string path, IReadOnlyList<string> lines, Func<string, bool> isKnownColumn)
    {
        var header = HeaderSearch.ByNames(path, lines, isKnownColumn) ?? HeaderSearch.ByRows(lines)
            ?? HeaderSearch.OfOneColumn(lines, isKnownColumn);
        return new(path, lines, header ?? throw new InputFileException(path, 1, "there is no header that names the "
            + "columns, and no table of numbers. A table starts like tx_x,tx_y,rx_x,rx_y,re,im"));
    }

    /// <summary>The rows under the header, each with its line number and at least every used cell.</summary>
    /// <param name="used">The columns that will be read.</param>
    /// <param name="headings">Lines to pass over, beside comments and empty ones.</param>
    public IEnumerable<(int Line, string[] Cells)> Rows(IReadOnlyCollection<int> used, HashSet<int>? headings = null)
    {
        int width = header.Width, needed = used.DefaultIfEmpty().Max() + 1, count = 0;
        IEnumerable<string> body = Body(used, headings ?? []);
        if (lines.Count - HeaderLine > Limits.Pilots + 1 && body.Count(line => line != "") > Limits.Pilots + 1)
            throw TooManyRows(Path);

        // NumPy writes whatever header it is given, so the values may have another delimiter.
        string[] first = [.. body.Where(line => line != "").Take(UsualRows)];
        if (first.Length == 0)
            throw Fault(HeaderLine, "there is a header but no rows of values under it. Check that it was saved whole.");
        bool Suits(char d) => Delimiters.Split(first[0].TrimEnd(d), d).Length is var n && n >= needed && n <= width;
        char delimiter = Delimiters.All.Prepend(header.Delimiter).FirstOrDefault(Suits, header.Delimiter);
        Predicate<string> holdsRows = cell => cell.Contains('\n', StringComparison.Ordinal)
            && cell.Split('\n').Skip(1).Any(part => part.Count(delimiter) >= needed - 1 && TextLine.IsNumbers(part));

        // Blanks leave no trace of a missing cell, and the numbers after it move into its place.
        int usualNumbers = delimiter == ' ' && used.Count > 0 ? RowShape.Usual(first, ' ').Numbers : 0;
        bool LacksNumber(string[] cells) => cells.Length < width && cells.Count(NumberCell.IsNumber) < usualNumbers;

        using var parser = Delimiters.Parser(body, delimiter);
        for (int line = HeaderLine + 1; parser.Read(); line = HeaderLine + parser.RawRow + 1)
        {
            string[] cells = Delimiters.Cells(parser);
            if (Array.TrueForAll(cells, cell => cell.Length == 0))
                continue;
            if (Array.Exists(cells, holdsRows))
                throw Fault(line, "a quotation mark is never closed, so it swallows the rows below. Close it or remove it.");
            if (cells.Length < needed)
            {
                string missing = InputFileException.Quote(Header[used.Where(i => i >= cells.Length).Min()]);
                throw TooFewCells(line, cells, $"column {missing} is missing; the line may be cut off");
            }

            if (LacksNumber(cells))
                throw TooFewCells(line, cells, "a number is missing, and blanks do not show which");
            bool endsInFreeText = delimiter == ' ' && needed < width;
            if (cells.Length > width && !endsInFreeText && cells.Skip(Math.Max(width, Header.Length)).FirstOrDefault(cell => cell.Length > 0) is { } surplus
                && !TextLine.IsComment(surplus))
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

    // The lines under the header, with those that are not rows left empty.
    private IEnumerable<string> Body(IReadOnlyCollection<int> used, HashSet<int> headings)
    {
        string? headerText = HasHeader ? lines[HeaderLine - 1] : null;

        // A note such as "#3" in an unused first column does not make its row a comment.
        bool IsDataWithNote(string line) => !used.Contains(0) && Delimiters.Split(line, header.Delimiter) is var cells
            && cells.Length == Header.Length && TextLine.IsNumbers(string.Join(' ', cells[1..]));
        bool IsRow(string line) =>
            line != headerText && TextLine.IsNotEmpty(line) && (!TextLine.IsComment(line) || IsDataWithNote(line));

        // Under a header that is a comment, the row of units is one too.
        bool IsUnits(string line) => Delimiters.Split(line, header.Delimiter) is var cells
            && cells.Length == header.Width
            && cells.Count(cell => LengthUnit.Find(ColumnName.Squeeze(cell)) is not null) >= 2;
        return lines.Skip(HeaderLine).Select((line, i) =>
            i == 0 && TextLine.WithoutCommentMark(line) is var units && IsUnits(units) ? units
            : IsRow(line) && !headings.Contains(HeaderLine + i + 1) ? line
            : "");
    }

    private InputFileException TooFewCells(int line, string[] cells, string cause) =>
        Fault(line, $"the row has {cells.Length} of the header's {header.Width} cells, so {cause}. "
            + "Complete it or remove it, or start it with # if it is a comment.");
}
