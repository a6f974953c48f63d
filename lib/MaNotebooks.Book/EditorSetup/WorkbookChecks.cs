namespace MaNotebooks.Book.EditorSetup;

/// <summary>Checks that a workbook has all that its first cell needs.</summary>
internal static class WorkbookChecks
{
    public const string RestoreFiles =
        "In the workbook's folder, run: manotebooks new .   (it keeps every file that is there)";
    private const string RunSetup = "Run: manotebooks setup";

    public static Finding Kernel(Machine machine, Workbook workbook)
    {
        if (PinnedKernel.In(workbook.Root) is not { } kernel)
        {
            return Finding.Fault("kernel", $"{PinnedKernel.ManifestIn(workbook.Root)} is missing, or pins no kernel.",
                $"Delete it if it is there. {RestoreFiles}");
        }

        return kernel.StartsIn(workbook.Notebooks, machine)
            ? Finding.Fine("kernel", $".NET Interactive {kernel.Version}")
            : Finding.Fault("kernel", $".NET Interactive {kernel.Version} has not been fetched, or does not start.",
                $"{RunSetup}   (it needs a network once)");
    }

    public static Finding Library(Workbook workbook)
    {
        string folder = Path.Combine(workbook.Notebooks, "bin");
        var files = NotebookLibrary.Files().Where(file => file.EndsWith(".dll", StringComparison.Ordinal))
            .Select(file => (Tools: file, Copy: Path.Combine(folder, Path.GetFileName(file)))).ToArray();
        if (files.FirstOrDefault(file => !File.Exists(file.Copy)).Copy is { } missing)
            return Finding.Fault("library", $"{missing} is missing.", RunSetup);
        return files.All(file => NotebookLibrary.IsCopyOf(file.Tools, file.Copy))
            ? Finding.Fine("library", folder)
            : Finding.Fault("library", $"the one in {folder} is not this tool's.", $"Stop any running kernel. {RunSetup}");
    }

    public static Finding Scripts(Workbook workbook)
    {
        const string Subject = "set-up scripts";
        string folder = Path.Combine(workbook.Notebooks, "setup");
        string setup = Path.Combine(workbook.Notebooks, Workbook.SetupScript);
        if (!File.ReadAllText(setup).Contains("setup/extras.csx", StringComparison.Ordinal))
        {
            return Finding.Note(Subject, "they are from an earlier release, without subfolders or Jupyter's stop button.",
                $"Move {setup} and {folder} away. {RestoreFiles}");
        }

        var shipped = Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "workbook", "notebooks", "setup"), "*.csx");
        var expected = shipped.Select(script => Path.Combine(folder, Path.GetFileName(script)));
        return expected.FirstOrDefault(script => !File.Exists(script)) is { } missing
            ? Finding.Fault(Subject, $"{missing} is missing.", RestoreFiles)
            : Finding.Fine(Subject, folder);
    }

    /// <summary>One finding for each notebook in a subfolder whose first cell would not find the set-up script.</summary>
    public static IEnumerable<Finding> Imports(Workbook workbook)
    {
        string setup = Path.Combine(workbook.Notebooks, Workbook.SetupScript);
        var paths =
            Directory.GetFiles(workbook.Notebooks, "*.ipynb", new EnumerationOptions { RecurseSubdirectories = true });
        var notebooks = paths.Where(path => !path.Contains(".ipynb_checkpoints", StringComparison.Ordinal));
        foreach (string path in notebooks.Order(StringComparer.Ordinal))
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
