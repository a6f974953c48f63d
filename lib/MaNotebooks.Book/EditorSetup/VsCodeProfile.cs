namespace MaNotebooks.Book.EditorSetup;

/// <summary>The user-data folder of one VS Code, where the Polyglot Notebooks extension keeps its files.</summary>
/// <remarks>
/// The extension makes a tool manifest whenever <c>.config</c> has none. The .NET 10 SDK writes it elsewhere, and
/// refuses to write it twice, so from the second launch on there is no kernel. One put there beforehand mends this.
/// </remarks>
internal sealed record VsCodeProfile(string Folder)
{
    public const string LinkName = "manotebooks";

    private static readonly string[] Desktops = ["Code", "Code - Insiders", "Code - OSS", "VSCodium"];
    private static readonly string[] Servers =
        [".vscode-server", ".vscode-server-insiders", ".vscodium-server", ".vscode-remote"];

    public string Storage => Path.Combine(Folder, "User", "globalStorage", "ms-dotnettools.dotnet-interactive-vscode");

    public string Manifest => PinnedKernel.ManifestIn(Storage);

    /// <summary>
    /// Leads to the tool's folder. The extension's settings can name a path from its storage, but not from the
    /// workbook.
    /// </summary>
    public FolderLink ToolLink => new(Path.Combine(Storage, LinkName));

    public string LinkedTool => Path.Combine(ToolLink.Location, Machine.ToolFile);

    public bool HasDamagedManifest => Path.Exists(Manifest) && JsonFile.ReadObject(Manifest) is null;

    /// <summary>Where the ordinary VS Code keeps its data, whether or not it has been started yet.</summary>
    public static VsCodeProfile Usual(Machine machine) => Desktop(machine, Desktops[0]);

    /// <summary>The folder of each kind of VS Code that this user has started.</summary>
    public static VsCodeProfile[] Found(Machine machine)
    {
        string localData = machine.Variable("LOCALAPPDATA") ?? Path.Combine(machine.Home, "AppData", "Local");
        string codeServer = machine.IsWindows
            ? Path.Combine(localData, "code-server", "Data")
            : Path.Combine(machine.DataHome, "code-server");
        string[] folders =
        [
            .. Desktops.Select(name => Desktop(machine, name).Folder),
            .. Servers.Select(name => Path.Combine(machine.Home, name, "data")),
            .. PortableFolders(machine).Select(folder => Path.Combine(folder, "user-data")),
            Path.Combine(machine.Home, ".var", "app", "com.visualstudio.code", "config", "Code"),
            Path.Combine(machine.Home, ".var", "app", "com.vscodium.codium", "config", "VSCodium"),
            codeServer,
        ];
        return [.. folders.Where(Directory.Exists).Select(Path.GetFullPath).Distinct()
            .Select(folder => new VsCodeProfile(folder))];
    }

    /// <summary>The folder that the user named, which is the one that VS Code takes as <c>--user-data-dir</c>.</summary>
    public static VsCodeProfile Named(string folder)
    {
        if (string.IsNullOrWhiteSpace(folder))
            throw new BadInputException("--vscode-data needs VS Code's user-data folder, the one that holds User.");
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(Flags.Folder(folder)));
        if (Path.GetFileName(full) == "User" && Directory.Exists(Path.Combine(full, "globalStorage")))
            throw new BadInputException($"--vscode-data needs the folder that holds User: {Path.GetDirectoryName(full)}");
        return new(full);
    }

    /// <summary>Writes the manifest unless there is one, and says what it did.</summary>
    public string Prepare(PinnedKernel kernel)
    {
        if (HasDamagedManifest)
        {
            throw new InvalidOperationException(
                $"{Manifest} is not a tool manifest, and was kept. Delete it, and run this again.");
        }

        if (Path.Exists(Manifest))
        {
            return PinnedKernel.AllowLaterDotnet(Storage) ? $"Updated {Manifest}, to hold for a later .NET too."
                : $"Kept {Manifest}, which was there already.";
        }

        TextFile.Write(Manifest, kernel.Manifest);
        return $"Wrote {Manifest}, outside the workbook. Polyglot Notebooks needs it.";
    }

    public void LinkTo(string tool) => ToolLink.PointAt(Path.GetDirectoryName(tool)!);

    private static VsCodeProfile Desktop(Machine machine, string name) =>
        new(Path.Combine(machine.Variable("VSCODE_APPDATA") ?? machine.AppData, name));

    // A portable VS Code names its data folder in its own terminal, and keeps it beside the folder of the code command.
    private static IEnumerable<string> PortableFolders(Machine machine) => machine.FoldersIn("VSCODE_PORTABLE").Concat(
        machine.FoldersIn("PATH").Where(folder => File.Exists(Path.Combine(folder, "code")))
            .Select(folder => Path.Combine(folder, "..", "data")));
}
