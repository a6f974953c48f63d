namespace MaNotebooks.Data;

/// <summary>What to take from a table.</summary>
[Flags]
internal enum Parts
{
    Positions = 1,
    Values = 2,
    Both = Positions | Values,
}

/// <summary>The one step that all formats share: from named columns to rows with a meaning.</summary>
internal sealed class ScanReader
{
    private const int MostListed = 20;
    private readonly MeasurementHeader header;
    private readonly ReadOptions options;
    private readonly PositionColumns? positions;
    private readonly ValueColumns? values;
    private readonly List<string> notes = [];
    private FrequencyColumn? frequency;

    /// <summary>Chooses the columns, and refuses a table that lacks any.</summary>
    public ScanReader(MeasurementHeader header, ReadOptions options, Parts parts)
    {
        (this.header, this.options) = (header, options);
        positions = parts.HasFlag(Parts.Positions) ? new PositionColumns(header, options.Unit) : null;
        int[] taken = [.. positions?.Used.Select(used => used.Column) ?? []];
        values = parts.HasFlag(Parts.Values) ? new ValueColumns(header, options.Parameter, taken) : null;
        frequency = FrequencyColumn.In(header);
    }

    public bool HasSecondChoiceValues => values is { AreSecondChoice: true };

    /// <summary>Reads every row.</summary>
    /// <param name="visit">Is shown each row, to take more from it.</param>
    public Scan Read(Action<IRow>? visit = null)
    {
        IEnumerable<IRow> source = header.Table.Rows(Used()).Where(row => row.Origin.Number != header.UnitsLine);
        var (frequencies, scale) = Frequencies(source);

        // With one tone asked for, a long sweep's other rows are neither held nor counted against the limit.
        double nearest = values is not null && options.FrequencyHz is { } wanted && frequencies.Count > 0
            ? frequencies.MinBy(hertz => Math.Abs(hertz - wanted))
            : double.NaN;
        List<ScanRow> rows = [];
        foreach (IRow row in source)
        {
            double hertz = frequency?.Read(row) * scale ?? double.NaN;
            if (Math.Abs(hertz - nearest) > 2 * ScanTones.Rounding * Math.Abs(nearest))
                continue;
            Point tx = positions?.Read(row, Side.Transmit) ?? default, rx = positions?.Read(row, Side.Receive) ?? default;
            rows.Add(new ScanRow(tx, rx, hertz, values?.Read(row) ?? 0, row.Origin));
            visit?.Invoke(row);
            if (rows.Count > Limits.Pilots)
                throw TextTable.TooManyRows(header.Table.Path);
        }

        if (rows.Count == 0)
            throw header.Fault("there is a header but no rows of values under it. Check that the file was saved whole.");
        values?.RequirePhases(rows.Select(row => row.Value));

        return new Scan(header.Table.Path, rows, positions)
        {
            Notes = [.. header.Table.Notes.Distinct(), .. notes, .. positions?.Notes ?? [], .. values?.Notes ?? [],
                .. UnusedNote()],
            Readings = [.. Readings()],
            Frequencies = frequencies,
            IsInOrder = header.Table.IsInOrder || values is null,
        };
    }

    private Dictionary<int, Role> Used()
    {
        var used = (positions?.Used ?? []).Concat(values?.Used ?? []).ToDictionary();
        if (frequency is not null)
            used[frequency.Column] = Role.Frequency;
        return used;
    }

    // Every frequency in hertz, and the hertz in the column's unit. A column that gives none is then not used.
    private (HashSet<double> Hertz, double Scale) Frequencies(IEnumerable<IRow> rows)
    {
        if (frequency is null)
            return ([], double.NaN);
        double[] numbers = [.. rows.Select(frequency.Read).Where(double.IsFinite).Distinct().Take(Limits.Pilots + 1)];
        if (numbers.Length > Limits.Pilots)
            throw TextTable.TooManyRows(header.Table.Path);
        if (frequency.Scale(numbers, options.FrequencyHz ?? options.CarrierHz) is not { } scale
            || (numbers is [var only] && header.Table.IsFromTitle(frequency.Column) && !TakesTitle(only * scale)))
        {
            frequency = null;
            return ([], double.NaN);
        }

        return numbers.All(number => double.IsFinite(number * scale))
            ? ([.. numbers.Select(number => number * scale)], scale)
            : throw header.Fault(
                $"{header.Mention(frequency.Column)} holds a number too large for a frequency. Correct it.");
    }

    // A title's one frequency may be a rounded one, so it gives way to --carrier. Positions alone have no use for it.
    private bool TakesTitle(double hertz)
    {
        if (values is not null && options.CarrierHz is { } carrier && !ScanTones.Agree(carrier, hertz))
            notes.Add($"the file gives {Hertz.Show(hertz)} as its frequency, but --carrier was taken.");
        return values is not null && options.CarrierHz is null;
    }

    private IEnumerable<string> Readings() => Used().OrderBy(used => used.Value).Select(used =>
    {
        var (column, role) = used;
        string meaning = role <= Role.RxZ ? positions!.Describe(role)
            : role.IsValue() ? values!.Describe(column, role)
            : frequency!.Description;
        return $"{header.Mention(column)} is {meaning}.";
    });

    private IEnumerable<string> UnusedNote()
    {
        var used = Used();
        bool IsUnused(int i) => !used.ContainsKey(i) && header.Table.IsWorthNoting(i) && !header.Table.IsFromTitle(i);
        string[] unused = [.. header.Columns.Where(IsUnused).Select(header.Quote)];
        string more = unused.Length > MostListed ? Invariant($" and {unused.Length - MostListed} more") : "";
        if (values is not null && unused.Length > 0)
            yield return $"{header.Table.Noun}s not used: {string.Join(", ", unused.Take(MostListed))}{more}.";
    }
}
