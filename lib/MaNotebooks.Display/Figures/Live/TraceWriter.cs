using System.Globalization;
using Plotly.NET;
using static MaNotebooks.Display.Figures.Live.PlotlyWords;
using Chart = Plotly.NET.CSharp.Chart;

namespace MaNotebooks.Display.Figures.Live;

/// <summary>Turns curves and maps into Plotly's traces.</summary>
internal static class TraceWriter
{
    /// <summary>A chart of one trace for each curve and map of a panel, on the axes of these names.</summary>
    public static IEnumerable<GenericChart> Traces(Panel panel, HashSet<Curve> legend, string x, string y)
    {
        foreach (Layer layer in panel.Layers.Where(layer => layer is Curve or Heatmap))
        {
            GenericChart chart = layer is Curve curve ? Scatter(curve, legend.Contains(curve)) : Map((Heatmap)layer);
            Set(chart, new() { ["xaxis"] = x, ["yaxis"] = y });
            yield return chart;
        }
    }

    public static object Describe(Stroke? line) => Stated(new()
    {
        ["color"] = line?.Colour,
        ["width"] = line?.Width,
        ["dash"] = line?.Dash is { } dash and not Dash.None ? Name(dash) : null,
    });

    private static GenericChart Scatter(Curve curve, bool isInLegend)
    {
        GenericChart chart = Chart.Scatter<double, double, string>(
            Rounded(curve.Points.Select(point => point.X)), Rounded(curve.Points.Select(point => point.Y)),
            StyleParam.Mode.Markers, Name: Escape(curve.Name), ShowLegend: isInLegend, UseDefaults: false);
        string?[] modes =
        [
            curve.Line is { Dash: not Dash.None } ? "lines" : null,
            curve.Marker is null ? null : "markers",
            curve.PointLabels is null ? null : "text",
        ];
        Set(chart, new()
        {
            ["mode"] = string.Join('+', modes.OfType<string>()),
            ["line"] = Describe(curve.Line),
            ["marker"] = Describe(curve.Marker),
            ["legendgroup"] = Escape(curve.Group),
            ["cliponaxis"] = curve.OverhangsAxes ? false : null,
            ["error_y"] = curve.Errors is { } errors ? ErrorBars(errors, curve.Colour) : null,
            ["text"] = curve.PointLabels?.Select(label => NumberOrText(label.Text)).ToArray(),
            ["textposition"] = curve.PointLabels?.Select(label => Name(label.Side)).ToArray(),
            ["hovertext"] = curve.HoverTexts?.Select(Escape).ToArray(),
            ["hoverinfo"] = curve.HoverTexts is null ? null : "x+text+name",
        });
        return chart;
    }

    private static GenericChart Map(Heatmap map)
    {
        GenericChart chart = Chart.Heatmap<double, double, double, string>(
            map.Rows, X: Rounded(map.Xs), Y: Rounded(map.Ys), ShowLegend: false, UseDefaults: false);
        Set(chart, new() { [ColourAxis] = ColourAxis, ["name"] = "", ["zsmooth"] = "best" });
        return chart;
    }

    private static Dictionary<string, object?> Describe(Marker? marker) => marker is null ? [] : Stated(new()
    {
        ["color"] = marker.Colour,
        ["symbol"] = marker.IsOpen ? Name(marker.Symbol ?? Symbol.Circle) + Open
            : marker.Symbol is { } symbol ? Name(symbol) : null,
        ["angleref"] = marker.Symbol == Symbol.Arrow ? "previous" : null,
        ["size"] = (object?)marker.Sizes ?? marker.Size,
        ["maxdisplayed"] = marker.MostShown,
        ["line"] = marker.Edge is null ? null : Describe(marker.Edge),

        // Plotly fades markers that have a size each.
        ["opacity"] = marker.Sizes is null ? null : 1,
    });

    private static object ErrorBars(IReadOnlyList<(double Below, double Above)> errors, string color) => new
    {
        symmetric = false,
        array = Rounded(errors.Select(error => error.Above)),
        arrayminus = Rounded(errors.Select(error => error.Below)),
        color,
        thickness = 1,
        width = 3,
    };

    private static object NumberOrText(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int number) ? number : Escape(text);

    private static double[] Rounded(IEnumerable<double> values) => [.. values.Select(ChartStyle.Round)];

    private static Dictionary<string, object?> Stated(Dictionary<string, object?> fields) =>
        fields.Where(field => field.Value is not null).ToDictionary();

    private static void Set(GenericChart chart, Dictionary<string, object?> fields)
    {
        foreach (var (name, value) in Stated(fields))
            GenericChart.getTraces(chart).Head.SetProperty(name, value);
    }
}
