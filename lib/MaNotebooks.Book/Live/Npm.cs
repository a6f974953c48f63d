using System.ComponentModel;
using System.Diagnostics;

namespace MaNotebooks.Book.Live;

/// <summary>Node's package manager, which fetches the browser's libraries that NuGet does not serve.</summary>
internal sealed class Npm(string program)
{
    /// <param name="machine">Where to look.</param>
    /// <param name="purpose">What needs it, to begin the error.</param>
    public static Npm Find(Machine machine, string purpose) => new(machine.FoldersIn("PATH")
        .Select(folder => Path.GetFullPath(Path.Combine(folder, machine.IsWindows ? "npm.cmd" : "npm")))
        .FirstOrDefault(File.Exists)
        ?? throw new InvalidOperationException($"{purpose} with npm, which is not on the path. "
            + "Install Node.js 18 or later, which includes it, from https://nodejs.org"));

    /// <summary>Fetches just what the folder's lock file lists, and runs none of it.</summary>
    public void Install(string folder) =>
        Run(folder, "ci", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel", "error");

    public void Run(string folder, params string[] words)
    {
        var start = new ProcessStartInfo(program, words)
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
                throw new InvalidOperationException($"{failed} It said:\n{output}{errors.Result}".Trim());
        }
        catch (Win32Exception unstarted)
        {
            throw new InvalidOperationException($"{failed} {unstarted.Message}", unstarted);
        }
    }
}
