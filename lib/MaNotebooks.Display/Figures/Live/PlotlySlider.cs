using Microsoft.FSharp.Collections;
using Plotly.NET;
using static MaNotebooks.Display.Figures.Live.PlotlyWords;

namespace MaNotebooks.Display.Figures.Live;

/// <summary>Joins charts under a slider. They may be of any kind that Plotly has, so they are not figures.</summary>
internal static class PlotlySlider
{
    /// <summary>What a slider adds to a chart's height.</summary>
    public const int Height = 100;

    public static GenericChart Join(Slider slider, IReadOnlyList<GenericChart> charts)
    {
        (int Step, Trace Trace)[] traces =
            [.. charts.SelectMany((chart, step) => GenericChart.getTraces(chart).Select(trace => (step, Copy(trace))))];
        foreach (var (step, trace) in traces)
            trace.SetProperty("visible", step == 0);

        var steps = slider.Values.Select((value, step) => new
        {
            label = Escape(value),
            method = "restyle",
            args = new[] { new { visible = traces.Select(entry => entry.Step == step).ToArray() } },
        });
        var currentvalue = new { prefix = $"{Escape(slider.Label)}: " };
        Plotly.NET.Layout layout = SharedLayout(charts);
        layout.SetProperty("sliders", new[] { new { currentvalue, pad = new { t = 50 }, steps = steps.ToArray() } });
        var all = GenericChart.ofTraceObjects(false, ListModule.OfSeq(traces.Select(entry => entry.Trace)));
        return GenericChart.setLayout(layout, all);
    }

    // The caller may still show the charts by themselves.
    private static Trace Copy(Trace trace)
    {
        var copy = new Trace(trace.type);
        foreach (var (name, value) in trace.GetProperties(false))
            copy.SetProperty(name, value);
        return copy;
    }

    // The first chart's layout, with the colour scale that reaches highest, so that no step is clipped.
    private static Plotly.NET.Layout SharedLayout(IReadOnlyList<GenericChart> charts)
    {
        Dictionary<string, object>[] layouts =
            [.. charts.Select(chart => GenericChart.getLayout(chart).GetProperties(false).ToDictionary())];
        var scales = layouts.Select(fields => fields.GetValueOrDefault(ColourAxis) as Dictionary<string, object>);
        var shared = new Plotly.NET.Layout();
        foreach (var (name, value) in layouts[0])
            shared.SetProperty(name, name == ColourAxis ? scales.MaxBy(scale => scale?["cmax"]) : value);
        shared.SetProperty("height", (layouts[0].GetValueOrDefault("height") as int? ?? 420) + Height);
        return shared;
    }
}
