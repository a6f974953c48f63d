namespace MaNotebooks.Book.EditorSetup;

/// <summary>Checks that a workbook has all that its first cell needs.</summary>
internal static class WorkbookChecks
{
    public const string RestoreFiles =
        "In the workbook's folder, run: manotebooks new .   (it keeps every file that is there)";
    private const string RunSetup = "Run: manotebooks setup";

    public static Finding Library(Workbook workbook)
    {
        string folder = Path.Combine(workbook.Notebooks, "bin");
        var files = NotebookLibrary.FilesForKernels().Where(file => file.EndsWith(".dll", StringComparison.Ordinal))
            .Select(file => (Tools: file, Copy: Path.Combine(folder, Path.GetFileName(file)))).ToArray();
        if (files.FirstOrDefault(file => !File.Exists(file.Copy)).Copy is { } missing)
            return Finding.Fault("library", $"{missing} is missing.", RunSetup);
        return files.All(file => NotebookLibrary.IsCopyOf(file.Tools, file.Copy))
            ? Finding.Fine("library", folder)
            : Finding.Fault("library", $"the one in {folder} is not this tool's.", $"Stop any running kernel. {RunSetup}");
    }

    /// <summary>Each release has other scripts, so they are known by what imports them.</summary>
    public static Finding Scripts(Workbook workbook)
    {
        const string Subject = "set-up scripts";
        var imported = File.ReadLines(Path.Combine(workbook.Notebooks, Workbook.SetupScript))
            .Select(line => line.Trim().Split(' ', 2))
            .Where(words => words is ["#!import", _])
            .Select(words => Path.GetFullPath(words[1].Trim(' ', '"'), workbook.Notebooks));
        return imported.FirstOrDefault(script => !File.Exists(script)) is { } missing
            ? Finding.Fault(Subject, $"{missing} is missing.",
                $"Delete {Workbook.SetupScript} and the folder setup. {RestoreFiles}")
            : Finding.Fine(Subject, Path.Combine(workbook.Notebooks, "setup"));
    }

    public static Finding Language(Workbook workbook)
    {
        const string Subject = "language";
        string[] names = [.. workbook.EveryNotebook.Where(NotebookLanguage.NeedsMending)
            .Select(path => Path.GetRelativePath(workbook.Notebooks, path))];
        return names is [] ? Finding.Fine(Subject, "every notebook names it as C#")
            : Finding.Fault(Subject,
                "Polyglot Notebooks has saved its own name for C#, so VS Code without that extension runs no cell of "
                + string.Join(", ", names),
                $"Save and close them. {RunSetup}   (it changes that name alone)");
    }

    /// <summary>One finding for each notebook in a subfolder whose first cell would not find the set-up script.</summary>
    public static IEnumerable<Finding> Imports(Workbook workbook)
    {
        string setup = Path.Combine(workbook.Notebooks, Workbook.SetupScript);
        foreach (string path in workbook.EveryNotebook)
        {
            if (ImportOf(path) is not { } script || File.Exists(script))
                continue;
            string relative = Path.GetRelativePath(Path.GetDirectoryName(path)!, setup).Replace('\\', '/');
            yield return Finding.Note("notebook", $"{path} imports a script that is not there.",
                $"Make its first cell: #!import {relative}");
        }
    }

    // A file that is no notebook imports nothing, and the editor that opens it says more than this could.
    private static string? ImportOf(string path)
    {
        try
        {
            return NotebookLibrary.SetupScriptOf(NotebookDocument.Read(path));
        }
        catch (InputFileException)
        {
            return null;
        }
    }
}
