using System.Diagnostics;
using System.Text.Json.Nodes;
using MaNotebooks.Tests;

namespace MaNotebooks.Benchmarks;

/// <summary>A build's own workbook, and the kernel that it registers for Jupyter. Both stay in one folder.</summary>
internal sealed class FreshWorkbook
{
    private readonly string tool, folder;

    public FreshWorkbook(string tool, string folder)
    {
        (this.tool, this.folder) = (Path.GetFullPath(tool), folder);
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
        Directory.CreateDirectory(folder);
        Run("new", ".");
        Run("setup", "--jupyter");
    }

    public TimedRun Run(params string[] arguments) => TimedRun.Of(new ProcessStartInfo("dotnet", [tool, .. arguments])
    {
        WorkingDirectory = folder,
        Environment = { ["JUPYTER_DATA_DIR"] = Path.Combine(folder, "jupyter") },
    });

    /// <summary>From starting the kernel until chapter 0's first chart has come.</summary>
    public TimedRun FirstChart()
    {
        string notebooks = Path.Combine(folder, "notebooks");
        string spec =
            Directory.GetFiles(Path.Combine(folder, "jupyter"), "kernel.json", SearchOption.AllDirectories).Single();
        var cells =
            JsonNode.Parse(File.ReadAllText(Path.Combine(notebooks, "00-start-here.ipynb")))!["cells"]!.AsArray()
            .Where(cell => $"{cell!["cell_type"]}" == "code")
            .Select(cell => string.Concat(cell!["source"]!.AsArray()));

        var clock = Stopwatch.StartNew();
        using var client = new JupyterClient(spec, notebooks, ("DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT", "1"));
        _ = cells.SelectMany(code => client.Run(code).Outputs)
            .First(output => output.Content["data"]?["image/svg+xml"] is not null);
        return new TimedRun(clock.Elapsed.TotalSeconds, client.Kernel.PeakWorkingSet64 >> 20, "");
    }
}
