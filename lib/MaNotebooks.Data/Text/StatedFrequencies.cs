using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>The frequencies that headings give. Each holds for the rows below it, until the next.</summary>
internal sealed partial class StatedFrequencies
{
    private const string Number = @"(?<number>\d+(?:[.,]\d+)?(?:e[-+]?\d+)?)";
    private readonly int[] lines;
    private readonly string[] texts;

    private StatedFrequencies(Statement[] statements)
    {
        lines = [.. statements.Select(statement => statement.Heading.Line)];
        texts = [.. statements.Select(statement => statement.Text)];
    }

    /// <summary>How many different ones there are.</summary>
    public int Count => texts.Distinct().Count();

    /// <summary>
    /// Any frequency that changes from block to block; else one that is called the frequency, as an IF is not.
    /// </summary>
    public static StatedFrequencies? In(IEnumerable<Heading> headings)
    {
        Statement[] all = [.. headings.Select(Parse).OfType<Statement>()];
        static bool Changes(IEnumerable<Statement> kind) =>
            kind.DistinctBy(one => one.Text).Count() > 1 && kind.DistinctBy(one => one.Heading.Gap).Count() > 1;
        var kinds = all.GroupBy(statement => statement.Kind).OrderBy(kind => kind.Key != "");
        if (kinds.FirstOrDefault(Changes) is { } changing)
            return new StatedFrequencies([.. changing]);

        Statement[] named = [.. all.Where(one => one.Kind == "" && Hertz.Parse(one.Text) >= Hertz.LeastBare)];
        bool isOne = named.DistinctBy(one => Hertz.Parse(one.Text)).Count() == 1 && named[0].Heading.Gap == 0;
        return isOne ? new StatedFrequencies(named[..1]) : null;
    }

    /// <summary>One frequency for every row, if there is one.</summary>
    public static StatedFrequencies? Throughout(double? hertz) =>
        hertz is { } known ? new([new Statement(new Heading(0, "", 0), "", Hertz.Show(known))]) : null;

    /// <summary>Whether a line gives the frequency and nothing else.</summary>
    public static bool IsAllOf(string line) =>
        line.TrimEnd(' ', '\t', ',', ';') is var text && Named().Match(text) is { Success: true, Index: 0 } match
        && match.Length == text.Length;

    /// <summary>A row's frequency as a cell would hold it, such as "28 GHz"; empty if none stands above it.</summary>
    public string At(int line)
    {
        int next = Array.BinarySearch(lines, line);
        return texts.ElementAtOrDefault((next < 0 ? ~next : next) - 1) ?? "";
    }

    private static Statement? Parse(Heading heading)
    {
        static string TextOf(Match match) => $"{match.Groups["number"]} {match.Groups["unit"]}".Trim();
        if (Named().Match(heading.Text) is { Success: true } named)
            return new Statement(heading, "", TextOf(named));
        if (Radio().Matches(heading.Text) is not [var only])
            return null;
        string words = string.Concat(heading.Text.Remove(only.Index, only.Length).Where(char.IsLetter));
        return new Statement(heading, $"in {words}", TextOf(only));
    }

    // A list or a range of frequencies is not one.
    [GeneratedRegex(@"(?:^|[{;,\t])[\s#%!/""]*(?:(?:carrier|cent(?:er|re)|cw|var)[ _])?"
        + "(?:freq|fr[eé][qc]uen(?:cy|ce|cia|za?|tie)|carrier|f[c0]?)"
        + @"(?:[ _]?[(\[]?(?<unit>[kmgt]?hz)[)\]]?)?[\s:=,;""']+" + Number + @"(?:[\s,;]*\[?(?<unit>[kmgt]?hz)\]?)?"
        + @"[""']?(?=\s*$| *[;,\t}](?!\s*\d))"
        + $@"|^[\s#%!]*{Number}\s*(?<unit>[mgt]hz)$", RegexOptions.IgnoreCase)]
    private static partial Regex Named();

    [GeneratedRegex($@"(?<![\d.]){Number}[\s,;]*(?<unit>[mgt]hz)"
        + $@"|\bfreq(?:uency)?[\s:=]+{Number}\s*(?<unit>[kmgt]?hz)?", RegexOptions.IgnoreCase)]
    private static partial Regex Radio();

    // The kind is empty where the line calls it the frequency, and else is the line's other words.
    private sealed record Statement(Heading Heading, string Kind, string Text);
}
