namespace MaNotebooks.Data;

/// <summary>What each column of a table means: what --columns says, else what its name says.</summary>
internal sealed class MeasurementHeader
{
    private const int MostListed = 30;
    private readonly ColumnMap map;

    public MeasurementHeader(Table table, ColumnMap map)
    {
        (Table, this.map) = (table, map);
        Names = [.. table.Header.Select((_, column) => table.Meaning(column))];
        ApplyMap();

        foreach (int i in Columns.Where(i => table.UnitInCells(i) != ""))
            Names[i] = WithUnitInCells(i);
        if (table.Sample is [var first, ..] && TakeUnits(first))
            UnitsLine = first.Origin.Number;
        foreach (int i in Columns.Where(i => Names[i] is { Role: Role.Magnitude or Role.Phase, Unit: "" }))
            Names[i] = Names[i] with { Unit = table.Headings?.UnitOf(Names[i].Role) ?? "" };
    }

    public Table Table { get; }

    public ColumnName[] Names { get; }

    public IEnumerable<int> Columns => Enumerable.Range(0, Names.Length);

    /// <summary>The line of a row of units under the header, if there is one.</summary>
    public int? UnitsLine { get; }

    public IRow? FirstRow => Table.Sample.FirstOrDefault(row => row.Origin.Number != UnitsLine);

    /// <summary>A line to add to advice, if the positions name no unit and are as small as a solver's metres.</summary>
    public string UnitHint
    {
        get
        {
            int[] positions = [.. Columns.Where(i => Names[i].Role <= Role.Z)];
            bool LooksLikeMetres(int i) => Names[i].Unit == "" && Table.Sample.Count >= SampledColumn.FewestToJudge
                && Table.Sample.All(row => Math.Abs(row.RealOrNaN(i)) <= 1);
            return Table.StatedUnit is null && positions.Length > 0 && positions.All(LooksLikeMetres)
                ? "\nIts positions name no unit. If they are metres, they need --unit m." : "";
        }
    }

    /// <summary>The one column with a role, if there is any.</summary>
    public int? Find(Role role, Func<ColumnName, bool>? among = null)
    {
        int[] named = [.. Columns.Where(i => Names[i].Role == role && (among?.Invoke(Names[i]) ?? true))];
        int[] usable = [.. named.Where(i => Names[i].HasKnownUnit)];

        // An analyser saves a trace that is shown twice in two columns.
        bool IsCopy(int i) => i != usable[0] && Names[i].HasUnitOf(Names[usable[0]]) && Table.AreSame(usable[0], i);
        return usable.Where(i => !IsCopy(i)).ToArray() switch
        {
            [var only] => only,
            [var first, var second, ..] => throw Fault(
                $"{Table.Noun}s {Quote(first)} and {Quote(second)} name the same thing. "
                    + "Remove or rename one, or choose with --columns."),
            _ when named.Length > 0 => throw Fault(
                $"the unit of {Mention(named[0])} is not known. " + (Names[named[0]].IsPower ? ValueColumns.OfPower
                    : "Use mm, cm, m, um, in or wavelengths for positions, "
                        + "dB or none for a magnitude, and deg or rad for a phase.")),
            _ => null,
        };
    }

    /// <summary>Whether --columns says that no column has this role.</summary>
    public bool RulesOut(Role role) =>
        map.Entries.Any(entry => entry.Name.Role == role && entry.Target == ColumnMap.NoColumn);

    public string Quote(int column) => InputFileException.Quote(Table.Header[column]);

    /// <summary>"column 're'", or "array 'H'".</summary>
    public string Mention(int column) => $"{Table.Noun} {Quote(column)}";

    /// <summary>How --columns names a column.</summary>
    public string Target(int column) => ColumnGuess.Target(Table, column);

    public InputFileException Fault(string problem) => new(Table.Path, Table.HeaderLine, problem);

