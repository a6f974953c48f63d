using System.Reflection;

namespace MaNotebooks.Cli;

/// <summary>A folder of notebooks with their set-up script: a checkout, or what <c>new</c> wrote.</summary>
internal sealed record Workbook(string Notebooks)
{
    private const string SetupScript = "setup.csx";

    public string[] Chapters => Listing(Notebooks, "*.ipynb");

    public string[] Docs => Listing(Path.Combine(Notebooks, "..", "docs"), "*.md");

    /// <summary>The workbook around the current folder, or else the checkout that the tool was built in.</summary>
    public static Workbook? Find()
    {
        static IEnumerable<string> Upward(string? folder)
        {
            for (; folder is not null; folder = Path.GetDirectoryName(folder))
                yield return Path.Combine(folder, "notebooks");
        }

        return Upward(Environment.CurrentDirectory).Concat(Upward(AppContext.BaseDirectory))
            .Where(folder => File.Exists(Path.Combine(folder, SetupScript))).Select(folder => new Workbook(folder)).FirstOrDefault();
    }

    public static ArgumentException NotFound() => new("There is no workbook here. Go to its folder, or make one with: manotebooks new DIR");

    public static string[] Resolve(Workbook? workbook, string[] names)
    {
        string[] Matching(string name) => File.Exists(name) ? [Path.GetFullPath(name)]
            : (workbook?.Chapters ?? []).Where(path => Path.GetFileName(path).StartsWith(name, StringComparison.OrdinalIgnoreCase))
                .ToArray() is { Length: > 0 } found ? found
            : throw new ArgumentException($"There is no notebook '{name}'. Give a file, or the start of a chapter's name, such as 03.");
        string[] paths = names.Length == 0 ? (workbook ?? throw NotFound()).Chapters : [.. names.SelectMany(Matching).Distinct()];
        return paths.CountBy(path => Path.GetFileName(path)).FirstOrDefault(name => name.Value > 1).Key is { } clash
            ? throw new ArgumentException($"Two notebooks are called '{clash}', so one's output would replace the other's. Run them separately.")
            : paths;
    }

    /// <summary>The folder to run a notebook in, with the library in place. A notebook kept elsewhere borrows the workbook's set-up.</summary>
    public static string PrepareFolderFor(NotebookDocument notebook, Workbook? workbook)
    {
        string own = Path.GetDirectoryName(notebook.Path)!;
        if (!notebook.Cells.Any(cell => cell.IsCode && cell.Source.Contains($"#!import {SetupScript}", StringComparison.Ordinal)))
            return own;
        string folder = File.Exists(Path.Combine(own, SetupScript)) ? own : (workbook ?? throw NotFound()).Notebooks;
        InstallLibrary(folder);
        return folder;
    }

    public static void InstallLibrary(string notebooks)
    {
        foreach (string source in LibraryFiles())
        {
            string target = Path.Combine(notebooks, "bin", Path.GetFileName(source));
            byte[] bytes = File.ReadAllBytes(source);
            if (!File.Exists(target) || !bytes.AsSpan().SequenceEqual(File.ReadAllBytes(target)))
                TextFile.Write(target, bytes);
        }
    }

    /// <summary>The display library, all that it needs from beside the tool, and the documentation that editors show.</summary>
    public static IEnumerable<string> LibraryFiles()
    {
        HashSet<string> files = [];
        void Visit(AssemblyName name)
        {
            string path = Path.Combine(AppContext.BaseDirectory, $"{name.Name}.dll");
            if (File.Exists(path) && files.Add(path))
                Array.ForEach(Assembly.Load(name).GetReferencedAssemblies(), Visit);
        }

        Visit(typeof(Charts).Assembly.GetName());
        return files.Concat(files.Select(path => Path.ChangeExtension(path, "xml")).Where(File.Exists));
    }

    private static string[] Listing(string folder, string pattern) =>
        Directory.Exists(folder) ? [.. Directory.GetFiles(folder, pattern).Order(StringComparer.Ordinal)] : [];
}
