using System.Text.Json.Nodes;

namespace MaNotebooks.Book.EditorSetup;

/// <summary>The version of .NET Interactive that a workbook's tool manifest names.</summary>
internal sealed record PinnedKernel(string Version)
{
    private const string Package = "microsoft.dotnet-interactive", Command = "dotnet-interactive";
    private const string ProgramFile = "Microsoft.DotNet.Interactive.App.dll";

    /// <summary>A tool manifest that names this kernel alone.</summary>
    public string Manifest => JsonFile.Format(new JsonObject
    {
        ["version"] = 1,
        ["isRoot"] = true,
        ["tools"] = new JsonObject
        {
            [Package] =
                new JsonObject { ["version"] = Version, ["commands"] = new JsonArray(Command), ["rollForward"] = false },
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

    /// <summary>The kernel's program file among NuGet's packages. Started by this path, it needs no manifest.</summary>
    public string Program(string workbookFolder, Machine machine)
    {
        // The answer reads "global-packages: FOLDER". Windows may garble accents in it, so the usual folder is tried too.
        string answer = machine.Dotnet(workbookFolder, ["nuget", "locals", "global-packages", "--list"]).Text;
        string reported = answer.Split("global-packages:")[^1].Split('\n')[0].Trim();
        string[] stores =
            [reported, machine.Variable("NUGET_PACKAGES") ?? Path.Combine(machine.Home, ".nuget", "packages")];
        return stores.Select(store => Path.Combine(store, Package, Version)).Where(Directory.Exists)
            .SelectMany(folder => Directory.GetFiles(folder, ProgramFile, SearchOption.AllDirectories)).FirstOrDefault()
            ?? throw new InvalidOperationException(
                $"The kernel is not among NuGet's packages in {reported}. Run: dotnet tool restore");
    }
}
