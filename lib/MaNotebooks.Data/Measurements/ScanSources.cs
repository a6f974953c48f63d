namespace MaNotebooks.Data;

/// <summary>Reads the files and folders that the user named, and checks that they can be one channel's.</summary>
internal static class ScanSources
{
    public static List<Scan> Read(IReadOnlyList<string> paths, ReadOptions options)
    {
        ColumnMap map = Checked(options);
        if (paths.Count == 0)
            throw new BadInputException("Name at least one measurement file.");
        paths = [.. paths.SelectMany(FileNames.Expanded)];
        if (paths.GroupBy(path => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)))
            .FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InputFileException(twice.First(), null,
                "the file is named twice, which would count its rows twice. Name it once.");
        }

        List<Scan> scans = [];
        foreach (Scan scan in Each(SweepFolder.WithoutListed(paths, options, map), options, map))
        {
            scans.Add(scan);
            if (!scan.Positions!.Sides.SequenceEqual(scans[0].Positions!.Sides))
            {
                throw new InputFileException(scan.Path, null, $"its position columns differ from those of {scans[0].Path}, "
                    + "so it is unclear where the still antenna stood. Give both files all four.");
            }

            if (scans.Sum(part => part.Rows.Count) > Limits.Pilots)
            {
                throw new InputFileException(scan.Path, null,
                    Invariant($"together the files have more rows than the limit of {Limits.Pilots:N0}. Use fewer rows."));
            }
        }

        // A folder and its listing, named side by side, are the same rows.
        var readers = scans.SelectMany(scan => scan.Rows.Select(row => row.Origin.Path)
            .Distinct().Select(Path.GetFullPath));
        return readers.CountBy(file => file).FirstOrDefault(file => file.Value > 1).Key is { } repeated
            ? throw new InputFileException(repeated, null,
                "the file is reached twice, which would count its rows twice. Name only its folder.")
            : scans;
    }

    public static List<Scan> ReadPositions(string path, ReadOptions options)
    {
        if (!Directory.Exists(path) && !TouchstoneReader.HasExtension(path))
            return [ScanFile.Read(path, options, Checked(options), Parts.Positions)];
        return [.. Read([path], options)
            .Select(scan => scan with { Rows = [.. scan.Rows.Select(row => row with { Value = 0 })] })];
    }

    private static IEnumerable<Scan> Each(IReadOnlyList<string> paths, ReadOptions options, ColumnMap map)
    {
        string[] sweeps = [.. paths.Where(path => TouchstoneReader.HasExtension(path) && !Directory.Exists(path))];
        HashSet<string> isSweep = [.. sweeps];
        return paths.SelectMany(path =>
            Directory.Exists(path) ? SweepFolder.Read(path, options, map)
            : !isSweep.Contains(path) ? [ScanFile.Read(path, options, map, Parts.Both)]
            : path == sweeps[0] ? SweepFolder.Read(sweeps, options, map)
            : []);
    }

    private static ColumnMap Checked(ReadOptions options)
    {
        foreach (double hertz in new[] { options.CarrierHz, options.FrequencyHz }.OfType<double>())
            Carrier.WavelengthMetres(hertz);
        if (options is { CarrierHz: { } carrier, FrequencyHz: { } tone } && !ScanTones.Agree(carrier, tone))
        {
            throw new BadInputException($"--frequency makes {Hertz.Show(tone)} the carrier, "
                + $"but --carrier is {Hertz.Show(carrier)}. Leave --carrier out.");
        }

        return ColumnMap.Parse(options.Columns);
    }
}
