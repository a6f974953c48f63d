using System.Runtime.InteropServices;
using System.Text.Json;

namespace MaNotebooks.Tests;

/// <summary>
/// Tests on a made-up computer, whose home folder is a scratch folder and whose dotnet gives set answers.
/// </summary>
public abstract class WithMachine : WithScratch
{
    private protected static readonly PinnedKernel Pinned = PinnedKernel.In(Project.Root)!;

    protected WithMachine()
    {
        Variables["PATH"] = Path.GetDirectoryName(Write("programs/bin/dotnet", ""))!;
        Write($"tool/{Machine.ToolFile}", "");
    }

    protected Dictionary<string, string> Variables { get; } = [];

    /// <summary>What dotnet answers, by its first word.</summary>
    private protected Dictionary<string, Outcome> Answers { get; } = new()
    {
        ["--version"] = new(0, "10.0.100"),
        ["--list-runtimes"] = new(0, "Microsoft.AspNetCore.App 10.0.0 [here]\nMicrosoft.NETCore.App 10.0.0 [here]"),
        ["tool"] = new(0, $"{Pinned.Version}+abc"),
    };

    private protected Machine Machine =>
        new(OSPlatform.Linux, Scratch["home"], Variables.GetValueOrDefault, (_, words) => Answers[words[0]])
        {
            Tool = At($"tool/{Machine.ToolFile}"),
        };

    /// <summary>The kernel.json of version 1.0.</summary>
    protected static string ReleasedKernelSpec => JsonSerializer.Serialize(new
    {
        argv = ("dotnet tool run dotnet-interactive -- jupyter --default-kernel csharp {connection_file} "
            + "--http-local-only --http-port-range 2048-3000").Split(' '),
        display_name = ".NET (C#)",
        language = "C#",
    });

    /// <summary>The kernel.json of the second release.</summary>
    protected static string SecondKernelSpec => JsonSerializer.Serialize(new
    {
        argv = ("dotnet Microsoft.DotNet.Interactive.App.dll jupyter --default-kernel csharp {connection_file} "
            + "--http-local-only --http-port-range 2048-3000").Split(' '),
        display_name = ".NET (C#)",
        language = "C#",
        interrupt_mode = "message",
        metadata = new { manotebooks = true },
    });

    /// <summary>Runs the real tool, which then finds no editor and no kernel of whoever runs the tests.</summary>
    protected (int Exit, string Text) RunTool(string folder, params string[] args)
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        Dictionary<string, string> variables = new()
        {
            ["DOTNET_CLI_HOME"] = Environment.GetEnvironmentVariable("DOTNET_CLI_HOME") ?? home,
            ["JUPYTER_DATA_DIR"] = At("jupyter"),
        };
        foreach (string place in (string[])["HOME", "VSCODE_APPDATA", "XDG_DATA_HOME", "VSCODE_PORTABLE"])
            variables[place] = Directory.CreateDirectory(At("home")).FullName;
        return Project.Dotnet(folder, variables, [Project.ToolPath, .. args]);
    }

    protected string At(string path) => Path.GetFullPath(Scratch[path]);

    protected string Write(string path, string text)
    {
        TextFile.Write(At(path), text);
        return At(path);
    }
}
