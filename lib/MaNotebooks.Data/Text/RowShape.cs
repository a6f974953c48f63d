namespace MaNotebooks.Data;

/// <summary>How a line falls into cells.</summary>
/// <param name="Delimiter">What separates them.</param>
/// <param name="Width">How many there are, without empty ones at the end.</param>
/// <param name="Numbers">How many of them are numbers.</param>
internal readonly record struct RowShape(char Delimiter, int Width, int Numbers)
{
    /// <summary>By the delimiter that finds the most numbers. A comma, which may be decimal, comes last.</summary>
    public static RowShape Of(string line)
    {
        if (TextLine.IsComment(line))
            return default;
        RowShape[] shapes = [.. "\t;| ,".Where(line.Contains).Select(delimiter => Of(line, delimiter))];
        RowShape withoutComma = Fullest(shapes.Where(shape => shape.Delimiter != ','));
        bool isClean = withoutComma.Numbers >= 2 && withoutComma.Numbers >= withoutComma.Width - 1;
        return isClean ? withoutComma : Fullest(shapes);
    }

    public static RowShape Of(string line, char delimiter)
    {
        string[] cells = Cells(line, delimiter);
        return new RowShape(delimiter, cells.Length, cells.Count(NumberCell.IsNumber));
    }

    /// <summary>The commonest shape of some rows, by one delimiter; of two as common, the earlier.</summary>
    public static RowShape Usual(IEnumerable<string> rows, char delimiter) =>
        rows.CountBy(row => Of(row, delimiter)).DefaultIfEmpty().MaxBy(shape => shape.Value).Key;

    public static string[] Cells(string line, char delimiter) =>
        Delimiters.Split(line.TrimEnd().TrimEnd(delimiter), delimiter);

    private static RowShape Fullest(IEnumerable<RowShape> shapes) => shapes.DefaultIfEmpty().MaxBy(one => one.Numbers);
}