    /// <summary>A refusal that lists what the file holds, and each --columns line that fits its data.</summary>
    public InputFileException NotUnderstood(string problem)
    {
        string[] contents = [.. Table.Contents()];
        string more = contents.Length > MostListed ? Invariant($", and {contents.Length - MostListed} more") : "";
        string message = $"{problem}\nIts {Table.Noun}s: {string.Join(", ", contents.Take(MostListed))}{more}.";
        message += UnitHint;
        string[] given = [.. Columns.Where(i => Names[i].IsGiven)
            .Select(i => $"{Names[i].Role.Key()}{(Names[i].Unit == "" ? "" : "_")}{Names[i].Unit}={Target(i)}")];
        string[] lines = [.. Table.Guess(Names).Select(guess => ColumnGuess.Flag([.. given, guess]))];
        return Fault(lines switch
        {
            [] => message,
            [var only] when only.Contains(ColumnGuess.Ranges) =>
                $"{message}\nIt seems to hold no positions. Give each axis's first, step and last: {only}",
            [var only] => $"{message}\nThis would probably read it: {only}",
            _ => $"{message}\nThe numbers fit several readings. Choose one:{ColumnGuess.Choices(lines)}",
        });
    }

    // Some programs put the units in a row of their own. False if this row is not one.
    private bool TakeUnits(IRow row)
    {
        string[] cells = [.. Columns.Select(i => Table.IsFromTitle(i) ? "" : row.Text(i))];
        if (cells.Any(cell => cell.Any(char.IsAsciiDigit)))
            return false;
        ColumnName?[] withUnits = [.. Names.Zip(cells, (name, cell) => name.WithUnit(cell))];
        int misfit = Array.IndexOf(withUnits, null);
        if (misfit < 0)
            withUnits.CopyTo(Names, 0);
        else if (withUnits.Where((name, i) => name is not null && name != Names[i]).Any())
            throw row.Origin.Fault($"{InputFileException.Quote(cells[misfit])} is not a unit for {Mention(misfit)}.");
        return misfit < 0;
    }

    private ColumnName WithUnitInCells(int column)
    {
        string unit = Table.UnitInCells(column);
        bool isPart = Names[column].Role is Role.Real or Role.Imaginary or Role.Literal;
        return Names[column].WithUnit(unit) is { } name && (!isPart || unit is "V" or "v") ? name
            : throw Fault($"the cells of {Mention(column)} are in {unit}, which does not suit it. Correct its name.");
    }

    private void ApplyMap()
    {
        Dictionary<int, ColumnName> given = [];
        foreach (var (name, target) in map.Entries.Where(entry => entry.Target != ColumnMap.NoColumn))
        {
            string entry = $"--columns gives {InputFileException.Quote(target)} for {name.Role.Key()}";
            int column = ColumnMap.Find(target, Table.Header) switch
            {
                [var only] => only,
                [] => throw NotUnderstood($"{entry}, but there is no such {Table.Noun} that can be read."),

                // Two axes may be the same range, and the table then has a copy for each.
                var copies when ArrayColumns.IsAxis(target) && copies.Except(given.Keys).Any() =>
                    copies.Except(given.Keys).First(),
                var several => throw Fault($"{entry}, which could be {Quote(several[0])} or {Quote(several[1])}. "
                    + "Give its full name or its number."),
            };
            ColumnName stated = name.WithUnitIn(Table.Header[column], Names[column]);
            if (name.Unit != "" && stated.Unit != "" && !name.HasUnitOf(stated))
            {
                throw Fault($"{entry} in {name.Unit}, but its name says {stated.Unit}. "
                    + "Leave the unit out, or correct the name.");
            }

            ColumnName meant = name.Unit == "" ? stated : name;
            if (!given.TryAdd(column, meant with { IsPower = Names[column].IsPower }))
                throw Fault($"{entry}, and for {given[column].Role.Key()} too. Give each its own.");
        }

        HashSet<Role> replaced = [.. given.Keys.Select(column => Names[column].Role)];
        foreach (int i in Columns)
            Names[i] = given.GetValueOrDefault(i) ?? LeftOver(Names[i], replaced);
    }

    // What a column means that --columns does not name, given what those that it does name had been called.
    private ColumnName LeftOver(ColumnName name, HashSet<Role> replaced)
    {
        if (name.Role.IsPlain())
        {
            bool isRuledOut = name.Role == Role.Z && (RulesOut(Role.RxZ) || RulesOut(Role.TxZ));
            return isRuledOut || replaced.Contains(name.Role) ? ColumnName.Other : name;
        }

        if (map.Entries.All(entry => entry.Name.Role != name.Role))
            return name;

        // In "rx_y=rx_z" the column rx_y is left over, and must still not vary.
        Role third = name.Role - name.Role.Axis() + 2;
        bool isThirdAxis = name.Role <= Role.RxZ && name.Role != third && replaced.Contains(third);
        return isThirdAxis ? name with { Role = third } : ColumnName.Other;
    }
}
