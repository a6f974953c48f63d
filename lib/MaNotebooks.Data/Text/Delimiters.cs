using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace MaNotebooks.Data;

/// <summary>Splits lines into cells. A space stands for any run of blanks.</summary>
internal static partial class Delimiters
{
    public static readonly char[] All = ['\t', ';', ',', '|', ' '];

    public static CsvParser Parser(IEnumerable<string> lines, char delimiter) => new(
        new JoinedLines(delimiter == ' ' ? lines.Select(CollapseBlanks) : lines),
        new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            BadDataFound = null,
            WhiteSpaceChars = delimiter == ' ' ? [] : [' '],
            IgnoreBlankLines = false,
            TrimOptions = delimiter == ' ' ? TrimOptions.None : TrimOptions.Trim,
        });

    public static string[] Split(string line, char delimiter)
    {
        using var parser = Parser([line], delimiter);
        return parser.Read() ? Cells(parser) : [];
    }

    /// <summary>The trimmed cells of the row that a parser has just read.</summary>
    public static string[] Cells(CsvParser parser)
    {
        var cells = new string[parser.Count];
        for (int i = 0; i < cells.Length; i++)
            cells[i] = parser[i].Trim();
        return cells;
    }

    /// <summary>Like <see cref="Split"/>, but where blanks separate the names, "Tx X (mm)" stays one name.</summary>
    public static string[] SplitHeader(string line, char delimiter) =>
        Split(delimiter == ' ' ? BlankInsideName().Replace(line, "_") : line, delimiter);

    private static string CollapseBlanks(string text) =>
        BlanksAroundSign().Replace(Blanks().Replace(BlanksAtLineEnds().Replace(text, ""), " "), "$1");

    [GeneratedRegex(@"[ \t\u00A0]+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"^[ \t]+|(?<![ \t])[ \t]+$", RegexOptions.Multiline)]
    private static partial Regex BlanksAtLineEnds();

    // MATLAB prints a complex number as 0.2 + 1.6i.
    [GeneratedRegex(@" ([+-]) (?=[\d.,][^ \n]*[ij])")]
    private static partial Regex BlanksAroundSign();

    [GeneratedRegex(@"(?<=\w) +(?=[(\[])|(?<=\b[tr]x) +(?=[xy](\b|_))", RegexOptions.IgnoreCase)]
    private static partial Regex BlankInsideName();
}
