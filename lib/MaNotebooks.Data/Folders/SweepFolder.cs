namespace MaNotebooks.Data;

/// <summary>
/// Reads a folder with one file a position. The positions are in a table that lists the files, else in their names.
/// </summary>
internal static class SweepFolder
{
    // A folder of many tables is a folder of sweeps, whose listing has a name of its own kind.
    private const int MostAlike = 3;

    public static IReadOnlyList<Scan> Read(string folder, ReadOptions options, ColumnMap map)
    {
        // Files with an extension of their own may still be text, or a format that a refusal can name.
        string[] files = FileNames.DataIn(folder) is { Length: > 0 } data ? data
            : [.. FileNames.In(folder).Where(file => PlaceName.Parse(file) is not null)];
        if (files.Length == 0)
        {
            throw new InputFileException(folder, null,
                "this folder holds no Touchstone files, tables or arrays. Name the folder that does.");
        }

        string[] touchstone = [.. files.Where(TouchstoneReader.HasExtension)];
        List<Listing> listings = Listings(files, options, map);
        if (listings.Count > 0)
        {
            var listed = listings.SelectMany(listing => listing.Files.Append(listing.Places.Path))
                .Select(Path.GetFullPath).ToHashSet();
            Scan[] scans = [.. listings.Select(listing => listing.WithSweeps(options, map))];
            var unlisted = files.Where(file => !listed.Contains(Path.GetFullPath(file)));
            return [Noting(scans[0], "not in the table", unlisted), .. scans[1..]];
        }

        PlaceName[] names = [.. (touchstone.Length > 0 ? touchstone : files).Select(PlaceName.Parse).OfType<PlaceName>()];
        if (names.Length > 0)
        {
            Scan scan = NamedListing.Read(folder, names, options, map);
            return [Noting(scan, "not named as a position's sweep", files.Except(names.Select(name => name.Path)))];
        }

        if (files is [var only] && touchstone.Length == 0)
            return [ScanFile.Read(only, options, map, Parts.Both)];
        throw NoPositions(folder, files);
    }

    /// <summary>Reads sweeps that were named one by one. A shell sorts such names, so their order says nothing.</summary>
    public static IReadOnlyList<Scan> Read(IReadOnlyList<string> files, ReadOptions options, ColumnMap map)
    {
        foreach (string missing in files.Where(file => !File.Exists(file)).Take(1))
            throw new InputFileException(missing, null, "there is no such file. Check the name and the folder.");
        string[] folders = [.. files.Select(FileNames.FolderOf).Distinct()];
        HashSet<string> named = [.. files.Select(Path.GetFullPath)];
        Listing[] listings = [.. folders.SelectMany(folder => Listings(FileNames.DataIn(folder), options, map))
            .Select(listing => listing.Only(file => named.Contains(Path.GetFullPath(file))))
            .Where(listing => listing.Files.Count > 0)];
        if (listings.Sum(listing => listing.Files.Count) == files.Count)
            return [.. listings.Select(listing => listing.WithSweeps(options, map))];

        HashSet<string> listed = [.. listings.SelectMany(listing => listing.Files).Select(Path.GetFullPath)];
        string Culprit(string file) =>
            files.FirstOrDefault(other => listed.Count > 0 && !listed.Contains(Path.GetFullPath(other)), file);
        PlaceName[] names = [.. files.Select(file => PlaceName.Parse(file) ?? throw NoPositions(Culprit(file), []))];
        return [NamedListing.Read(folders[0], names, options, map)];
    }

    /// <summary>Leaves out each file or folder whose sweeps are listed by a table among the others.</summary>
    public static IReadOnlyList<string> WithoutListed(IReadOnlyList<string> paths, ReadOptions options, ColumnMap map)
    {
        List<Listing> listings = paths.Count > 1 ? Listings([.. paths.Where(File.Exists)], options, map) : [];
        HashSet<string> listed = [.. listings.SelectMany(listing => listing.Files).Select(Path.GetFullPath)];
        bool IsListed(string file) => listed.Contains(Path.GetFullPath(file));
        bool IsListedFolder(string path) => Directory.Exists(path) && FileNames.DataIn(path) is var files
            && files.Any(IsListed) && !files.Any(file => listings.Any(listing => IsSame(listing.Places.Path, file)));
        return listed.Count == 0 ? paths : [.. paths.Where(path => !IsListed(path) && !IsListedFolder(path))];
    }

    private static bool IsSame(string one, string other) => Path.GetFullPath(one) == Path.GetFullPath(other);

    private static List<Listing> Listings(string[] files, ReadOptions options, ColumnMap map)
    {
        var tables = files.Where(FileFormats.IsNamedAsTable).GroupBy(FileNames.Pattern)
            .Where(alike => alike.Count() <= MostAlike).SelectMany(alike => alike);
        List<Listing> listings = [.. tables.SelectMany(table => ListingsIn(table, options, map))];
        var twice = listings.SelectMany(listing => listing.Files,
            (listing, file) => (listing.Places.Path, File: Path.GetFullPath(file)))
            .GroupBy(entry => entry.File, entry => entry.Path)
            .FirstOrDefault(tablesOfFile => tablesOfFile.Count() > 1);
        return twice is null ? listings : throw new InputFileException(twice.Key, null,
            $"it is listed in each of {FileNames.List([.. twice])}. Name the table to read in place of the folder.");
    }

    // Notes and logs lie in such folders too, so a file that is no table at all is passed over. A faulty listing is not.
    private static IEnumerable<Listing> ListingsIn(string file, ReadOptions options, ColumnMap map)
    {
        static T? Tried<T>(Func<T> open) where T : class
        {
            try
            {
                return open();
            }
            catch (InputFileException)
            {
                return null;
            }
        }

        bool MayList(Table table) =>
            Tried(() => table.Sample) is not null || table.Header.Any(name => ColumnName.Parse(name).Role == Role.File);
        var sheets = Tried(() => FileFormats.Open(file, map, null)) ?? [];
        return sheets.Select(sheet => Tried(sheet.Open)).OfType<Table>().Where(MayList)
            .Select(table => Listing.From(table, options, map)).OfType<Listing>();
    }

    private static Scan Noting(Scan scan, string reason, IEnumerable<string> files)
    {
        string[] unread = [.. files];
        string note = $"files not read, as they are {reason}: {FileNames.List(unread)}.";
        return unread.Length == 0 ? scan : scan with { Notes = [.. scan.Notes, note] };
    }

    private static InputFileException NoPositions(string path, string[] files) => new(path, null,
        "nothing says where the antennas stood. Put the position in each name, "
            + "as in scan_x-10mm_y2.5mm.s2p, or put a table in the folder with the columns file, x_mm and y_mm."
        + (files.Length == 0 ? "" : " If the files hold positions themselves, name them one by one."
            + $"\nThe folder holds {FileNames.List(files)}."));
}
