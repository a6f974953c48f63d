using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;

namespace MaNotebooks.Book.Running;

/// <summary>The compiled library that the notebooks load from their <c>bin</c> folder.</summary>
internal static partial class NotebookLibrary
{
    /// <summary>The folder to run a notebook in, with the library in place. A notebook kept elsewhere borrows the workbook's set-up.</summary>
    public static string PrepareFolderFor(NotebookDocument notebook, Workbook? workbook)
    {
        string own = Path.GetDirectoryName(notebook.Path)!;
        if (SetupScriptOf(notebook) is not { } script)
            return own;
        if (File.Exists(script))
        {
            Install(Path.GetDirectoryName(script)!);
            return own;
        }

        string borrowed = (workbook ?? throw Workbook.NotFound()).Notebooks;
        Install(borrowed);
        return borrowed;
    }

    /// <summary>Where a notebook says that the set-up script is, or null if it imports none.</summary>
    public static string? SetupScriptOf(NotebookDocument notebook)
    {
        var imports = notebook.Cells.Where(cell => cell.IsCode).Select(cell => SetupImport().Match(cell.Source));
        return imports.FirstOrDefault(import => import.Success) is { } first
            ? Path.GetFullPath(Path.Combine(Path.GetDirectoryName(notebook.Path)!, first.Groups["script"].Value))
            : null;
    }

    public static void Install(string notebooks)
    {
        foreach (string source in FilesForKernels())
        {
            string target = Path.Combine(notebooks, "bin", Path.GetFileName(source));
            if (!IsCopyOf(source, target))
                TextFile.Write(target, File.ReadAllBytes(source));
        }
    }

    /// <summary>
    /// Whether the library beside some notebooks was built from other code than the one in this process.
    /// </summary>
    public static bool HoldsAnotherBuild(string notebooks)
    {
        Assembly[] loaded = [typeof(Channel).Assembly, typeof(Tables).Assembly, typeof(Charts).Assembly];
        return loaded.Any(library =>
            BuildOf(Path.Combine(notebooks, "bin", $"{library.GetName().Name}.dll")) is { } build
            && build != library.ManifestModule.ModuleVersionId);
    }

    public static bool IsCopyOf(string source, string target) =>
        File.Exists(target) && IsCopyOf(File.ReadAllBytes(source), target);

    public static bool IsCopyOf(byte[] source, string target) =>
        File.Exists(target) && source.AsSpan().SequenceEqual(File.ReadAllBytes(target));

    /// <summary>The display library, all that it needs from beside the tool, and the documentation that editors show.</summary>
    public static IEnumerable<string> Files()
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

    /// <summary>All that a notebook's <c>bin</c> folder holds: the library, and what joins it to a kernel.</summary>
    public static IEnumerable<string> FilesForKernels() =>
        Files().Append(Path.Combine(AppContext.BaseDirectory, $"{typeof(WorkbookKernel).Assembly.GetName().Name}.dll"));

    private static Guid? BuildOf(string library)
    {
        if (!File.Exists(library))
            return null;
        using var image = new PEReader(File.OpenRead(library));
        MetadataReader metadata = image.GetMetadataReader();
        return metadata.GetGuid(metadata.GetModuleDefinition().Mvid);
    }

    [GeneratedRegex("""#!import[ \t]+"?(?<script>(.*[/\\])?setup\.csx)""")]
    private static partial Regex SetupImport();
}
