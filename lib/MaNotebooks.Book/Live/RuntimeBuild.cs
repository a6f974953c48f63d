namespace MaNotebooks.Book.Live;

/// <summary>Publishes MaNotebooks.Browser: .NET for WebAssembly, with the compiler and the tool's own libraries.</summary>
internal static class RuntimeBuild
{
    private const string Workload = "wasm-tools";

    // The project names the same ones.
    private static readonly string[] FromTool =
    [
        "MaNotebooks.CommandLine", "System.CommandLine", "Microsoft.CodeAnalysis", "Microsoft.CodeAnalysis.CSharp",
        "Microsoft.DotNet.Interactive.Formatting", "Microsoft.AspNetCore.Html.Abstractions",
    ];

    /// <returns>The folder with the runtime's files.</returns>
    public static string Run(bool aheadOfTime, Machine machine, TextWriter log)
    {
        var folder = new BuildFolder(BuildFolder.Named(aheadOfTime ? "compiled" : "interpreted", machine), Sources());
        folder.Update(() =>
        {
            if (aheadOfTime)
                RequireWorkload(folder.Path, machine);
            log.WriteLine($"Building .NET for the browser. It takes {(aheadOfTime ? "some minutes" : "a minute")}, "
                + $"and is kept in {folder.Path}");
            Publish(folder.Path, aheadOfTime, machine);
        });
        return folder[Path.Combine("published", "wwwroot", "_framework")];
    }

    private static Dictionary<string, string> Sources()
    {
        var sources = BuildFolder.FilesIn(BuildFolder.Carried)
            .Where(file => !file.Key.StartsWith("Page/", StringComparison.Ordinal))
            .ToDictionary();
        foreach (string library in NotebookLibrary.Files().Where(file => Path.GetExtension(file) == ".dll"))
            sources[$"library/{Path.GetFileName(library)}"] = library;
        foreach (string name in FromTool)
            sources[$"tool/{name}.dll"] = Path.Combine(AppContext.BaseDirectory, $"{name}.dll");
        return sources;
    }

    private static void RequireWorkload(string folder, Machine machine)
    {
        if (machine.Dotnet(folder, ["workload", "list"]).Text.Split().Contains(Workload))
            return;
        throw new InvalidOperationException($"""
            --live compiles the library for the browser, which needs the .NET workload {Workload}. Install it with:
                cd "{folder}"
                dotnet workload install {Workload} --skip-manifest-update
            That may need sudo or an administrator's prompt.
            Or add --interpreted, which needs no workload and runs cells slower.
            """);
    }

    private static void Publish(string folder, bool aheadOfTime, Machine machine)
    {
        Outcome outcome = machine.Dotnet(folder,
        [
            "publish", "--configuration", "Release", "--output", "published", "--disable-build-servers", "--nologo",
            "--verbosity", "quiet", "-p:ToolFolder=tool", "-p:LibraryFolder=library",
            $"-p:RunAOTCompilation={(aheadOfTime ? "true" : "false")}",

            // The settings of whatever lies above the folder have nothing to do with it.
            "-p:ImportDirectoryBuildProps=false", "-p:ImportDirectoryBuildTargets=false",
            "-p:ImportDirectoryPackagesProps=false",
        ]);
        if (outcome.Exit == 0)
            return;
        string needs = aheadOfTime ? "NuGet, and on Linux python3" : "NuGet";
        throw new InvalidOperationException($"The build for the browser failed. It needs {needs}. It said:\n{outcome.Text}");
    }
}
