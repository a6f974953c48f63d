using System.Text;

namespace MaNotebooks.Display;

/// <summary>Draws a trace of lines, markers, error bars and labels.</summary>
internal sealed class ScatterLayer(Field trace, string defaultColour)
{
    private readonly string mode = trace["mode"].Text("lines+markers");
    private readonly string colour = trace["line"]["color"].Text(trace["marker"]["color"].Text(defaultColour));

    private bool HasLine => mode.Contains("lines", StringComparison.Ordinal);

    private bool HasMarkers => mode.Contains("markers", StringComparison.Ordinal);

    /// <summary>Whether the trace is of this kind, with numbers and not names or dates on its axes.</summary>
    public static bool Draws(Field trace) => trace["type"].Text() is "scatter" or "scattergl" && trace["x"].Exists
        && trace["x"].Items.Concat(trace["y"].Items)
            .All(value => double.IsFinite(value.Number()) || value.Text() is "" or "NaN" or "Infinity" or "-Infinity");

    public void Draw(Svg svg, Panel panel)
    {
        (double X, double Y)[] points =
            [.. trace["x"].Numbers.Select(panel.X.Pixel).Zip(trace["y"].Numbers.Select(panel.Y.Pixel))];
        if (HasLine)
            DrawLine(svg, points);
        DrawErrorBars(svg, panel, points);
        if (HasMarkers)
            DrawMarkers(svg, points);
        if (!mode.Contains("text", StringComparison.Ordinal))
            return;
        foreach (var (point, label) in points.Zip(trace["text"].Items).Where(pair => IsShown(pair.First)))
            svg.Text(label.Text(), point.X, point.Y - 12);
    }

    /// <summary>The trace's sample in a legend, centred on a point.</summary>
    public void DrawSample(Svg svg, double x, double y)
    {
        if (HasLine)
            DrawLine(svg, [(x - 14, y), (x + 14, y)]);
        if (HasMarkers)
            new Marker(trace["marker"], colour).Draw(svg, [(0, x, y, 0)], largest: 14);
    }

    private static bool IsShown((double X, double Y) point) => double.IsFinite(point.X + point.Y);

    private void DrawLine(Svg svg, (double X, double Y)[] points)
    {
        var path = new StringBuilder();
        bool penIsDown = false;
        foreach (var point in points)
        {
            if (IsShown(point))
                path.Append(Invariant($"{(penIsDown ? 'L' : 'M')}{point.X:0.#} {point.Y:0.#}"));
            penIsDown = IsShown(point);
        }

        string dash = trace["line"]["dash"].Text("solid");
        string dashes = dash switch { "solid" => "none", "dot" => "3 3", "dashdot" => "9 3 3 3", _ => "9 9" };
        string paint = Svg.Paint(colour, trace["line"]["width"].Number(2));
        svg.Add($"<path d='{path}' {paint} stroke-linejoin='round' stroke-dasharray='{dashes}'/>");
    }

    private void DrawErrorBars(Svg svg, Panel panel, (double X, double Y)[] points)
    {
        Field bars = trace["error_y"];
        double[] above = bars["array"].Numbers;
        double[] below = bars["arrayminus"].Exists ? bars["arrayminus"].Numbers : above;
        foreach (var (point, value, (up, down)) in points.Zip(trace["y"].Numbers, above.Zip(below)))
        {
            double top = panel.Y.Pixel(value + up), bottom = panel.Y.Pixel(value - down);

            // An interval that reaches zero has no lower end on a logarithmic axis.
            if (!double.IsFinite(bottom))
                bottom = panel.Box.Bottom + 1;
            if (IsShown((point.X, top)))
                svg.Add($"<path d='M{point.X - 3:0.#} {top:0.#}h6m-3 0V{bottom:0.#}m-3 0h6' {Svg.Paint(colour)}/>");
        }
    }

    private void DrawMarkers(Svg svg, (double X, double Y)[] points)
    {
        var marker = new Marker(trace["marker"], colour);
        double most = trace["marker"]["maxdisplayed"].Number(0);
        int stride = most > 0 ? (int)Math.Ceiling(points.Length / most) : 1;
        List<(int, double, double, double)> marks = [];
        for (int i = marker.FollowsLine ? 1 : 0; i < points.Length; i += stride)
        {
            var (point, previous) = (points[i], points[Math.Max(0, i - 1)]);
            double heading = IsShown(previous) ? Math.Atan2(point.Y - previous.Y, point.X - previous.X) : 0;
            if (IsShown(point))
                marks.Add((i, point.X, point.Y, double.RadiansToDegrees(heading)));
        }

        marker.Draw(svg, marks);
    }
}
