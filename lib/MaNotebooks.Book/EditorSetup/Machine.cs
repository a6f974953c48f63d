using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace MaNotebooks.Book.EditorSetup;

/// <summary>The exit code of a program, and all that it printed.</summary>
internal sealed record Outcome(int Exit, string Text);

/// <summary>What the editors' set-up asks of the user's computer, in one place so that tests can stand in for it.</summary>
/// <param name="System">Windows, macOS or Linux.</param>
/// <param name="Home">The user's home folder.</param>
/// <param name="Variable">Reads an environment variable, as null if it is empty.</param>
/// <param name="Dotnet">Runs the dotnet command in a folder.</param>
internal sealed record Machine(
    OSPlatform System, string Home, Func<string, string?> Variable, Func<string, string[], Outcome> Dotnet)
{
    public const string ToolFile = "MaNotebooks.Cli.dll";

    public static Machine Current => new(
        OperatingSystem.IsWindows() ? OSPlatform.Windows : OperatingSystem.IsMacOS() ? OSPlatform.OSX : OSPlatform.Linux,
        Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify),
        name => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null,
        RunDotnet);

    /// <summary>The dotnet program that runs this tool. It lies three folders above the runtime.</summary>
    public static string OwnDotnet => Path.GetFullPath(Path.Combine(
        RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));

    /// <summary>The program file of this tool, which editors start as their kernel.</summary>
    public string Tool { get; init; } = Path.Combine(AppContext.BaseDirectory, ToolFile);

    public bool IsWindows => System == OSPlatform.Windows;

    public bool IsMac => System == OSPlatform.OSX;

    /// <summary>Where desktop programs keep their settings.</summary>
    public string AppData => IsWindows ? Variable("APPDATA") ?? Path.Combine(Home, "AppData", "Roaming")
        : IsMac ? Path.Combine(Home, "Library", "Application Support")
        : Variable("XDG_CONFIG_HOME") ?? Path.Combine(Home, ".config");

    /// <summary>Where programs that follow Linux's custom keep their data.</summary>
    public string DataHome => Variable("XDG_DATA_HOME") ?? Path.Combine(Home, ".local", "share");

    /// <summary>The dotnet program that an editor would start, or null if there is none on the path.</summary>
    public string? DotnetOnPath => FoldersIn("PATH")
        .Select(folder => Path.GetFullPath(Path.Combine(folder, IsWindows ? "dotnet.exe" : "dotnet")))
        .FirstOrDefault(File.Exists);

    /// <summary>The folders that a variable such as PATH lists.</summary>
    public string[] FoldersIn(string variable) =>
        Variable(variable)?.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static Outcome RunDotnet(string folder, string[] words)
    {
        var start = new ProcessStartInfo(Current.DotnetOnPath ?? OwnDotnet, words)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(process.ExitCode, (output + errors.GetAwaiter().GetResult()).Trim());
        }
        catch (Win32Exception failure)
        {
            return new(-1, failure.Message);
        }
    }
}
