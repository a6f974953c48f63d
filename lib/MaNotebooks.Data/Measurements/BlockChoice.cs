using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>
/// Keeps apart the blocks of a table that measure the same positions under different settings, such as two
/// polarisations. Taken together, their difference would pass for drift.
/// </summary>
/// <param name="choice">The number of the setting to read, or "all", if --columns gives one.</param>
/// <param name="flag">The --columns line that makes a choice.</param>
internal sealed partial class BlockChoice(string? choice, Func<string, string> flag)
{
    public const string Merged = "blocks with the same columns were read as one table";
    private const string All = "all";

    /// <summary>Whether a target in --columns can be such a choice.</summary>
    public static bool CanBe(string target) => target == All || ColumnMap.NumberOf(target) is not null;

    /// <summary>The rows under the chosen setting. The scan itself, if there is nothing to choose.</summary>
    public Scan From(Scan scan, Headings? headings)
    {
        Setting[] rivals = choice == All || headings is null ? [] : Rivals(scan.Rows, Changing(headings));
        if (rivals.Length == 0)
        {
            return choice is null or All or "1" ? scan : throw new InputFileException(scan.Path, null,
                $"there is no sheet or block {InputFileException.Quote(choice)} to choose. Leave it out of --columns.");
        }

        var blocks = scan.Rows.GroupBy(row => string.Join(", ", rivals.Select(setting => setting.At(row)))).ToList();
        int number = ColumnMap.NumberOf(choice ?? "") ?? 0;
        if (blocks.ElementAtOrDefault(number - 1) is not { } chosen)
        {
            var choices = blocks.Select((block, i) =>
                $"{flag(Invariant($"{i + 1}"))} for {InputFileException.Quote(block.Key)}");
            throw blocks[1].First().Origin.Fault("from here on, the same positions are measured under another heading. "
                + $"Choose one:{ColumnGuess.Choices(choices)}\nIf they are repeats of one channel, give {flag(All)}");
        }

        var lost = scan.Rows.Select(row => row.FrequencyHz).Except(chosen.Select(row => row.FrequencyHz));
        return scan with
        {
            Rows = [.. chosen],
            Frequencies = scan.Frequencies.Except(lost).ToHashSet(),
            Notes = [$"only the rows under {InputFileException.Quote(chosen.Key)} were read.",
                .. scan.Notes.Where(note => !note.Contains(Merged))],
        };
    }

    // What the headings above the first rows say, and later ones say otherwise.
    private static Setting[] Changing(Headings headings)
    {
        if (!headings.All.Any(heading => heading.Gap > 0))
            return [];
        Heading[] said = [.. headings.All
            .Select(heading => heading with { Text = Incidental().Replace(heading.Text, "").Trim(' ', ',', ';') })
            .Where(heading => heading.Text.Any(char.IsLetter))];
        string[] keys = [.. said.Where(heading => heading.Gap == 0).Select(heading => Headings.Key(heading.Text))];
        if (keys.Length == 0)
            return [];

        // A heading with no label in common, as "Cross" after "Co", takes the place of the title's last line.
        string? KindOf(Heading heading) => Headings.Key(heading.Text) is var key && keys.Contains(key) ? key
            : headings.StartsBlock(heading) ? keys[^1] : null;
        return [.. said.GroupBy(KindOf)
            .Where(kind => kind.Key is not null && kind.DistinctBy(heading => heading.Text).Count() > 1)
            .Select(kind => new Setting([.. kind.Select(one => one.Line)], [.. kind.Select(one => one.Text)]))];
    }

    // The settings that differ between visits to a place, in more rows than returns to a reference account for.
    private static Setting[] Rivals(List<ScanRow> rows, Setting[] settings)
    {
        if (settings.Length == 0)
            return [];
        var places = rows.Zip(Places(rows, Side.Transmit), Places(rows, Side.Receive))
            .ToLookup(row => (row.Second, row.Third, row.First.FrequencyHz), row => row.First);
        int RowsInDoubt(Setting setting) =>
            places.Where(visits => visits.DistinctBy(setting.At).Count() > 1).Sum(visits => visits.Count());
        return [.. settings.Where(setting => 3 * RowsInDoubt(setting) > rows.Count)];
    }

    // Positions are rounded to well under a grid's step, since a stage's read-back wobbles.
    private static IEnumerable<Point> Places(List<ScanRow> rows, Side side)
    {
        double Span(int axis) => rows.Max(row => row.On(side)[axis]) - rows.Min(row => row.On(side)[axis]);
        double Grain(int axis) => Span(axis) is > 0 and var span ? span / rows.Count : 1;
        var grain = new Point(Grain(0), Grain(1), Grain(2));
        return rows.Select(row => row.On(side).Over(grain))
            .Select(at => new Point(Math.Round(at.X), Math.Round(at.Y), Math.Round(at.Z)));
    }

    // Comment marks, counters, dates and times.
    [GeneratedRegex(@"^[\s#%!/]+|^[\s#%!/]*(?:\w+ )?(?:date|time|timestamp|started|elapsed)\b[^,;]*"
        + @"|\b(?:(?:first|second|third|next) )?(?:begin|pass|run|scan|sweep|repeat|repetition|trial|iteration|block"
        + @"|measurement|record|index|count|line|row|point)(?: (?:no|number))?[\s.:=#_,;]*"
        + @"(?:\d+(?: ?(?:of|/) ?\d+)?(?![.\d])|$)"
        + @"|\d{1,4}([-./])\d\d?\1\d{1,4}T?|\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M|Z)?", RegexOptions.IgnoreCase)]
    private static partial Regex Incidental();

    // Each text holds for the rows below its line, until the next.
    private sealed record Setting(int[] Lines, string[] Texts)
    {
        public string At(ScanRow row) => Texts[Math.Max(0, ~Array.BinarySearch(Lines, row.Origin.Number) - 1)];
    }
}
