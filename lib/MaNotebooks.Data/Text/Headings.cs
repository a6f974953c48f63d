using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>
/// What a text says above its rows. Where the title or the header comes again among the rows, a new block starts.
/// </summary>
internal sealed partial class Headings
{
    // The title's lines, by what stays the same from block to block.
    private readonly Dictionary<string, string> titles = [];
    private readonly List<Heading> headings = [];
    private readonly List<int> footer = [];
    private readonly string? header;
    private string? units;
    private Heading? changed;
    private int blocks = 1;

    public Headings(IReadOnlyList<string> lines, int headerLine, bool hasHeader)
    {
        Title = [.. lines.Take(hasHeader ? headerLine - 1 : headerLine)];
        foreach (var (i, line) in Title.Index().Where(line => line.Item.Any(char.IsLetter)))
        {
            titles.TryAdd(Key(line), line.Trim());
            headings.Add(new Heading(i + 1, line, Gap: 0));
        }

        header = hasHeader ? ColumnName.Squeeze(lines[headerLine - 1]) : null;
        Search(lines, headerLine);
        Frequencies = StatedFrequencies.In(headings);
    }

    /// <summary>The lines above the header.</summary>
    public string[] Title { get; }

    /// <summary>The lines under the header that are not rows, counted from one.</summary>
    public HashSet<int> Lines { get; } = [];

    public StatedFrequencies? Frequencies { get; }

    /// <summary>The unit of length that the title gives, as in "Length unit: mm" or a legend's "X (mm)".</summary>
    public LengthUnit? Unit => Title.SelectMany(line => StatedUnit().Matches(line))
        .Select(match => LengthUnit.Find(match.Groups["unit"].Value))
        .OfType<LengthUnit>().Distinct().ToArray() is [var only] ? only : null;

    public IEnumerable<string> Notes()
    {
        if (footer.Count > 0)
            yield return Invariant($"the words below the rows, from line {footer[0]}, were passed over.");
        if (blocks == 1 || Frequencies?.Count == blocks)
            yield break;
        yield return Invariant($"{blocks} blocks with the same columns were read as one table.");
        if (changed is { Line: var line, Text: var text })
            yield return Invariant($"their headings differ, as on line {line}: {InputFileException.Quote(text)}.");
    }

    private void Search(IReadOnlyList<string> lines, int headerLine)
    {
        // The number of runs of rows so far, and the first cells of the first row.
        int gap = 0;
        string? start = null;
        bool followsRow = false, followsHeading = false;
        for (int i = headerLine; i < lines.Count; i++)
        {
            string line = lines[i];
            if (!TextLine.StartsWithNumbers(line) || (char.IsLetter(line[0]) && ColumnName.Squeeze(line) == header))
            {
                followsRow = false;
                followsHeading |= line.Any(char.IsLetter) && Take(new Heading(i + 1, line.Trim(), gap));
            }
            else if (!followsRow)
            {
                // With only an empty line between them, a block shows by starting where the first did.
                string cells = string.Join(' ', Number().Matches(line).Take(2));
                blocks += gap > 0 && (followsHeading || cells == start) ? 1 : 0;
                (start, gap, followsRow, followsHeading) = (start ?? cells, gap + 1, true, false);
                footer.Clear();
            }
        }

        Lines.UnionWith(footer);
    }

    // Whether the line is one that starts a block.
    private bool Take(Heading heading)
    {
        string line = heading.Text;
        bool isHeading = ColumnName.Squeeze(line) == header || line == units || IsLikeTitle(heading)
            || StatedFrequencies.IsAllOf(line);
        if (isHeading)
            Lines.Add(heading.Line);
        if (isHeading || TextLine.IsComment(line))
            headings.Add(heading);
        else if (heading.Gap == 0 && !line.Any(char.IsDigit))
            units ??= line;
        else if (heading.Gap > 0 && Sentence().IsMatch(line) && TextLine.IsSetting(line))
            footer.Add(heading.Line);
        return isHeading;
    }

    private bool IsLikeTitle(Heading heading)
    {
        if (!titles.TryGetValue(Key(heading.Text), out string? first))
            return false;
        if (first != heading.Text)
            changed ??= heading;
        return true;
    }

    // A setting's label; of any other line, all but its numbers.
    private static string Key(string line) => Label().Match(line) is { Success: true } label ? label.Value.Trim()
        : Number().Replace(line, "0").Trim(' ', '\t', ',', ';');

    // Two different words, and no cells.
    [GeneratedRegex(@"^(?<first>\p{L}+) (?!\k<first>\b)\p{L}[^,;\t|]*[,;]*$")]
    private static partial Regex Sentence();

    [GeneratedRegex(@"^[^:=]{2,60}(?=:\s|=)")]
    private static partial Regex Label();

    [GeneratedRegex(@"[-+]?\d[\d.]*(?:[eE][-+]?\d+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"(?:^|[,;\t])[\s#%!""]*(?:"
        + @"(?:(?:length|position|distance|coordinate)s?[ _])?units?[\s:=,;""]+(?<unit>\p{L}+)"
        + @"|(?:position|coordinate|length|dimension)s (?:are )?in (?<unit>\p{L}+)"
        + @"|[xy] ?[(\[](?<unit>\p{L}+)[)\]])(?=[ "".]*(?:$|[,;\t]))", RegexOptions.IgnoreCase)]
    private static partial Regex StatedUnit();
}

/// <summary>A line of a text that is not a row.</summary>
/// <param name="Line">Its number, counted from one.</param>
/// <param name="Text">The line.</param>
/// <param name="Gap">How many runs of rows lie above it.</param>
internal sealed record Heading(int Line, string Text, int Gap);
