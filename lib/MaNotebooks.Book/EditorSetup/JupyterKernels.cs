namespace MaNotebooks.Book.EditorSetup;

/// <summary>Where Jupyter looks for kernels, and which of those places the workbook's kernel may take.</summary>
internal sealed class JupyterKernels(Machine machine)
{
    // Every C# notebook asks for the kernel of this name.
    private const string UsualName = ".net-csharp", UsualTitle = ".NET (C#)";
    private const string SecondName = ".net-csharp-manotebooks", SecondTitle = ".NET (C#, MaNotebooks)";

    /// <summary>
    /// A C# kernel that the user or an administrator registered, which the workbook's must not replace or hide.
    /// </summary>
    public JupyterKernelSpec? UsersOwn => SharedFolders().Prepend(UserFolder)
        .Select(folder => Spec(folder, UsualName, UsualTitle)).FirstOrDefault(spec => spec.Exists && !spec.IsOurs);

    /// <summary>Where the workbook's kernel is, or is to be.</summary>
    public JupyterKernelSpec Workbooks
    {
        get
        {
            JupyterKernelSpec usual = Spec(UserFolder, UsualName, UsualTitle);
            return usual.IsOurs || UsersOwn is null ? usual : Spec(UserFolder, SecondName, SecondTitle);
        }
    }

    /// <summary>What to do if notebooks will not pick the workbook's kernel by themselves.</summary>
    public string? Advice => Workbooks.Title == UsualTitle ? null
        : $"Your own C# kernel, {UsersOwn?.Location}, was kept, and notebooks open with it. "
            + $"Its stop button may end the kernel. For the pinned one, choose Kernel > Change kernel > {SecondTitle}.";

    private string UserFolder => machine.Variable("JUPYTER_DATA_DIR")
        ?? (machine.IsWindows ? Path.Combine(machine.AppData, "jupyter")
            : machine.IsMac ? Path.Combine(machine.Home, "Library", "Jupyter")
            : Path.Combine(machine.DataHome, "jupyter"));

    /// <summary>Registers the kernel, or mends one that this tool registered before, and says what it did.</summary>
    public string Register(string kernelProgram)
    {
        JupyterKernelSpec spec = Workbooks;
        if (spec.Exists && !spec.IsOurs)
        {
            throw new InvalidOperationException(
                $"{spec.Location} was not written by this tool, and was kept. Delete it, and run this again.");
        }

        string verb = spec.Exists ? "Updated" : "Wrote";
        return spec.Write(machine.DotnetOnPath ?? Machine.OwnDotnet, kernelProgram)
            ? $"{verb} {spec.Location}, outside the workbook. Jupyter now has the {spec.Title} kernel."
            : $"Kept {spec.Location}. Jupyter already has the {spec.Title} kernel.";
    }

    private static JupyterKernelSpec Spec(string folder, string name, string title) =>
        new(Path.Combine(folder, "kernels", name, "kernel.json"), title);

    // A Python environment keeps its kernels in share/jupyter, beside the folder of its programs.
    private IEnumerable<string> SharedFolders()
    {
        string[] prefixes =
        [
            .. machine.FoldersIn("CONDA_PREFIX"),
            .. machine.FoldersIn("VIRTUAL_ENV"),
            .. machine.FoldersIn("PATH").Select(folder => Path.GetFullPath(Path.Combine(folder, ".."))),
        ];
        return
        [
            .. machine.FoldersIn("JUPYTER_PATH"),
            .. prefixes.Select(prefix => Path.Combine(prefix, "share", "jupyter")),
            .. machine.FoldersIn("PROGRAMDATA").Select(folder => Path.Combine(folder, "jupyter")),
        ];
    }
}
