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
        var canvas = new Canvas(title).Panel(Framed(x, series.SelectMany(s => s.Points).Select(p => p.X)),
            Framed(y, series.SelectMany(s => s.Points).Select(p => p.Y)), square: sameScale);
        string[] dashes = ["dash", "dot", "dashdot"];
        int references = 0, lines = 0;
        Queue<int> looks = SchemeLooks.ForNames([.. series.Where(s => s.Style != SeriesStyle.Reference).Select(s => s.Name)]);
        foreach (var (name, points, style) in series)
        {
            if (style == SeriesStyle.Reference)
            {
                canvas.Scatter(name, points, new { color = "#555555", width = 1.5, dash = dashes[references++ % dashes.Length] }, null);
                continue;
            }

            int look = looks.Dequeue();
            string color = ChartStyle.Colour(look), symbol = ChartStyle.Symbol(look);
            if (style == SeriesStyle.Line)
            {
                canvas.Scatter(name, points, new { color, width = 2, dash = lines++ == 0 ? "solid" : dashes[(lines - 2) % dashes.Length] }, null);
                continue;
            }

            if (style == SeriesStyle.Stems)
                DrawStalks(canvas, name, points, color);
            bool crowded = points.Count > MostMarkers;
            canvas.Scatter(name, points, style == SeriesStyle.Curve ? new { color, width = 2 } : null,
                new { color, symbol, size = crowded ? 6 : 8, maxdisplayed = crowded && style == SeriesStyle.Curve ? MostMarkers / 2 : 0 });
        }

        return canvas.Finish();
    }

    /// <summary>A slider over some values, with the chart that a function draws for each. The first gives the axes and the title.</summary>
    public static GenericChart Slider<T>(string label, IEnumerable<T> values, Func<T, GenericChart> draw) =>
        Slider(label, values.Select(value => (Invariant($"{value:0.###}"), draw(value))));

    /// <summary>Charts of one kind as the steps of a slider, which needs no kernel. The first chart gives the axes and the title.</summary>
    public static GenericChart Slider(string label, IEnumerable<(string Value, GenericChart Chart)> steps)
    {
        var all = steps.ToArray();
        RequireSome(all.Length, "steps");
        var traces = all.SelectMany((step, index) => GenericChart.getTraces(step.Chart).Select(trace => (Step: index, Trace: trace))).ToArray();
        foreach (var (step, trace) in traces)
            trace.SetProperty("visible", step == 0);

        // The steps share the colour scale that reaches highest, so that none is clipped.
        Plotly.NET.Layout[] layouts = [.. all.Select(step => GenericChart.getLayout(step.Chart))];
        var layout = new Plotly.NET.Layout();
        foreach (var (name, value) in layouts[0].GetProperties(includeInstanceProperties: false))
            layout.SetProperty(name, name == Canvas.ColourAxis ? layouts.Select(Canvas.ColourScaleOf).MaxBy(scale => scale?["cmax"]) : value);
        layout.SetProperty("height", (layout.GetProperties(false).FirstOrDefault(field => field.Key == "height").Value as int? ?? 420) + 100);
        layout.SetProperty("sliders", new[]
        {
            new
            {
                currentvalue = new { prefix = $"{ChartStyle.Text(label)}: " },
                pad = new { t = 50 },
                steps = all.Select((step, index) => new
                {
                    label = ChartStyle.Text(step.Value),
                    method = "restyle",
                    args = new object[] { new { visible = traces.Select(trace => trace.Step == index).ToArray() } },
                }).ToArray(),
            },
        });
        return GenericChart.setLayout(layout,
            GenericChart.ofTraceObjects(false, Microsoft.FSharp.Collections.ListModule.OfSeq(traces.Select(entry => entry.Trace))));
    }

    // One line, with a gap after each stalk.
    private static void DrawStalks(Canvas canvas, string name, IEnumerable<(double X, double Y)> points, string color)
    {
        var stalks = points.SelectMany(point => new[] { (point.X, 0), point, (point.X, double.NaN) });
        canvas.Scatter("", stalks, new { color, width = 1.5 }, null).SetProperty("legendgroup", ChartStyle.Text(name));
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
            throw new ArgumentException($"There are no {what} to draw.");
    }
}
