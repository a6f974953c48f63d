namespace MaNotebooks.Data;

/// <summary>
/// Finds the files that a table names, though it was written on another system or leaves out their extension.
/// </summary>
internal sealed class FileFinder(string table)
{
    private readonly string folder = FileNames.FolderOf(table);
    private ILookup<string, string>? byName;

    public string? Find(string cell)
    {
        string relative = cell.Replace('\\', '/');
        if (relative == "" || relative.Any(char.IsControl))
            return null;

        // A full path is where the file once was, so one of that name beside the table comes first.
        string written = Path.Combine(folder, relative);
        bool isFull = relative is ['/', ..] or [_, ':', '/', ..];
        if (!isFull && File.Exists(written))
            return written;

        // A namesake in another folder is another measurement, unless the table has been moved in among its files.
        string own = WrittenFolder(cell);
        if (!isFull && own is not ("" or ".") && Path.GetFileName(own) != Scan.NameOf(folder))
            return null;
        byName ??= FileNames.DataIn(folder)
            .Where(file => Path.GetFileName(file) != Path.GetFileName(table))
            .SelectMany(file => new[] { Path.GetFileName(file), Path.GetFileNameWithoutExtension(file) },
                (file, name) => (file, name))
            .ToLookup(entry => entry.name, entry => entry.file, StringComparer.OrdinalIgnoreCase);
        return byName[Path.GetFileName(relative)].ToArray() is [var only] ? only : File.Exists(written) ? written : null;
    }

    /// <summary>Whether a file was found in another folder than the one that its cell names.</summary>
    public bool IsMoved(string cell, string found) =>
        Path.GetRelativePath(Path.Combine(folder, WrittenFolder(cell)), FileNames.FolderOf(found)) != ".";

    public static string WrittenFolder(string cell) => cell.Replace('\\', '/') is var path
        && path.LastIndexOf('/') is >= 0 and var end ? path[..end] : "";
}
