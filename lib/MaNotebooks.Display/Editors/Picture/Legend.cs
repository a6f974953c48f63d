namespace MaNotebooks.Display;

/// <summary>The names of a picture's traces, in centred rows.</summary>
internal sealed class Legend
{
    private const double RowHeight = 20, SampleWidth = 36, LetterWidth = 6.6, Gap = 14;
    private readonly List<List<(string Name, ScatterLayer Layer)>> rows = [];
    private readonly double width;

    public Legend(IEnumerable<(string Name, ScatterLayer Layer)> entries, double width)
    {
        this.width = width;
        foreach (var entry in entries)
        {
            if (rows is [] || rows[^1].Append(entry).Sum(other => WidthOf(other.Name)) > width)
                rows.Add([]);
            rows[^1].Add(entry);
        }
    }

    public double Height => rows.Count * RowHeight;

    public void Draw(Svg svg, double top)
    {
        foreach (var (index, row) in rows.Index())
        {
            double x = (width - row.Sum(entry => WidthOf(entry.Name))) / 2;
            double y = top + (index + 0.5) * RowHeight;
            foreach (var (name, layer) in row)
            {
                layer.DrawSample(svg, x + SampleWidth / 2, y);
                svg.Text(name, x + SampleWidth, y, anchor: "start");
                x += WidthOf(name);
            }
        }
    }

    // No font is at hand, so a name's width is a guess from its length.
    private static double WidthOf(string name) => SampleWidth + LetterWidth * Svg.PlainText(name).Length + Gap;
}
