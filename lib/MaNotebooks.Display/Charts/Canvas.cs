using Plotly.NET;
using Chart = Plotly.NET.CSharp.Chart;

namespace MaNotebooks.Display;

/// <summary>Gathers Plotly.NET traces into panels, and gives them the workbook's layout.</summary>
internal sealed class Canvas
{
    public const string ColourAxis = "coloraxis";

    private readonly List<GenericChart> traces = [];
    private readonly List<object> annotations = [], shapes = [];
    private readonly HashSet<string> legend = [];
    private readonly Plotly.NET.Layout layout = new();
    private readonly int columns, rows;
    private int panel;

    public Canvas(string title, int panels = 1, int height = 420)
    {
        (columns, rows) = (Math.Min(2, panels), (panels + 1) / 2);
        Set("title", new { text = ChartStyle.Text(title), x = 0.5, y = 1, yref = "container", yanchor = "top", pad = new { t = 12 }, font = new { size = 15 } });
        Set("font", new { family = ChartStyle.Font, size = 13, color = ChartStyle.Ink });
        Set("height", height + (rows - 1) * (height - 110));
        Set("margin", new { l = 60, r = 20, t = panels > 1 ? 60 : 44, b = 50 });
        Set("legend", new { orientation = "h", x = 0.5, xanchor = "center", y = 0, yref = "container", yanchor = "bottom" });
        Set("paper_bgcolor", "white");
        Set("plot_bgcolor", "white");
    }

    private string Suffix => panel == 1 ? "" : Invariant($"{panel}");

    public void Set(string property, object value) => layout.SetProperty(property, value);

    /// <summary>Starts the next panel. A square one has the same scale on both axes.</summary>
    public Canvas Panel(Axis x, Axis y, string heading = "", bool square = false, bool bare = false)
    {
        var (row, column) = Math.DivRem(panel++, columns);
        double[] across = columns == 1 ? [0, 1] : column == 0 ? [0, 0.43] : [0.57, 1];
        double gap = rows == 1 ? 0 : 0.36 / rows, tall = (1 - gap * (rows - 1)) / rows, top = 1 - row * (tall + gap);
        var horizontal = Describe(x, across, $"y{Suffix}", bare);
        var vertical = Describe(y, [Math.Max(0, top - tall), top], $"x{Suffix}", bare);
        if (square)
            (vertical["scaleanchor"], vertical["constrain"], horizontal["constrain"]) = ($"x{Suffix}", "domain", "domain");
        Set($"xaxis{Suffix}", horizontal);
        Set($"yaxis{Suffix}", vertical);
        if (heading != "")
        {
            annotations.Add(new
            {
                text = ChartStyle.Text(heading),
                x = 0.5,
                y = 1,
                xref = $"x{Suffix} domain",
                yref = $"y{Suffix} domain",
                yanchor = "bottom",
                showarrow = false
            });
        }

        return this;
    }

    /// <summary>Points, a line or both. A name appears once in the legend, and an empty one not at all.</summary>
    public Trace Scatter(string name, IEnumerable<(double X, double Y)> points, object? line, object? marker)
    {
        var all = points.ToArray();
        var mode = line is null ? StyleParam.Mode.Markers : marker is null ? StyleParam.Mode.Lines : StyleParam.Mode.Lines_Markers;
        Trace trace = Add(Chart.Scatter<double, double, string>(
            all.Select(p => ChartStyle.Round(p.X)).ToArray(), all.Select(p => ChartStyle.Round(p.Y)).ToArray(), mode,
            Name: ChartStyle.Text(name), ShowLegend: name != "" && legend.Add(name), UseDefaults: false));
        trace.SetProperty("line", line ?? new { });
        trace.SetProperty("marker", marker ?? new { });
        trace.SetProperty("legendgroup", ChartStyle.Text(name));
        return trace;
    }

    /// <summary>Marks that show on any background.</summary>
    public void Marks(string name, IEnumerable<(double X, double Y)> points, string symbol, string colour, int size = 11)
    {
        var all = points.ToArray();
        if (all.Length > 0)
        {
            Scatter(name, all, null, new
            {
                symbol,
                size,
                color = colour,
                line = new { color = symbol.EndsWith("-open", StringComparison.Ordinal) ? colour : "black", width = symbol.EndsWith("-open", StringComparison.Ordinal) ? 2 : 1 }
            }).SetProperty("cliponaxis", false);
        }
    }

