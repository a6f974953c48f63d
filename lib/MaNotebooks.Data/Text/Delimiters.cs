using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace MaNotebooks.Data;

/// <summary>Splits lines into cells. A space stands for any run of blanks.</summary>
internal static partial class Delimiters
{
    public static readonly char[] All = ['\t', ';', ',', '|', ' '];

    // Stands for a blank inside a name while the names are split.
    private const string Joint = "\u0001";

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

    /// <summary>
    /// Like <see cref="Split"/>. Where blanks separate the names, a name may hold some too: "Tx X (mm)" is always
    /// one, and the further ways to split also keep together "E field" among wider gaps, and "Real Part".
    /// </summary>
    public static IEnumerable<string[]> HeaderSplits(string line, char delimiter)
    {
        if (delimiter != ' ')
            return [Split(line, delimiter)];
        string[] Restored(string text) => [.. Split(text, ' ').Select(name => name.Replace(Joint, " "))];
        string joined = BlankInsideName().Replace(line, Joint);
        string[] ways = [joined, LoneBlank().Replace(joined, Joint), BlankBeforeQualifier().Replace(joined, Joint)];
        return ways.Select(Restored);
    }

    private static string CollapseBlanks(string text)
    {
        string spaced = Blanks().Replace(BlanksAtLineEnds().Replace(text, ""), " ");
        return BlankBeforeUnit().Replace(BlanksAroundSign().Replace(spaced, "$1"), "");
    }

    [GeneratedRegex(@"[ \t\u00A0]+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"^[ \t]+|(?<![ \t])[ \t]+$", RegexOptions.Multiline)]
    private static partial Regex BlanksAtLineEnds();

    // MATLAB prints a complex number as 0.2 + 1.6i.
    [GeneratedRegex(@" ([+-]) (?=[\d.,][^ \n]*[ij])")]
    private static partial Regex BlanksAroundSign();

    [GeneratedRegex($@"(?<=\d) (?=(?:{NumberCell.Units}|[kMGT]?Hz)(?: |$))")]
    private static partial Regex BlankBeforeUnit();

    [GeneratedRegex(@"(?<=\w) +(?=[(\[])|(?<=\)) (?=[(\[][\w/°]*[)\]])|(?<=\b[tr]x) +(?=[xy](\b|_))"
        + "| (?=[@/] )|(?<= [@/]) ", RegexOptions.IgnoreCase)]
    private static partial Regex BlankInsideName();

    [GeneratedRegex(@"(?<=[^\s""]) (?=[^\s""])")]
    private static partial Regex LoneBlank();

    [GeneratedRegex(@"(?<=\S) (?=(?:part|pos|position|coordinate|axis|mm|cm|db|deg|rad|[kmg]?hz)(?:[\s\u0001]|$))"
        + @"|(?<=\b(?:s\d\d|[eh][xyz])) (?=re|im|mag|amp|abs|ph)|(?<==\S+,) ", RegexOptions.IgnoreCase)]
    private static partial Regex BlankBeforeQualifier();
}
