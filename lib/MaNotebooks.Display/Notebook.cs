using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("MaNotebooks.Browser")]

namespace MaNotebooks.Display;

/// <summary>The one bridge to a notebook's kernel. The set-up script hands it the kernel's parts, so no library depends on the kernel.</summary>
public static class Notebook
{
    internal const string PlotlyMimeType = "application/vnd.plotly.v1+json";

    private static Func<(Action<string> Show, CancellationToken Cancellation)>? currentCell;

    /// <summary>Turns the trials that a cell asks for into those that it gets. The browser grants heavy cells fewer.</summary>
    internal static Func<int, int> GrantTrials { get; set; } = asked => asked;

    /// <summary>Set by the tool's own kernel. In any other, nothing is known of what shows the outputs.</summary>
    internal static FrontEnd FrontEnd { get; set; }

    /// <summary>Called by the set-up script.</summary>
    /// <param name="register">Makes a function the kernel's preferred formatter for a type, with a MIME type.</param>
    /// <param name="cell">Gives the running cell's line of progress and its stop button.</param>
    public static void Connect(Action<Type, string, Func<object, string>> register, Func<(Action<string> Show, CancellationToken Cancellation)> cell)
    {
        currentCell = cell;
        RegisterCharts(register);
        ShortDisplays.Register(register);
    }

    /// <summary>Options for a simulation in the running cell: it shows progress and obeys the stop button.</summary>
    /// <remarks>In the browser, a heavy cell gets fewer trials than it asks for, and says so.</remarks>
    public static MonteCarloOptions Live(int trials, int seed = 1)
    {
        var options = new MonteCarloOptions { Trials = GrantTrials(trials), Seed = seed };
        if (currentCell?.Invoke() is not var (show, cancellation))
            return options;
        var progress = FrontEnd == FrontEnd.Runner ? null : new TimedProgress(show, TimeSpan.FromSeconds(1));
        return options with { Cancellation = cancellation, Progress = progress };
    }

    private static void RegisterCharts(Action<Type, string, Func<object, string>> register)
    {
        void Register(string mimeType, Func<string, string> fromJson) =>
            register(typeof(GenericChart), mimeType, chart => fromJson(ChartFile.ToJson((GenericChart)chart)));
        if (FrontEnd != FrontEnd.Editor || OperatingSystem.IsBrowser())
        {
            Register(PlotlyMimeType, json => json);
            return;
        }

        // The page comes last, because the set-up script of an older workbook keeps only the last.
        EditorChart.UnpackPlotly();
        Register(ChartPicture.MimeType, ChartPicture.Of);
        Register("text/html", EditorChart.ToHtml);
    }
}