    /// <summary>A map of values by row (y) and column (x), on the chart's one colour scale.</summary>
    public void Map(IReadOnlyList<double> xs, IReadOnlyList<double> ys, Func<int, int, double> value, int decimals, bool smooth = true)
    {
        double[][] grid = [.. ys.Select((_, row) => xs.Select((_, column) => Math.Round(value(row, column), decimals) + 0).ToArray())];
        Trace trace = Add(Chart.Heatmap<double, double, double, string>(
            grid, X: xs.Select(ChartStyle.Round).ToArray(), Y: ys.Select(ChartStyle.Round).ToArray(), ShowLegend: false, UseDefaults: false));
        trace.SetProperty(ColourAxis, ColourAxis);
        trace.SetProperty("name", "");
        trace.SetProperty("zsmooth", smooth ? "best" : false);
    }

    public void ColourScale(string title, double from, double to) => Set(ColourAxis, new Dictionary<string, object>
    {
        ["colorscale"] = ChartStyle.MapColours,
        ["cmin"] = ChartStyle.Round(from),
        ["cmax"] = ChartStyle.Round(to),
        ["colorbar"] = new { title = new { text = title, side = "right" }, thickness = 12, outlinewidth = 0, len = rows == 1 ? 1 : 0.6 },
    });

    public static Dictionary<string, object>? ColourScaleOf(Plotly.NET.Layout layout) =>
        layout.GetProperties(includeInstanceProperties: false).FirstOrDefault(field => field.Key == ColourAxis).Value as Dictionary<string, object>;

    public void Label(string text, double x, double y, string colour = ChartStyle.Ink) =>
        annotations.Add(new { text, x, y, xref = $"x{Suffix}", yref = $"y{Suffix}", showarrow = false, font = new { color = colour } });

    public void Arrow((double X, double Y) from, (double X, double Y) to, string colour) => annotations.Add(
        new { text = "", ax = from.X, ay = from.Y, x = to.X, y = to.Y, xref = $"x{Suffix}", yref = $"y{Suffix}", axref = $"x{Suffix}", ayref = $"y{Suffix}", arrowhead = 2, arrowwidth = 1.5, arrowcolor = colour });

    public void Shape(string type, (double X, double Y) from, (double X, double Y) to, string colour,
        string fill = "rgba(0,0,0,0)", string layer = "above") => shapes.Add(
        new
        {
            type,
            x0 = from.X,
            y0 = from.Y,
            x1 = to.X,
            y1 = to.Y,
            xref = $"x{Suffix}",
            yref = $"y{Suffix}",
            layer,
            fillcolor = fill,
            line = new { color = colour, width = 1 }
        });

    public GenericChart Finish()
    {
        Set("annotations", annotations);
        Set("shapes", shapes);
        Set("showlegend", legend.Count > 0);
        return GenericChart.setLayout(layout, Chart.Combine(traces));
    }

    private static Dictionary<string, object> Describe(Axis axis, double[] domain, string anchor, bool bare)
    {
        Dictionary<string, object> fields = new()
        {
            ["title"] = new { text = ChartStyle.Text(axis.Title), standoff = 6 },
            ["domain"] = domain,
            ["anchor"] = anchor,
            ["visible"] = !bare,
            ["type"] = axis.IsLogarithmic ? "log" : "linear",
            ["exponentformat"] = "power",
            ["gridcolor"] = ChartStyle.Faint,
            ["linecolor"] = ChartStyle.Ink,
            ["ticks"] = "outside",
            ["mirror"] = true,
            ["zeroline"] = false,
            ["automargin"] = true,
        };
        if (axis is { IsMarkedInDecibels: true, Range: var (lowest, highest) })
            (fields["tickvals"], fields["ticktext"]) = DecibelTicks(lowest, highest);
        else if (axis.IsLogarithmic)
            (fields["dtick"], fields["minor"]) = (1, new { dtick = "D1", ticks = "outside", showgrid = true, gridcolor = "#f4f4f4" });
        if (axis.Range is var (from, to))
            fields["range"] = new[] { from, to }.Select(end => ChartStyle.Round(axis.IsLogarithmic ? Math.Log10(end) : end)).ToArray();
        return fields;
    }

    private static (double[] Values, string[] Labels) DecibelTicks(double lowest, double highest)
    {
        double from = Decibels.FromPower(lowest), to = Decibels.FromPower(highest);
        int step = to - from > 60 ? 10 * (int)Math.Ceiling((to - from) / 120) : 5;
        int first = (int)Math.Floor(from / step), last = (int)Math.Ceiling(to / step);
        int[] levels = [.. Enumerable.Range(first, last - first + 1).Select(index => index * step)];
        return ([.. levels.Select(level => ChartStyle.Round(Decibels.ToPower(level)))], [.. levels.Select(level => Invariant($"{level}").Replace('-', '−'))]);
    }

    private Trace Add(GenericChart chart)
    {
        Trace trace = GenericChart.getTraces(chart).Head;
        trace.SetProperty("xaxis", $"x{Suffix}");
        trace.SetProperty("yaxis", $"y{Suffix}");
        traces.Add(chart);
        return trace;
    }
}
