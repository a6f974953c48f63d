using System.Globalization;

namespace MaNotebooks.Data;

/// <summary>The text of --columns, such as "rx_x=A,rx_y=2,mag_db=C": which column or array holds what.</summary>
/// <param name="Entries">Each meaning, with the name or number of its column.</param>
internal sealed record ColumnMap(IReadOnlyList<(ColumnName Name, string Target)> Entries)
{
    /// <summary>The target that says that no column has a role.</summary>
    public const string NoColumn = "none";

    public static ColumnMap Empty { get; } = new([]);

    /// <summary>The sheet of a workbook, or the block of a text, to read.</summary>
    public string? Sheet { get; init; }

    /// <summary>Of blocks that measure the same positions under different headings, one's number, or "all".</summary>
    public string? Block { get; init; }

    /// <summary>Whether a square matrix has x down its rows, as ndgrid makes it, and not across them.</summary>
    public bool? RowsAreX { get; init; }

    public static ColumnMap Parse(string? text)
    {
        ColumnMap map = Empty;
        foreach (var (key, target) in Pairs(text ?? ""))
        {
            map = key.ToLowerInvariant() switch
            {
                "block" when BlockChoice.CanBe(target) => map with { Block = target },
                "sheet" or "block" => map with { Sheet = target },
                "grid" when target is "xy" or "ij" => map with { RowsAreX = target == "ij" },
                "grid" => throw Bad("grid must be xy, as meshgrid makes it, or ij, as ndgrid does."),
                _ => map.With(key, target),
            };
        }

        return map;
    }

    public ColumnMap Only(Func<Role, bool> keep) =>
        this with { Entries = [.. Entries.Where(entry => keep(entry.Name.Role))] };

    /// <summary>Whether a cell is a name that this map gives.</summary>
    public bool Mentions(string cell) =>
        Entries.Any(entry => NumberOf(entry.Target) is null && IsLoosely(cell, entry.Target));

    /// <summary>
    /// The columns that a target may mean: by exact name, else by number, else by a name spelled otherwise.
    /// </summary>
    public static int[] Find(string target, IReadOnlyList<string> header)
    {
        Func<string, int, bool>[] tests =
        [
            (name, _) => name == target && NumberOf(target) is null,
            (_, i) => NumberOf(target) == i + 1,
            (name, _) => name.EndsWith($".{target}", StringComparison.Ordinal),
            (name, _) => ColumnName.Squeeze(name) == ColumnName.Squeeze(target),
            (name, _) => IsLoosely(name, target),

            // A table with columns for each tone has taken the frequencies out of their names.
            (name, _) => name != "" && name == WideTable.Split(target).Name,
        ];
        int[] Matches(Func<string, int, bool> test) =>
            [.. Enumerable.Range(0, header.Count).Where(i => test(header[i], i))];
        return tests.Select(Matches).FirstOrDefault(matches => matches.Length > 0, []);
    }

    public static int? NumberOf(string target) =>
        int.TryParse(target, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    // The unit in brackets may be left out.
    private static bool IsLoosely(string cell, string target) => ColumnName.Squeeze(target) is { Length: > 0 } wanted
        && (ColumnName.Squeeze(cell) == wanted || ColumnName.Squeeze(cell.Split('(', '[')[0]) == wanted);

    // A piece with no "=" belongs to the name before it, as in "re=S(2,1) re".
    private static List<(string Key, string Target)> Pairs(string text)
    {
        List<(string Key, string Target)> pairs = [];
        foreach (string piece in text.Split(',', StringSplitOptions.RemoveEmptyEntries))
        {
            if (piece.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, { Length: > 0 } target])
                pairs.Add((key, target));
            else if (pairs.Count > 0 && !piece.Contains('='))
                pairs[^1] = (pairs[^1].Key, $"{pairs[^1].Target},{piece}");
            else
                throw Bad($"{InputFileException.Quote(piece)} is not like rx_x=NAME or rx_x=1.");
        }

        return pairs;
    }

    private static BadInputException Bad(string problem) => new($"--columns: {problem}");

    private ColumnMap With(string key, string target)
    {
        ColumnName name = ColumnName.Parse(key) with { Of = "", IsGiven = true };
        if (!name.HasKnownUnit)
        {
            throw Bad($"{InputFileException.Quote(key)} is not something that a column can hold. Use tx_x, tx_y, rx_x, "
                + "rx_y, re, im, h, mag, phase, freq or file, with a unit if you like: rx_x_mm, "
                + "mag_db, phase_deg, freq_ghz.");
        }

        if (name.Role.IsPlain())
            name = name with { Role = Roles.Coordinate(Side.Receive, name.Role.Axis()) };
        if (Entries.Any(entry => entry.Name.Role == name.Role))
            throw Bad($"{name.Role.Key()} is given twice.");
        return this with { Entries = [.. Entries, (name, target)] };
    }
}
