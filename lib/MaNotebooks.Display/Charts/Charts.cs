using MaNotebooks.Display.Figures;
using MaNotebooks.Display.Figures.Live;

namespace MaNotebooks.Display;

/// <summary>The workbook's charts. Each is a Plotly.NET chart, which a notebook shows when it ends a cell.</summary>
public static partial class Charts
{
    /// <summary>Any curves or points, in the workbook's style. Axes with the same fixed range get the same scale.</summary>
    public static GenericChart Lines(string title, Axis x, Axis y, params Series[] series)
    {
        const int MostMarkers = 24;
        RequireSome(series.Length, "series");
        bool sameScale = x is { IsLogarithmic: false, Range: not null } && y is { IsLogarithmic: false } && x.Range == y.Range;
        var all = series.SelectMany(s => s.Points).ToArray();
        var panel = new Panel(Framed(x, all.Select(p => p.X)), Framed(y, all.Select(p => p.Y)))
        {
            HasEqualScales = sameScale,
        };
        int references = 0, lines = 0;
        Queue<int> looks = SchemeLooks.ForNames([.. series.Where(s => s.Style != SeriesStyle.Reference).Select(s => s.Name)]);
        foreach (var (name, points, style) in series)
        {
            if (style == SeriesStyle.Reference)
            {
                panel.Add(new Curve(name, points, ChartStyle.Reference(references++)));
                continue;
            }

            int look = looks.Dequeue();
            if (style == SeriesStyle.Line)
            {
                Dash dash = lines == 0 ? Dash.Solid : ChartStyle.Dashed(lines - 1);
                panel.Add(new Curve(name, points, ChartStyle.Line(look) with { Dash = dash }));
                lines++;
                continue;
            }

            if (style == SeriesStyle.Stems)
                panel.Add(Stalks(name, points, ChartStyle.Colour(look)));
            bool isCrowded = points.Count > MostMarkers, isJoined = style == SeriesStyle.Curve;
            Marker marker = ChartStyle.Marker(look, size: isCrowded ? 6 : 8) with
            {
                MostShown = isCrowded && isJoined ? MostMarkers / 2 : 0,
            };
            panel.Add(new Curve(name, points, isJoined ? ChartStyle.Line(look) : null, marker));
        }

        return new Figure(title) { Panels = [panel] }.ToChart();
    }

    /// <summary>A slider over some values, with the chart that a function draws for each. The first gives the axes and the title.</summary>
    public static GenericChart Slider<T>(string label, IEnumerable<T> values, Func<T, GenericChart> draw) =>
        Slider(label, values.Select(value => (Invariant($"{value:0.###}"), draw(value))));

    /// <summary>Charts of one kind as the steps of a slider, which needs no kernel. The first chart gives the axes and the title.</summary>
    public static GenericChart Slider(string label, IEnumerable<(string Value, GenericChart Chart)> steps)
    {
        var all = steps.ToArray();
        RequireSome(all.Length, "steps");
        var slider = new Slider(label, [.. all.Select(step => step.Value)]);
        return PlotlySlider.Join(slider, [.. all.Select(step => step.Chart)]);
    }

    // One line, with a gap after each stalk.
    private static Curve Stalks(string name, IEnumerable<(double X, double Y)> points, string colour)
    {
        var stalks = points.SelectMany(point => new[] { (point.X, 0), point, (point.X, double.NaN) });
        return new("", [.. stalks], new Stroke(colour, 1.5)) { Group = name };
    }

    // Marks that show on any background.
    private static void Mark(Panel panel, string name, (double, double)[] points, Marker marker)
    {
        Stroke edge = marker.IsOpen ? new(marker.Colour, 2) : new("black", 1);
        if (points.Length > 0)
            panel.Add(new Curve(name, points, Marker: marker with { Edge = edge }) { OverhangsAxes = true });
    }

    // A logarithmic axis is widened to whole powers of ten, or it could be left with no labelled tick.
    private static Axis Framed(Axis axis, IEnumerable<double> values)
    {
        double[] logs = [.. values.Where(value => value > 0 && double.IsFinite(value)).Select(Math.Log10)];
        if (!axis.IsLogarithmic || axis.Range is not null || logs.Length == 0)
            return axis;
        double low = logs.Min() - 0.08, high = logs.Max() + 0.08;
        (low, high) = Math.Floor(high) - Math.Ceiling(low) >= 1 ? (low, high)
            : (Math.Min(low, Math.Floor(logs.Min())), Math.Max(high, Math.Ceiling(logs.Max())));
        return axis with { Range = (Math.Pow(10, low), Math.Pow(10, high)) };
    }

    private static void RequireSome(int count, string what)
    {
        if (count == 0)
            throw new BadInputException($"There are no {what} to draw.");
    }
}
