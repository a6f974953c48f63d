using System.ComponentModel;
using System.Diagnostics;

namespace MaNotebooks.Book.Live;

/// <summary>Fetches the editor, CodeMirror, with npm, and bundles it with the live pages' own scripts.</summary>
internal static class ScriptBuild
{
    /// <returns>The folder with the scripts, their styles and the editor's licences.</returns>
    public static string Run(Machine machine, TextWriter log)
    {
        var sources = BuildFolder.FilesIn(Path.Combine(BuildFolder.Carried, "Page"));
        var folder = new BuildFolder(BuildFolder.Named("page", machine), sources);
        folder.Update(() =>
        {
            string npm = FindNpm(machine);
            log.WriteLine("Fetching the editor with npm.");
            Npm(npm, folder.Path, "ci", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel", "error");
            Npm(npm, folder.Path, "run", "bundle");
            TextFile.Write(folder[Path.Combine("dist", "editor-licences.txt")], Licences(folder["node_modules"]));
        });
        return folder["dist"];
    }

    private static string FindNpm(Machine machine) =>
        machine.FoldersIn("PATH")
            .Select(folder => Path.GetFullPath(Path.Combine(folder, machine.IsWindows ? "npm.cmd" : "npm")))
            .FirstOrDefault(File.Exists)
        ?? throw new InvalidOperationException(
            "--live fetches its editor with npm, which is not on the path. "
            + "Install Node.js 18 or later, which includes it, from https://nodejs.org");

    private static void Npm(string npm, string folder, params string[] words)
    {
        var start = new ProcessStartInfo(npm, words)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        string failed = $"npm {words[0]} failed. It needs Node.js 18 or later, and the npm registry.";
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            if (process.ExitCode != 0)
                throw new InvalidOperationException($"{failed} It said:\n{output}{errors.GetAwaiter().GetResult()}".Trim());
        }
        catch (Win32Exception unstarted)
        {
            throw new InvalidOperationException($"{failed} {unstarted.Message}", unstarted);
        }
    }

    private static string Licences(string packages)
    {
        var licences = BuildFolder.FilesIn(packages)
            .Where(file => Path.GetFileName(file.Key) == "LICENSE")
            .OrderBy(file => file.Key, StringComparer.Ordinal);
        return string.Join("\n\n", licences.Select(file => $"{file.Key}\n\n{File.ReadAllText(file.Value)}"));
    }
}
