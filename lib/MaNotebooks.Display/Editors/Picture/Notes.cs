namespace MaNotebooks.Display;

/// <summary>Draws the shapes, labels and arrows that a figure's layout puts on a panel.</summary>
internal static class Notes
{
    /// <summary>Draws the shapes of one layer: "below" the traces, or "above" them.</summary>
    public static void DrawShapes(Svg svg, Field layout, Panel panel, string layer)
    {
        foreach (Field shape in On(panel, layout["shapes"]).Where(shape => shape["layer"].Text("above") == layer))
        {
            var (x0, y0) = Place(panel, shape, "x0", "y0");
            var (x1, y1) = Place(panel, shape, "x1", "y1");
            var box = new Box(Math.Min(x0, x1), Math.Min(y0, y1), Math.Abs(x1 - x0), Math.Abs(y1 - y0));
            string colour = shape["line"]["color"].Text(ChartStyle.Ink);
            string paint = Svg.Paint(colour, shape["line"]["width"].Number(1), shape["fillcolor"].Text("none"));
            if (shape["type"].Text() == "line")
                svg.Line(x0, y0, x1, y1, colour);
            else if (shape["type"].Text() == "circle")
                svg.Add($"<rect {box.Attributes} rx='{box.Width / 2:0.#}' ry='{box.Height / 2:0.#}' {paint}/>");
            else if (shape["type"].Text() == "rect")
                svg.Add($"<rect {box.Attributes} {paint}/>");
        }
    }

    public static void DrawAnnotations(Svg svg, Field layout, Panel panel)
    {
        foreach (Field note in On(panel, layout["annotations"]))
        {
            var (x, y) = Place(panel, note, "x", "y");
            if (note["axref"].Exists)
                DrawArrow(svg, Place(panel, note, "ax", "ay"), (x, y), note["arrowcolor"].Text(ChartStyle.Ink));
            double lift = note["yanchor"].Text() == "bottom" ? 10 : 0;
            svg.Text(note["text"].Text(), x, y - lift, colour: note["font"]["color"].Text(ChartStyle.Ink));
        }
    }

    private static IEnumerable<Field> On(Panel panel, Field notes) =>
        notes.Items.Where(note => note["xref"].Text("x").Split(' ')[0] == panel.XName);

    // A reference such as "x2 domain" counts from 0 to 1 across the panel.
    private static (double X, double Y) Place(Panel panel, Field note, string xField, string yField)
    {
        double Along(Scale scale, string reference, string field) =>
            note[reference].Text().EndsWith("domain", StringComparison.Ordinal)
            ? double.Lerp(scale.Start, scale.End, note[field].Number(0))
            : scale.Pixel(note[field].Number(0));
        return (Along(panel.X, "xref", xField), Along(panel.Y, "yref", yField));
    }

    private static void DrawArrow(Svg svg, (double X, double Y) from, (double X, double Y) to, string colour)
    {
        double degrees = double.RadiansToDegrees(Math.Atan2(to.Y - from.Y, to.X - from.X));
        string place = Invariant($"translate({to.X:0.#} {to.Y:0.#})rotate({degrees:0})");
        svg.Line(from.X, from.Y, to.X, to.Y, colour, width: 1.5);
        svg.Add($"<path transform='{place}' d='M0 0L-9 4V-4Z' {Svg.Paint(colour, fill: colour)}/>");
    }
}
