using System.Text.Json.Nodes;

namespace MaNotebooks.Book.EditorSetup;

/// <summary>
/// The version of Microsoft's own kernel, the stock one, that a tool manifest names. Polyglot Notebooks starts no
/// kernel at all unless it finds this one.
/// </summary>
internal sealed record PinnedKernel(string Version)
{
    public const string Unpinned = "is missing, or pins no kernel.";
    public const string Remedy = $"Delete it if it is there. {WorkbookChecks.RestoreFiles}";
    private const string Package = "microsoft.dotnet-interactive", Command = "dotnet-interactive";

    /// <summary>A tool manifest that names this kernel alone.</summary>
    public string Manifest => JsonFile.Format(new JsonObject
    {
        ["version"] = 1,
        ["isRoot"] = true,
        ["tools"] = new JsonObject
        {
            [Package] =
                new JsonObject { ["version"] = Version, ["commands"] = new JsonArray(Command), ["rollForward"] = true },
        },
    });

    public static string ManifestIn(string folder) => Path.Combine(folder, ".config", "dotnet-tools.json");

    /// <summary>The kernel that a folder's manifest names, if it names one.</summary>
    public static PinnedKernel? In(string folder) =>
        JsonFile.ReadObject(ManifestIn(folder)).At("tools", Package, "version") is { } version
            ? new(version.ToString()) : null;

    /// <summary>Whether the kernel starts in a folder, asked as VS Code asks it.</summary>
    public bool StartsIn(string folder, Machine machine) =>
        machine.Dotnet(folder, ["tool", "run", Command, "--", "--version"]) is { Exit: 0 } answer
        && answer.Text.Contains(Version, StringComparison.Ordinal);

    public static InputFileException NoneIn(string folder) =>
        new(ManifestIn(folder), null, $"it {Unpinned} {Remedy}");

    /// <summary>
    /// Lets the kernel in a folder's manifest start on a later .NET too. False if nothing forbade that.
    /// </summary>
    public static bool AllowLaterDotnet(string folder)
    {
        string path = ManifestIn(folder);
        byte[] bytes = File.ReadAllBytes(path);
        Range[] refusals = JsonFile.Find(bytes, [$"tools/{Package}/rollForward"], "false");
        if (refusals.Length > 0)
            JsonFile.Replace(path, bytes, refusals, "true");
        return refusals.Length > 0;
    }
}
