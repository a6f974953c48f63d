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
        return imported.FirstOrDefault(script => new FileInfo(script) is not { Exists: true, Length: > 0 }) is { } lost
            ? Finding.Fault(Subject, $"{lost} is missing or empty.",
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

    /// <summary>A finding for each notebook that cannot be read, or would not find the set-up script.</summary>
    public static IEnumerable<Finding> Notebooks(Workbook workbook) =>
        workbook.EveryNotebook.Select(path => Notebook(path, workbook)).OfType<Finding>();

    private static Finding? Notebook(string path, Workbook workbook)
    {
        const string Subject = "notebook";
        try
        {
            if (NotebookLibrary.SetupScriptOf(NotebookDocument.Read(path)) is not { } script || File.Exists(script))
                return null;
        }
        catch (InputFileException problem)
        {
            return Finding.Note(Subject, problem.Message, $"If it is a chapter, move it away. {RestoreFiles}");
        }

        string setup = Path.Combine(workbook.Notebooks, Workbook.SetupScript);
        string relative = Path.GetRelativePath(Path.GetDirectoryName(path)!, setup).Replace('\\', '/');
        return Finding.Note(Subject, $"{path} imports a script that is not there.",
            $"Make its first cell: #!import {relative}");
    }
}
