using static MaNotebooks.Display.Figures.Live.PlotlyWords;

namespace MaNotebooks.Display.Figures.Live;

/// <summary>Turns a figure into a Plotly.NET chart, in the workbook's layout.</summary>
internal static class PlotlyWriter
{
    public static GenericChart ToChart(this Figure figure)
    {
        HashSet<Curve> legend = new(figure.Legend, ReferenceEqualityComparer.Instance);
        Plotly.NET.Layout layout = Frame(figure);
        List<GenericChart> traces = [];
        List<object> annotations = [], shapes = [];
        foreach (var (index, panel) in figure.Panels.Index())
        {
            // Plotly's axes are x, x2, x3 and so on.
            string suffix = index == 0 ? "" : Invariant($"{index + 1}"), x = $"x{suffix}", y = $"y{suffix}";
            var (across, up) = Domains(figure, index);
            layout.SetProperty($"xaxis{suffix}", Describe(panel.X, panel, across, anchor: y));
            layout.SetProperty($"yaxis{suffix}", Describe(panel.Y, panel, up, anchor: x, scaleAnchor: x));
            traces.AddRange(TraceWriter.Traces(panel, legend, x, y));
            annotations.AddRange(Annotations(panel, x, y));
            shapes.AddRange(panel.Layers.OfType<Shape>().Select(shape => Describe(shape, x, y)));
        }

        layout.SetProperty("annotations", annotations);
        layout.SetProperty("shapes", shapes);
        layout.SetProperty("showlegend", legend.Count > 0);
        if (figure.ColourScale is { } scale)
            layout.SetProperty(ColourAxis, Describe(scale, length: figure.Rows == 1 ? 1 : 0.6));
        return GenericChart.setLayout(layout, Plotly.NET.CSharp.Chart.Combine(traces));
    }

    private static Plotly.NET.Layout Frame(Figure figure)
    {
        var layout = new Plotly.NET.Layout();
        layout.SetProperty("title", new
        {
            text = Escape(figure.Title),
            x = 0.5,
            y = 1,
            yref = "container",
            yanchor = "top",
            pad = new { t = 12 },
            font = new { size = ChartStyle.TitleSize },
        });
        layout.SetProperty("font",
            new { family = ChartStyle.Font, size = ChartStyle.TextSize, color = ChartStyle.Ink });
        layout.SetProperty("height", figure.Height);
        layout.SetProperty("margin", new { l = 60, r = 20, t = figure.Panels.Count > 1 ? 60 : 44, b = 50 });
        layout.SetProperty("legend",
            new { orientation = "h", x = 0.5, xanchor = "center", y = 0, yref = "container", yanchor = "bottom" });
        layout.SetProperty("paper_bgcolor", "white");
        layout.SetProperty("plot_bgcolor", "white");
        return layout;
    }

    // A panel's share of the width, and of the height from the bottom.
    private static (double[] Across, double[] Up) Domains(Figure figure, int panel)
    {
        var (row, column) = Math.DivRem(panel, figure.Columns);
        double[] across = figure.Columns == 1 ? [0, 1] : column == 0 ? [0, 0.43] : [0.57, 1];
        double gap = figure.Rows == 1 ? 0 : 0.36 / figure.Rows;
        double height = (1 - gap * (figure.Rows - 1)) / figure.Rows;
        double top = 1 - row * (height + gap);
        return (across, [Math.Max(0, top - height), top]);
    }

    private static Dictionary<string, object> Describe(
        Axis axis, Panel panel, double[] domain, string anchor, string? scaleAnchor = null)
    {
        Dictionary<string, object> fields = new()
        {
            ["title"] = new { text = Escape(axis.Title), standoff = 6 },
            ["domain"] = domain,
            ["anchor"] = anchor,
            ["visible"] = !panel.HidesAxes,
            ["type"] = axis.IsLogarithmic ? "log" : "linear",
            ["exponentformat"] = "power",
            ["gridcolor"] = ChartStyle.Faint,
            ["linecolor"] = ChartStyle.Ink,
            ["ticks"] = "outside",
            ["mirror"] = true,
            ["zeroline"] = false,
            ["automargin"] = true,
        };
        if (axis.Ticks is { } ticks)
        {
            fields["tickvals"] = ticks.Select(tick => ChartStyle.Round(tick.Value)).ToArray();
            fields["ticktext"] = ticks.Select(tick => Escape(tick.Label)).ToArray();
        }
        else if (axis.IsLogarithmic)
        {
            fields["dtick"] = 1;
            fields["minor"] = new { dtick = "D1", ticks = "outside", showgrid = true, gridcolor = ChartStyle.Fainter };
        }

        if (axis.Range is var (from, to))
            fields["range"] = new[] { ChartStyle.Round(axis.Place(from)), ChartStyle.Round(axis.Place(to)) };
        if (panel.HasEqualScales)
            fields["constrain"] = "domain";
        if (panel.HasEqualScales && scaleAnchor is not null)
            fields["scaleanchor"] = scaleAnchor;
        return fields;
    }

    private static Dictionary<string, object> Describe(ColourScale scale, double length) => new()
    {
        ["colorscale"] = "Viridis",
        ["cmin"] = ChartStyle.Round(scale.From),
        ["cmax"] = ChartStyle.Round(scale.To),
        ["colorbar"] = new
        {
            title = new { text = Escape(scale.Title), side = "right" },
            thickness = 12,
            outlinewidth = 0,
            len = length,
        },
    };

    private static object Describe(Shape shape, string xref, string yref) => new
    {
        type = Name(shape.Kind),
        x0 = shape.From.X,
        y0 = shape.From.Y,
        x1 = shape.To.X,
        y1 = shape.To.Y,
        xref,
        yref,
        layer = shape.IsBehindCurves ? "below" : "above",
        fillcolor = shape.Fill ?? "rgba(0,0,0,0)",
        line = TraceWriter.Describe(shape.Edge),
    };

    // Unlike a shape, an annotation on a logarithmic axis is placed by its exponent.
    private static IEnumerable<object> Annotations(Panel panel, string xref, string yref)
    {
        if (panel.Heading != "")
        {
            yield return new
            {
                text = Escape(panel.Heading),
                x = 0.5,
                y = 1,
                xref = $"{xref} domain",
                yref = $"{yref} domain",
                yanchor = "bottom",
                showarrow = false,
            };
        }

        foreach (Layer layer in panel.Layers)
        {
            if (layer is Label label)
            {
                var (x, y) = (panel.X.Place(label.At.X), panel.Y.Place(label.At.Y));
                var font = new { color = label.Colour };
                yield return new { text = Markup(label.Runs), x, y, xref, yref, showarrow = false, font };
            }
            else if (layer is Arrow arrow)
            {
                yield return new
                {
                    text = "",
                    ax = panel.X.Place(arrow.From.X),
                    ay = panel.Y.Place(arrow.From.Y),
                    x = panel.X.Place(arrow.To.X),
                    y = panel.Y.Place(arrow.To.Y),
                    xref,
                    yref,
                    axref = xref,
                    ayref = yref,
                    arrowhead = 2,
                    arrowwidth = ChartStyle.ArrowWidth,
                    arrowcolor = arrow.Colour,
                };
            }
        }
    }
}
