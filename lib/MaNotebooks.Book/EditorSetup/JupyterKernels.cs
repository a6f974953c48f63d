namespace MaNotebooks.Book.EditorSetup;

/// <summary>Where Jupyter looks for kernels, and which of those places the workbook's kernel may take.</summary>
internal sealed class JupyterKernels(Machine machine)
{
    /// <summary>Every C# notebook asks for the kernel of this name.</summary>
    public const string UsualName = ".net-csharp";

    private const string UsualTitle = ".NET (C#)";
    private const string SecondName = ".net-csharp-manotebooks", SecondTitle = ".NET (C#, MaNotebooks)";

    /// <summary>Where the workbook's kernel is, or is to be.</summary>
    public JupyterKernelSpec Workbooks => Usual.IsOurs || UsersOwn is null ? Usual : Second;

    /// <summary>Those that this tool registered, in any release.</summary>
    public JupyterKernelSpec[] Ours => [.. new[] { Usual, Second }.Where(spec => spec.IsOurs)];

    /// <summary>What is wrong, if the kernel that notebooks ask for cannot be read.</summary>
    public string? Damage => Usual.IsDamaged ? $"{Usual.Location} is not valid JSON, so no kernel starts." : null;

    public LabRenderer Renderer => new(UserFolder);

    /// <summary>What to do if notebooks will not pick the workbook's kernel by themselves.</summary>
    public string? Advice => Workbooks == Usual ? null
        : $"{Exposure ?? $"Your own C# kernel is {UsersOwn?.Location}."} It was kept, and notebooks open with it. "
            + $"Choose the kernel {SecondTitle} in each, or delete that file's folder and run setup again.";

    /// <summary>A warning, if the user has registered the stock kernel.</summary>
    public string? Exposure => UsersOwn is { OpensHttpPort: true } own
        ? $"Your own C# kernel, {own.Location}, opens {JupyterKernelSpec.HttpPort}." : null;

    private JupyterKernelSpec Usual => Spec(UserFolder, UsualName, UsualTitle);

    private JupyterKernelSpec Second => Spec(UserFolder, SecondName, SecondTitle);

    // One that the user or an administrator registered, which the workbook's must not replace or hide.
    private JupyterKernelSpec? UsersOwn => SharedFolders().Prepend(UserFolder)
        .Select(folder => Spec(folder, UsualName, UsualTitle)).FirstOrDefault(spec => spec.Exists && !spec.IsOurs);

    private string UserFolder => machine.Variable("JUPYTER_DATA_DIR")
        ?? (machine.IsWindows ? Path.Combine(machine.AppData, "jupyter")
            : machine.IsMac ? Path.Combine(machine.Home, "Library", "Jupyter")
            : Path.Combine(machine.DataHome, "jupyter"));

    /// <summary>
    /// Registers this tool's kernel in the place of any that it registered before, and says what it did.
    /// </summary>
    public List<string> Register()
    {
        if (Damage is { } damage)
            throw new InvalidOperationException($"{damage} Delete it, and run this again.");
        JupyterKernelSpec wanted = Workbooks;
        if (wanted.Exists && !wanted.IsOurs)
        {
            throw new InvalidOperationException(
                $"{wanted.Location} was not written by this tool, and was kept. Delete it, and run this again.");
        }

        List<string> done = [.. Ours.Union([wanted]).Select(Write)];
        if (Renderer.Install())
            done.Add($"Wrote {Renderer.Folder}, outside the workbook. It draws the charts in JupyterLab.");
        return done;
    }

    private static JupyterKernelSpec Spec(string folder, string name, string title) =>
        new(Path.Combine(folder, "kernels", name, "kernel.json"), title);

    private string Write(JupyterKernelSpec spec)
    {
        string verb = spec.Exists ? "Updated" : "Wrote";
        string warning = spec.OpensHttpPort ? " Shut down any kernel that still runs: it has an open HTTP port." : "";
        return spec.Write(machine.DotnetOnPath ?? Machine.OwnDotnet, machine.Tool)
            ? $"{verb} {spec.Location}, outside the workbook. It starts the {spec.Title} kernel.{warning}"
            : $"Kept {spec.Location}. It already starts the {spec.Title} kernel.";
    }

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
