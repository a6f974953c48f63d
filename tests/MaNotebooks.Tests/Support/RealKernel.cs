using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace MaNotebooks.Tests;

/// <summary>The stock kernel or the tool's, in its own process, driven as Polyglot Notebooks drives it.</summary>
internal sealed class RealKernel : IDisposable
{
    private static readonly Lazy<(int Exit, string Text)> Restore = new(() => Project.Dotnet(Project.Root, "tool", "restore"));
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    // A kernel lives for one chapter, too briefly for profiling its own code or a collector for each core to pay.
    private static readonly Dictionary<string, string> Settings = new()
    {
        ["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"] = "1",
        ["DOTNET_TieredPGO"] = "0",
        ["DOTNET_gcServer"] = "0",
        ["DOTNET_gcConcurrent"] = "0",
        ["DOTNET_TC_CallCountThreshold"] = "400",
    };

    private readonly Process process;
    private int tokens;

    public RealKernel(string folder, bool isStock = true)
    {
        if (isStock)
        {
            Project.NeedRealKernel();
            Assert.True(Restore.Value.Exit == 0, Restore.Value.Text);
        }

        string[] command = isStock ? ["tool", "run", "dotnet-interactive", "--", "stdio", "--working-dir", folder]
            : [Project.ToolPath, "kernel", "--polyglot", folder];
        process = Project.Start(Project.Root, Settings, command);
        process.BeginErrorReadLine();
    }

    public Process Process => process;

    /// <summary>Runs a cell, and returns the kernel's events for it; the last says whether it succeeded.</summary>
    public async Task<List<JsonNode>> SubmitAsync(string code, Func<JsonNode, bool>? cancelWhen = null) =>
        await AskAsync("SubmitCode", new { code, targetKernelName = "csharp" }, cancelWhen);

    public async Task<List<JsonNode>> AskAsync(
        string commandType, object command, Func<JsonNode, bool>? cancelWhen = null)
    {
        string token = await SendAsync(commandType, command);
        List<JsonNode> events = [];
        while (await process.StandardOutput.ReadLineAsync().WaitAsync(Patience) is { } line)
        {
            if (!line.StartsWith('{') || JsonNode.Parse(line) is not { } happened || happened["command"]?["token"]?.ToString() is not { } owner || !owner.StartsWith(token, StringComparison.Ordinal))
                continue;
            events.Add(happened);
            if (owner == token && TypeOf(happened) is "CommandSucceeded" or "CommandFailed")
                return events;
            if (cancelWhen?.Invoke(happened) == true)
                (cancelWhen, _) = (null, await SendAsync("Cancel", new { }));
        }

        throw new InvalidOperationException("The kernel died.");
    }

    public static string TypeOf(JsonNode happened) => happened["eventType"]!.ToString();

    public static IEnumerable<string> Shown(IEnumerable<JsonNode> events) =>
        events.SelectMany(happened => happened["event"]?["formattedValues"]?.AsArray() ?? []).Select(value => value!["value"]!.ToString());

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    private async Task<string> SendAsync(string commandType, object command)
    {
        string token = Invariant($"cell{++tokens:0000}");
        await process.StandardInput.WriteLineAsync(JsonSerializer.Serialize(new { token, commandType, command }));
        await process.StandardInput.FlushAsync();
        return token;
    }
}
