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
    private readonly HashSet<int> blockGaps = [0];
    private readonly string[] legend;
    private readonly string? header;
    private string? units;
    private Heading? changed;

    public Headings(IReadOnlyList<string> lines, int headerLine, bool hasHeader)
    {
        Title = [.. lines.Take(hasHeader ? headerLine - 1 : headerLine)];
        foreach (var (i, line) in Title.Index().Where(line => line.Item.Any(char.IsLetter)))
        {
            titles.TryAdd(Key(line), line.Trim());
            headings.Add(new Heading(i + 1, line, Gap: 0));
        }

        // Above rows with no header, a line such as "Amplitude unit: dB" passes for one.
        legend = hasHeader && !lines[headerLine - 1].Any(",;\t".Contains) ? [.. Title, lines[headerLine - 1]] : Title;
        header = hasHeader ? ColumnName.Squeeze(lines[headerLine - 1]) : null;
        Search(lines, headerLine);
        Frequencies = StatedFrequencies.In(headings);
    }

    /// <summary>The lines above the header.</summary>
    public string[] Title { get; }

    /// <summary>The lines under the header that are not rows, counted from one.</summary>
    public HashSet<int> Lines { get; } = [];

    public StatedFrequencies? Frequencies { get; }

    /// <summary>The title's lines, and the headings and comments among the rows, but not the header.</summary>
    public IEnumerable<Heading> All =>
        headings.Where(heading => heading.Text != units && ColumnName.Squeeze(heading.Text) != header);

    /// <summary>The unit of length that the title gives, as in "Length unit: mm" or a legend's "X (mm)".</summary>
    public LengthUnit? Unit => Title.SelectMany(line => StatedUnit().Matches(line))
        .Select(match => LengthUnit.Find(match.Groups["unit"].Value))
        .OfType<LengthUnit>().Distinct().ToArray() is [var only] ? only : null;

    /// <summary>
    /// The unit that the title gives a magnitude or a phase, as in "Amplitude unit: dB" or a legend's "Phase (deg)".
    /// Empty if it gives none. Two that disagree are joined, and so are no unit that is known.
    /// </summary>
    public string UnitOf(Role role)
    {
        var stated = legend.SelectMany(line => ValueUnit().Matches(line))
            .Where(match => role == (match.Groups["phase"].Success ? Role.Phase : Role.Magnitude))
            .Select(match => match.Groups["unit"].Value)
            .Select(unit => new ColumnName(role, ColumnName.UnitFrom(unit)) { IsPower = ColumnName.NamesPower(unit) })
            .Where(name => name.HasKnownUnit || name.IsPower);
        return string.Join('/', stated.DistinctBy(name => (name.IsDecibels, name.IsDegrees)).Select(name => name.Unit));
    }

    /// <summary>Whether a line stands above a block, and is not just a remark among the rows.</summary>
    public bool StartsBlock(Heading heading) => blockGaps.Contains(heading.Gap);

    public IEnumerable<string> Notes()
    {
        if (footer.Count > 0)
            yield return Invariant($"the words below the rows, from line {footer[0]}, were passed over.");
        int blocks = blockGaps.Count;
        if (blocks == 1 || Frequencies?.Count == blocks)
            yield break;
        string differ = changed is not { Line: var line, Text: var text } ? ""
            : Invariant($" Their headings differ, as on line {line}: {InputFileException.Quote(text)}.");
        yield return Invariant($"{blocks} {BlockChoice.Merged}.{differ}");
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
                if (followsHeading || cells == start)
                    blockGaps.Add(gap);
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

    /// <summary>A setting's label; of any other line, all but its numbers.</summary>
    public static string Key(string line) => Label().Match(line) is { Success: true } label ? label.Value.Trim()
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

    // With a number after it, "Amplitude (dBm)" is a setting of the source.
    [GeneratedRegex(@"(?:^|[,;\t:=]|\d\.?)[\s#%!""]*(?:(?<phase>phase)|mag(?:nitude)?|amp(?:l|litude)?|level)s?"
        + @"(?:[ _](?:units?|format|scale)|(?: is| are)? in)?[\s:=,;""(\[]+(?<unit>[\p{L}°][\p{L}/]*)[)\]]?"
        + @"(?=[ "".]*(?:$|[,;\t](?![\s""]*[-+]?\d)))", RegexOptions.IgnoreCase)]
    private static partial Regex ValueUnit();
}

/// <summary>A line of a text that is not a row.</summary>
/// <param name="Line">Its number, counted from one.</param>
/// <param name="Text">The line.</param>
/// <param name="Gap">How many runs of rows lie above it.</param>
internal sealed record Heading(int Line, string Text, int Gap);
