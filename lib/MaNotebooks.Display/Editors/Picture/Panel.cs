namespace MaNotebooks.Display;

/// <summary>A pair of axes in a picture, and the traces on them.</summary>
internal sealed class Panel
{
    private const double TickLength = 5, LetterWidth = 7;
    private readonly Field across, up;

    public Panel(Field layout, string xName, string yName, Field[] traces, Box plot)
    {
        (XName, YName, Traces) = (xName, yName, traces);
        across = layout[$"xaxis{xName[1..]}"];
        up = layout[$"yaxis{yName[1..]}"];
        var (left, right) = Domain(across);
        var (bottom, top) = Domain(up);
        double margin = traces.Any(HeatmapLayer.Draws) ? 0 : 0.06;
        X = Scale.For(across, Values("x"), margin, plot.Left + left * plot.Width, plot.Left + right * plot.Width);
        Y = Scale.For(up, Values("y"), margin, plot.Bottom - bottom * plot.Height, plot.Bottom - top * plot.Height);
        if (up["scaleanchor"].Exists)
        {
            double shared = Math.Min(X.PixelsPerUnit, Y.PixelsPerUnit);
            (X, Y) = (X.WithPixelsPerUnit(shared), Y.WithPixelsPerUnit(shared));
        }
    }

    /// <summary>Plotly's name for the axis across: x, x2 and so on.</summary>
    public string XName { get; }

    public string YName { get; }

    public Field[] Traces { get; }

    public Scale X { get; }

    public Scale Y { get; }

    public Box Box => new(X.Start, Y.End, X.End - X.Start, Y.Start - Y.End);

    public void DrawAxes(Svg svg)
    {
        if (across["visible"].IsFalse)
            return;
        foreach (var (x, label) in X.Ticks(across))
        {
            svg.Line(x, Box.Top, x, Box.Bottom, ChartStyle.Faint);
            svg.Line(x, Box.Bottom, x, Box.Bottom + TickLength, ChartStyle.Ink);
            svg.Text(label, x, Box.Bottom + 15);
        }

        int longest = 0;
        foreach (var (y, label) in Y.Ticks(up))
        {
            svg.Line(Box.Left, y, Box.Right, y, ChartStyle.Faint);
            svg.Line(Box.Left - TickLength, y, Box.Left, y, ChartStyle.Ink);
            svg.Text(label, Box.Left - TickLength - 2, y, anchor: "end");
            longest = Math.Max(longest, label.Length);
        }

        svg.Add($"<rect {Box.Attributes} {Svg.Paint(ChartStyle.Ink)}/>");
        svg.Text(across.Title, Box.Left + Box.Width / 2, Box.Bottom + 35, size: 14);
        double titleX = Math.Max(10, Box.Left - 22 - LetterWidth * longest);
        svg.Text(up.Title, titleX, Box.Top + Box.Height / 2, size: 14, upward: true);
    }

    private static (double From, double To) Domain(Field axis) =>
        axis["domain"].Numbers is [var from, var to] ? (from, to) : (0, 1);

    private IEnumerable<double> Values(string axis) =>
        Traces.SelectMany(trace => HeatmapLayer.Draws(trace) ? HeatmapLayer.Edges(trace, axis) : trace[axis].Numbers);
}
