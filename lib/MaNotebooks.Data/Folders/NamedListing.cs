namespace MaNotebooks.Data;

/// <summary>The listing that a set of file names amounts to.</summary>
internal static class NamedListing
{
    /// <summary>The files' sweeps, in the order of a running number if the names have one.</summary>
    public static Scan Read(string source, IReadOnlyList<PlaceName> names, ReadOptions options, ColumnMap map)
    {
        names = [.. FileNames.InNaturalOrder(names, name => name.Rest)];
        bool isNumbered = names.DistinctBy(name => name.Rest).Count() == names.Count
            && names.All(name => name.Rest.Any(char.IsAsciiDigit));
        NumberTable table = Positions(source, names, options.Unit);
        if (!isNumbered && names.Count > 1)
        {
            table.Notes.Add("the names do not say in what order the files were measured, so drift and backlash "
                + "cannot be found. Number the files, or list them in a table.");
        }

        var header = new MeasurementHeader(table, map.Only(role => role <= Role.Z));
        Scan places = new ScanReader(header, options, Parts.Positions).Read();
        string[] readings = [.. places.Readings.Select(reading => reading.Replace("column ", "in the names, "))];
        string[] notes = [.. places.Notes, .. RepeatsNote(places)];
        string[] files = [.. names.Select(name => name.Path)];
        Scan scan = new Listing(places with { Readings = readings, Notes = notes }, files).WithSweeps(options, map);
        return scan with { IsInOrder = isNumbered };
    }

    private static NumberTable Positions(string source, IReadOnlyList<PlaceName> names, LengthUnit? givenUnit)
    {
        static IEnumerable<Role> RolesOf(PlaceName name) => name.Coordinates.Select(coordinate => coordinate.Role);
        if (names.FirstOrDefault(name => !RolesOf(name).SequenceEqual(RolesOf(names[0]))) is { } odd)
        {
            throw new InputFileException(odd.Path, null,
                $"its name has other coordinates than {Path.GetFileName(names[0].Path)}. Name the files alike.");
        }

        // "x-10_y-0" and "x--10" show that the first dash only separates.
        PlaceName.Coordinate[] all = [.. names.SelectMany(name => name.Coordinates)];
        bool allDashed = all.All(coordinate => coordinate.Sign is "-" or "--");
        bool dashSeparates = allDashed && all.Any(coordinate => coordinate.Sign == "--" || coordinate.Size == 0);
        LengthUnit unit = CommonUnit(source, names, givenUnit);
        bool tailsAreDecimals = TailsAreDecimals(names);
        double Value(PlaceName.Coordinate coordinate)
        {
            double size = tailsAreDecimals ? coordinate.SizeWithTail : coordinate.Size;
            bool isPositive = coordinate.Sign is "" or "+" or "p" || (coordinate.Sign == "-" && dashSeparates);
            double toCommonUnit = unit.PerWavelength(1) / (coordinate.Unit ?? unit).PerWavelength(1);
            return toCommonUnit * (isPositive ? size : 0 - size);
        }

        NumberTable.Row RowOf(PlaceName name) => new(new Origin(name.Path, 0), [.. name.Coordinates.Select(Value)]);
        string[] header = [.. RolesOf(names[0]).Select(role => $"{role.Key()} ({unit})")];
        var table = new NumberTable(source, header, [.. names.Select(RowOf)]);
        string dash = dashSeparates ? "a separator" : "a minus sign";
        if (allDashed)
            table.Notes.Add($"every coordinate in the names follows a dash, which was taken as {dash}.");
        if (all.Any(coordinate => coordinate.HasUnderscoreMark))
            table.Notes.Add("an underscore between a coordinate's digits was taken as its decimal mark.");
        return table;
    }

    // In x2_5_y7_5 the first underscore shows what the second is. Digits that never repeat are a running number.
    private static bool TailsAreDecimals(IReadOnlyList<PlaceName> names)
    {
        string[] tails = [.. names.Select(name => string.Concat(name.Coordinates.Select(axis => axis.Tail)))];
        int kinds = tails.Distinct().Count();
        if (kinds == names.Count && kinds > 1)
            return false;
        if (names.Any(name => name.Coordinates.Any(coordinate => coordinate.HasUnderscoreMark)))
            return true;
        bool countsFromOne = tails.Any(tail => tail.TrimStart('0') == "1");
        if (kinds == 1 || countsFromOne || !tails.Any(tail => tail.TrimEnd('0').EndsWith('5')))
            return false;
        throw new InputFileException(names[Array.FindIndex(tails, tail => tail != "")].Path, null,
            "the digits after the last coordinate's underscore could be its decimals, or count repeats. "
            + "Write decimals as in y7.5, y7p5 or y7_5mm, and repeats as in y7mm_5.");
    }

    // The rest of a name may tell apart what should not be mixed, such as two polarisations.
    private static IEnumerable<string> RepeatsNote(Scan places) => places.Rows
        .GroupBy(row => (row.Tx, row.Rx), row => row.Origin.Path)
        .Where(files => files.Count() > 1)
        .Take(1)
        .Select(files => $"files at one position were read as repeats, such as {FileNames.List([.. files])}.");

    // Numbers with no unit may as well count a grid's steps, so wavelengths are not assumed.
    private static LengthUnit CommonUnit(string source, IReadOnlyList<PlaceName> names, LengthUnit? given)
    {
        LengthUnit?[] written =
            [.. names.SelectMany(name => name.Coordinates).Select(coordinate => coordinate.Unit).Distinct()];
        LengthUnit[] units = [.. written.OfType<LengthUnit>()];
        if (units.Length > 1 && (written.Contains(null) || units.Contains(LengthUnit.Wavelengths)))
        {
            throw new InputFileException(source, null,
                $"the names mix the units {string.Join(" and ", units.AsEnumerable())}. Use one unit for all.");
        }

        return units.FirstOrDefault() ?? given ?? throw new InputFileException(source, null,
            $"the positions in names such as {Path.GetFileName(names[0].Path)} have no unit. Give it, such as --unit mm.");
    }
}
