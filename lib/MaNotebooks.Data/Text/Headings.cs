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

        Search(lines, headerLine, hasHeader ? ColumnName.Squeeze(lines[headerLine - 1]) : null);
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
        if (blocks == 1 || Frequencies?.Count == blocks)
            yield break;
        yield return Invariant($"{blocks} blocks with the same columns were read as one table.");
        if (changed is { Line: var line, Text: var text })
            yield return Invariant($"the blocks' headings differ, as on line {line}: {InputFileException.Quote(text)}.");
    }

    private void Search(IReadOnlyList<string> lines, int headerLine, string? header)
    {
        int gap = 0;
        bool followsRow = false, hasRowsInBlock = false, startsBlock = false;
        string? units = null;
        for (int i = headerLine; i < lines.Count; i++)
        {
            string line = lines[i];
            if (TextLine.StartsWithNumbers(line) && !(char.IsLetter(line[0]) && ColumnName.Squeeze(line) == header))
            {
                blocks += startsBlock ? 1 : 0;
                (followsRow, hasRowsInBlock, startsBlock) = (true, true, false);
                continue;
            }

            if (!line.Any(char.IsLetter))
                continue;
            gap += followsRow ? 1 : 0;
            followsRow = false;
            var heading = new Heading(i + 1, line.Trim(), gap);
            bool isHeading = ColumnName.Squeeze(line) == header || line == units || IsLikeTitle(heading)
                || StatedFrequencies.IsAllOf(line);
            if (isHeading)
                Lines.Add(heading.Line);
            if (isHeading || TextLine.IsComment(line))
                headings.Add(heading);
            else if (gap == 0 && !line.Any(char.IsDigit))
                units ??= line;
            startsBlock |= isHeading && hasRowsInBlock;
        }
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
