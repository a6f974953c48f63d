using System.Reflection;

namespace MaNotebooks.Cli;

/// <summary>The compiled library that the notebooks load from their <c>bin</c> folder.</summary>
internal static class NotebookLibrary
{
    /// <summary>The folder to run a notebook in, with the library in place. A notebook kept elsewhere borrows the workbook's set-up.</summary>
    public static string PrepareFolderFor(NotebookDocument notebook, Workbook? workbook)
    {
        string own = Path.GetDirectoryName(notebook.Path)!;
        if (!notebook.Cells.Any(cell => cell.IsCode && cell.Source.Contains($"#!import {Workbook.SetupScript}", StringComparison.Ordinal)))
            return own;
        string folder = File.Exists(Path.Combine(own, Workbook.SetupScript)) ? own : (workbook ?? throw Workbook.NotFound()).Notebooks;
        Install(folder);
        return folder;
    }

    public static void Install(string notebooks)
    {
        foreach (string source in Files())
        {
            string target = Path.Combine(notebooks, "bin", Path.GetFileName(source));
            byte[] bytes = File.ReadAllBytes(source);
            if (!File.Exists(target) || !bytes.AsSpan().SequenceEqual(File.ReadAllBytes(target)))
                TextFile.Write(target, bytes);
        }
    }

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
}
