using System.Text.Json.Nodes;

namespace MaNotebooks.Display;

/// <summary>The one bridge to a notebook's kernel. The set-up script hands it the kernel's parts, so no library depends on the kernel.</summary>
public static class Notebook
{
    /// <summary>Set by the workbook's runner, which wants charts as data and no progress lines.</summary>
    internal const string BatchSwitch = "MaNotebooks.Batch";
    internal const string PlotlyMimeType = "application/vnd.plotly.v1+json";

    private static Func<(Action<string> Show, CancellationToken Cancellation)>? currentCell;

    private static bool IsBatch => AppContext.TryGetSwitch(BatchSwitch, out bool on) && on;

    /// <summary>Called by the set-up script.</summary>
    /// <param name="register">Makes a function the kernel's preferred formatter for a type, with a MIME type.</param>
    /// <param name="cell">Gives the running cell's line of progress and its stop button.</param>
    public static void Connect(Action<Type, string, Func<object, string>> register, Func<(Action<string> Show, CancellationToken Cancellation)> cell)
    {
        currentCell = cell;
        register(typeof(GenericChart), IsBatch ? PlotlyMimeType
            : "text/html", chart => IsBatch ? ChartFile.ToJson((GenericChart)chart) : InFrame((GenericChart)chart));
        ShortDisplays.Register(register);
    }

    /// <summary>Options for a simulation in the running cell: it shows progress and obeys the stop button.</summary>
    public static MonteCarloOptions Live(int trials, int seed = 1)
    {
        var options = new MonteCarloOptions { Trials = trials, Seed = seed };
        return currentCell?.Invoke() is var (show, cancellation)
            ? options with { Cancellation = cancellation, Progress = IsBatch ? null : new TimedProgress(show, TimeSpan.FromSeconds(1)) }
            : options;
    }

    // A frame of its own keeps plotly.js clear of the module loaders that editors put in their pages.
    private static string InFrame(GenericChart chart)
    {
        string json = ChartFile.ToJson(chart);
        double height = JsonNode.Parse(json)?["layout"]?["height"]?.GetValue<double>() ?? 450;
        string page = $$"""
            <!DOCTYPE html><meta charset='utf-8'><body style='margin:0;background:white;font-family:sans-serif'><div id='chart'></div>
            <script src='https://cdn.plot.ly/{{Html.PlotlyFile}}'></script>
            <script>const figure = {{json}};
            if (window.Plotly) Plotly.newPlot('chart', figure.data, figure.layout, { responsive: true, displaylogo: false });
            else document.body.textContent = 'Charts in an editor need a network to load plotly.js. Offline, use the run command and open its book.';
            </script>
            """;
        string attribute = page.Replace("&", "&amp;", StringComparison.Ordinal).Replace("\"", "&quot;", StringComparison.Ordinal);
        return Invariant($"<iframe title=\"Plotly chart\" style=\"width:100%;max-width:800px;height:{height + 8}px;border:0\" srcdoc=\"{attribute}\"></iframe>");
    }
}
