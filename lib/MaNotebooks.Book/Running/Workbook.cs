namespace MaNotebooks.Book.Running;

/// <summary>A folder of notebooks with their set-up script: a checkout, or what <c>new</c> wrote.</summary>
internal sealed record Workbook(string Notebooks)
{
    public const string SetupScript = "setup.csx";

    public Contents Contents => Contents.In(Notebooks);

    /// <summary>The notebooks in reading order: those in the contents, and then the rest by name.</summary>
    public string[] Chapters => [.. Contents.Files(".ipynb").Union(Listing(Notebooks, "*.ipynb"))];

    public string[] Docs => [.. Contents.Files(".md").Union(Listing(Path.Combine(Notebooks, "..", "docs"), "*.md"))];

    /// <summary>The workbook around the current folder, or else the checkout that the tool was built in.</summary>
    public static Workbook? Find() => Around(Environment.CurrentDirectory) ?? Around(AppContext.BaseDirectory);

    public static Workbook? Around(string? folder) => folder is null ? null
        : File.Exists(Path.Combine(folder, "notebooks", SetupScript)) ? new(Path.Combine(folder, "notebooks"))
        : Around(Path.GetDirectoryName(folder));

    public static BadInputException NotFound() => new("There is no workbook here. Go to its folder, or make one with: manotebooks new DIR");

    public static string[] Resolve(Workbook? workbook, string[] names)
    {
        string[] Matching(string name) => File.Exists(name) ? [Path.GetFullPath(name)]
            : (workbook?.Chapters ?? []).Where(path => Path.GetFileName(path).StartsWith(name, StringComparison.OrdinalIgnoreCase))
                .ToArray() is { Length: > 0 } found ? found
            : throw new BadInputException(
                $"There is no notebook '{name}'. Give a file, or the start of a chapter's name, such as 03 or f2.");
        string[] paths = names.Length == 0 ? (workbook ?? throw NotFound()).Chapters : [.. names.SelectMany(Matching).Distinct()];
        return paths.CountBy(path => Path.GetFileName(path)).FirstOrDefault(name => name.Value > 1).Key is { } clash
            ? throw new BadInputException($"Two notebooks are called '{clash}', so one's output would replace the other's. Run them separately.")
            : paths;
    }

    private static string[] Listing(string folder, string pattern) =>
        Directory.Exists(folder) ? [.. Directory.GetFiles(Path.GetFullPath(folder), pattern).Order(StringComparer.Ordinal)] : [];
}
