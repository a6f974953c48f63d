using System.Runtime.InteropServices;
using System.Text.Json;

namespace MaNotebooks.Tests;

/// <summary>
/// Tests on a made-up computer, whose home folder is a scratch folder and whose dotnet gives set answers.
/// </summary>
public abstract class WithMachine : WithScratch
{
    private protected static readonly PinnedKernel Pinned = PinnedKernel.In(Project.Root)!;

    protected WithMachine() => Variables["PATH"] = Path.GetDirectoryName(Write("programs/bin/dotnet", ""))!;

    protected Dictionary<string, string> Variables { get; } = [];

    /// <summary>What dotnet answers, by its first word.</summary>
    private protected Dictionary<string, Outcome> Answers { get; } = new()
    {
        ["--version"] = new(0, "10.0.100"),
        ["--list-runtimes"] = new(0, "Microsoft.AspNetCore.App 10.0.0 [here]\nMicrosoft.NETCore.App 10.0.0 [here]"),
        ["tool"] = new(0, $"{Pinned.Version}+abc"),
    };

    private protected Machine Machine =>
        new(OSPlatform.Linux, Scratch["home"], Variables.GetValueOrDefault, (_, words) => Answers[words[0]]);

    /// <summary>The kernel.json of version 1.0.</summary>
    protected static string ReleasedKernelSpec => JsonSerializer.Serialize(new
    {
        argv = ("dotnet tool run dotnet-interactive -- jupyter --default-kernel csharp {connection_file} "
            + "--http-local-only --http-port-range 2048-3000").Split(' '),
        display_name = ".NET (C#)",
        language = "C#",
    });

    protected string At(string path) => Path.GetFullPath(Scratch[path]);

    protected string Write(string path, string text)
    {
        TextFile.Write(At(path), text);
        return At(path);
    }
}
