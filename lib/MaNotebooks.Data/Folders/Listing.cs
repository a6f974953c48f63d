namespace MaNotebooks.Data;

/// <summary>Positions, each with the file that holds its sweep.</summary>
/// <param name="Places">One row a file, with no values.</param>
/// <param name="Files">The file of each row.</param>
internal sealed record Listing(Scan Places, IReadOnlyList<string> Files)
{
    /// <summary>The listing in a table that has a column of file names and no values. Null for any other table.</summary>
    public static Listing? From(Table table, ReadOptions options, ColumnMap map)
    {
        if (table.Sample.Count == 0)
            return null;
        var header = new MeasurementHeader(table, map.Only(role => role is <= Role.Z or Role.File));
        if (header.RulesOut(Role.File) || HoldsValues(header, map))
            return null;
        var finder = new FileFinder(table.Path);
        bool NamesFile(int column) => table.Sample[^1].Text(column) is var cell && cell.Any(char.IsLetter)
            && (TouchstoneReader.HasExtension(cell) || finder.Find(cell) is not null);
        if ((header.Find(Role.File) ?? header.Columns.FirstOrDefault(NamesFile, -1)) is not (>= 0 and var fileColumn))
            return null;

        List<string> files = [];
        HashSet<string> seen = [];
        List<(Origin Origin, string Cell, string? MovedFrom)> sources = [];
        Scan places = new ScanReader(header, options, Parts.Positions).Read(row =>
        {
            string name = InputFileException.Quote(row.Text(fileColumn));
            string file = finder.Find(row.Text(fileColumn))
                ?? throw row.Origin.Fault($"there is no file {name} beside this table. Measure it, or remove the row. "
                    + "If the table holds the values itself, give --columns file=none.");
            files.Add(seen.Add(Path.GetFullPath(file)) ? file
                : throw row.Origin.Fault($"{name} is listed twice. Give each row its own file."));
            string cell = row.Text(fileColumn);
            sources.Add((row.Origin, name, finder.IsMoved(cell, file) ? FileFinder.WrittenFolder(cell) : null));
        });

        // A whole scan may have been copied here. One file that is here in place of a missing one is another's.
        var moved = sources.Find(source => source.MovedFrom is not null);
        if (sources.Any(source => source.MovedFrom != moved.MovedFrom))
        {
            throw moved.Origin.Fault($"{moved.Cell} is listed, but the file of that name beside this table may be "
                + "another one, as other rows name another folder. Correct the path, or remove the row.");
        }

        if (moved.MovedFrom is { } old)
            places = places with { Notes = [.. places.Notes, $"the files of {old} were found beside it."] };
        string reading = $"{header.Mention(fileColumn)} names each row's file.";
        return new Listing(places with { Readings = [.. places.Readings, reading] }, files);
    }

    /// <summary>The rows of some of the files.</summary>
    public Listing Only(Func<string, bool> keep)
    {
        int[] kept = [.. Enumerable.Range(0, Files.Count).Where(i => keep(Files[i]))];
        return new Listing(Places with { Rows = [.. kept.Select(i => Places.Rows[i])] }, [.. kept.Select(i => Files[i])]);
    }

    /// <summary>Every row of every file, at its file's position.</summary>
    public Scan WithSweeps(ReadOptions options, ColumnMap map)
    {
        ColumnMap forSweeps = map.Only(role => role.IsValue() || role == Role.Frequency) with { Sheet = null };
        List<ScanRow> rows = [];
        HashSet<double> frequencies = [];
        List<string> notes = [], readings = [];
        List<int> lengths = [];
        foreach (var (place, file) in Places.Rows.Zip(Files))
        {
            Scan sweep = ScanFile.Read(file, options, forSweeps, Parts.Values);
            frequencies.UnionWith(sweep.Frequencies.Count > 0 ? sweep.Frequencies
                : [.. new[] { place.FrequencyHz }.Where(double.IsFinite)]);
            lengths.Add(sweep.Frequencies.Count);
            notes.AddRange(sweep.Notes);
            readings.AddRange(sweep.Readings);
            rows.AddRange(sweep.Rows.Select(row => row with
            {
                Tx = place.Tx,
                Rx = place.Rx,
                FrequencyHz = sweep.Frequencies.Count > 0 ? row.FrequencyHz : place.FrequencyHz,
                Origin = row.Origin.Kind == OriginKind.Line ? row.Origin with { Kind = OriginKind.File } : row.Origin,
            }));
            if (rows.Count > Limits.Pilots)
            {
                throw new InputFileException(Places.Path, null,
                    Invariant($"together the files have more rows than the limit of {Limits.Pilots:N0}. ")
                    + "Pick a tone with --frequency.");
            }
        }

        // Version 1 of Touchstone has no end mark, so only its neighbours show that a file lost whole lines.
        int longest = lengths.Max();
        string[] shorter = [.. Files.Where((_, i) => lengths[i] < longest)];
        if (shorter.Length > 0)
            notes.Add($"these files have fewer tones than others, and may be cut off: {FileNames.List(shorter)}.");
        var counted = readings.CountBy(reading => reading)
            .Select(same => Invariant($"in {same.Value} of the files, {same.Key}"));
        return Places with
        {
            Rows = rows,
            Frequencies = frequencies,
            Notes = [.. Places.Notes, .. notes.Distinct()],
            Readings = [.. Places.Readings, .. counted],
        };
    }

    // A plan's re and im are empty. If they are filled in, any file names are only a record.
    private static bool HoldsValues(MeasurementHeader header, ColumnMap map)
    {
        bool IsFilled(int column) => header.FirstRow?.Text(column) is { Length: > 0 };
        bool IsHere(string target) =>
            ColumnMap.NumberOf(target) is null && ColumnMap.Find(target, header.Table.Header).Length > 0;
        return ColumnGuess.HasValues([.. header.Columns.Where(IsFilled).Select(column => header.Names[column])])
            || map.Entries.Any(entry => entry.Name.Role.IsValue() && IsHere(entry.Target));
    }
}
