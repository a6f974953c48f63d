using System.Text.Json.Nodes;

namespace MaNotebooks.Tests;

/// <summary>
/// Tests on the tool's kernel in a process of its own, started from the kernel.json that setup writes.
/// </summary>
public abstract class WithJupyter : WithScratch
{
    protected const string Setup = "#!import setup.csx";

    private protected JupyterClient Start(string? folder = null, params (string, string)[] variables)
    {
        var spec = new JupyterKernelSpec(Scratch["kernel.json"], "test");
        spec.Write("dotnet", Project.ToolPath);
        return new JupyterClient(spec.Location, folder ?? Project.At("notebooks"), variables);
    }

    /// <summary>All that a cell prints and shows as plain text. It must succeed.</summary>
    private protected static string Text(JupyterClient client, string code)
    {
        var (reply, outputs) = client.Run(code);
        Assert.True(reply["status"]!.ToString() == "ok", $"{code}\n{reply}");
        return string.Concat(outputs.Select(output => output.Content["text"] ?? output.Content["data"]?["text/plain"]));
    }

    /// <summary>The message of a cell that must fail, which is also its one error output.</summary>
    private protected static string Failure(JupyterClient client, string code)
    {
        var (reply, outputs) = client.Run(code);
        Assert.Equal("error", reply["status"]!.ToString());
        JsonNode error = Assert.Single(outputs, output => output.Type == "error").Content;
        Assert.Equal(reply["evalue"]!.ToString(), error["evalue"]!.ToString());
        return error["evalue"]!.ToString();
    }
}
