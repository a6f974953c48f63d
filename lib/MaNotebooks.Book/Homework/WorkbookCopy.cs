namespace MaNotebooks.Book.Homework;

/// <summary>The files of a new workbook, each under its path within it.</summary>
internal static class WorkbookCopy
{
    private static readonly string[] OwnFolders = ["notebooks", "data", "docs"];

    private static string Template => Path.Combine(AppContext.BaseDirectory, "workbook");

    /// <summary>The tool's own copy of the book.</summary>
    public static Dictionary<string, string> OfTool()
    {
        var files = BuildFolder.FilesIn(Template);
        foreach (string library in NotebookLibrary.FilesForKernels())
            files[$"notebooks/bin/{Path.GetFileName(library)}"] = library;
        return files;
    }

    /// <summary>A workbook's own notebooks, data and docs, with the tool's library and settings.</summary>
    public static Dictionary<string, string> Of(Workbook workbook)
    {
        // A released workbook's set-up scripts would let an unwritten piece stop its chapter.
        string script = Path.Combine(workbook.Notebooks, "setup", "library.csx");
        bool isReleased = !File.Exists(script)
            || !File.ReadAllText(script).Contains(nameof(WorkbookKernel), StringComparison.Ordinal);
        bool IsKept(string name) =>
            IsOwn(name) && !(isReleased && name.Split('/') is [_, Workbook.SetupScript] or [_, "setup", _]);
        return OfTool().Where(file => !IsKept(file.Key))
            .Concat(OwnFiles(workbook).Where(file => IsKept(file.Key)))
            .ToDictionary();
    }

    public static IEnumerable<KeyValuePair<string, string>> OwnFiles(Workbook workbook)
    {
        string root = Path.GetFullPath(Path.Combine(workbook.Notebooks, ".."));
        return OwnFolders.Where(folder => Directory.Exists(Path.Combine(root, folder)))
            .SelectMany(folder => BuildFolder.FilesIn(Path.Combine(root, folder)),
                (folder, file) => KeyValuePair.Create($"{folder}/{file.Key}", file.Value))
            .Where(file => IsOwn(file.Key));
    }

    /// <summary>What a build, a run, an editor or an archiver has left beside a person's own files.</summary>
    public static bool IsLeftOver(string name) => name is ['.', ..] or "bin" or "out" or "__MACOSX";

    private static bool IsOwn(string name) =>
        name.Split('/') is var parts && OwnFolders.Contains(parts[0]) && !parts.Any(IsLeftOver);
}
