namespace MaNotebooks.Display;

/// <summary>The marks on a trace's points, in Plotly's shapes.</summary>
internal sealed class Marker(Field style, string traceColour)
{
    // Each outline is for a marker of size 20, about its point.
    private static readonly Dictionary<string, string> Outlines = new()
    {
        ["circle"] = "M10 0A10 10 0 1 1-10 0A10 10 0 1 1 10 0",
        ["square"] = "M-10-10H10V10H-10Z",
        ["diamond"] = "M13 0L0 13L-13 0L0-13Z",
        ["triangle-up"] = "M-12 6H12L0-12Z",
        ["triangle-down"] = "M-12-6H12L0 12Z",
        ["x"] = "M0 5L6 11L11 6L5 0L11-6L6-11L0-5L-6-11L-11-6L-5 0L-11 6L-6 11Z",
        ["cross"] = "M4 4H12V-4H4V-12H-4V-4H-12V4H-4V12H4Z",
        ["star"] = "M0-14L3-4H13L5 2L8 11L0 5L-8 11L-5 2L-13-4H-3Z",
        ["hexagon"] = "M0-10L9-5V5L0 10L-9 5V-5Z",
        ["arrow"] = "M0 0L-19 6V-6Z",
    };

    /// <summary>Whether the marker points along its line, so that the first point has none.</summary>
    public bool FollowsLine => style["angleref"].Text() == "previous";

    /// <summary>Draws marks, each with its place in the trace, since a trace may give every point its own size.</summary>
    public void Draw(Svg svg, IEnumerable<(int Index, double X, double Y, double Degrees)> marks,
        double largest = double.MaxValue)
    {
        string symbol = style["symbol"].Text("circle");
        string shape = symbol.Replace("-open", "", StringComparison.Ordinal);
        string outline = Outlines.GetValueOrDefault(shape, Outlines["circle"]);
        string colour = style["color"].Text(traceColour);
        double edge = style["line"]["width"].Number(0);
        double[] sizes = style["size"].Numbers;
        string paint = symbol == shape
            ? Svg.Paint(style["line"]["color"].Text(colour), edge, colour)
            : Svg.Paint(colour, Math.Max(1, edge));

        svg.Add($"<g {paint}>");
        foreach (var (index, x, y, degrees) in marks)
        {
            double size = Math.Min(largest, index < sizes.Length ? sizes[index] : style["size"].Number(6));
            string turn = FollowsLine ? Invariant($"rotate({degrees:0})") : "";
            string steadyEdge = symbol == shape && edge == 0 ? "" : " vector-effect='non-scaling-stroke'";
            svg.Add(
                $"<path transform='translate({x:0.#} {y:0.#}){turn}scale({size / 20:0.##})' d='{outline}'{steadyEdge}/>");
        }

        svg.Add($"</g>");
    }
}
