namespace MaNotebooks.Book.Homework;

/// <summary>What one student handed in.</summary>
/// <param name="Name">Its path from the folder that holds them all, without a notebook's extension.</param>
/// <param name="Place">The file or the folder.</param>
/// <param name="Files">The file, or the folder's notebooks.</param>
internal sealed record Submission(string Name, string Place, IReadOnlyList<string> Files)
{
    private const string Extension = ".ipynb";

    /// <summary>A folder is one student's, unless it is a whole class's: then each thing in it is.</summary>
    /// <param name="paths">Files and folders.</param>
    /// <param name="chapterOf">Which of the workbook's notebooks a file is, if any.</param>
    /// <param name="leftOut">A folder that is no submission, wherever it lies.</param>
    public static Submission[] Find(string[] paths, Func<string, string?> chapterOf, string leftOut)
    {
        if (paths.FirstOrDefault(path => !Path.Exists(path)) is { } missing)
            throw new BadInputException($"There is no file or folder '{missing}'.");

        bool IsClass(string folder)
        {
            string[] own = [.. Entries(folder).Where(IsNotebook)];
            int students = Entries(folder).Count(entry => Directory.Exists(entry) && NotebooksIn(entry).Any());
            bool repeats = NotebooksIn(folder).Select(chapterOf).OfType<string>().CountBy(name => name)
                .Any(chapter => chapter.Value > 1);
            bool hasStrangers = paths.Length == 1 && own.Length > 1 && own.Any(file => chapterOf(file) is null);
            return Workbook.Around(folder)?.Notebooks != Path.Combine(folder, "notebooks")
                && (students > 1 || repeats || hasStrangers);
        }

        string[] found = [.. paths.Select(Full)
            .SelectMany(path => Directory.Exists(path) && IsClass(path) ? Entries(path) : [path])
            .Where(path => path != Full(leftOut))
            .Distinct()];
        string? root = found.Select(Path.GetDirectoryName).DefaultIfEmpty().Aggregate(CommonFolder);
        string NameOf(string path) =>
            (root is null ? path : Path.GetRelativePath(root, path)).Replace('\\', '/');
        string ShortNameOf(string path) => IsNotebook(path) && !found.Contains(path[..^Extension.Length])
            ? NameOf(path)[..^Extension.Length] : NameOf(path);
        return [.. found.Select(path =>
            new Submission(ShortNameOf(path), path, Directory.Exists(path) ? [.. NotebooksIn(path)] : [path]))];
    }

    private static string Full(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private static bool IsNotebook(string path) =>
        path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase) && !Directory.Exists(path);

    private static IEnumerable<string> Entries(string folder) =>
        Directory.GetFileSystemEntries(folder, "*", new EnumerationOptions())
            .Where(entry => !WorkbookCopy.IsLeftOver(Path.GetFileName(entry)))
            .Order(StringComparer.Ordinal);

    // A link to a folder could lead in a circle.
    private static IEnumerable<string> NotebooksIn(string folder) => Entries(folder).SelectMany(entry =>
        IsNotebook(entry) ? [entry]
        : new DirectoryInfo(entry) is { Exists: true, LinkTarget: null } ? NotebooksIn(entry)
        : []);

    private static string? CommonFolder(string? one, string? other) =>
        one is null || other is null ? null
        : Path.GetRelativePath(one, other).Split('/', '\\') is not ["..", ..] and not [[_, ':'], ..] ? one
        : CommonFolder(Path.GetDirectoryName(one), other);
}
