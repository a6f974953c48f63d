using OxyPlot;
using OxyPlot.Series;

namespace MaNotebooks.Display.Figures.Still;

/// <summary>A map as one image. OxyPlot's own heat map does not compress it, and cannot draw a single row.</summary>
internal sealed class MapSeries(Heatmap map, ColourScale scale) : XYAxisSeries
{
    private const int Shades = 96;

    public static OxyPalette Palette { get; } = OxyPalettes.Viridis(Shades);

    /// <summary>A scale with equal ends is widened, so that its one value is in the middle.</summary>
    public static (double From, double To) RangeOf(ColourScale scale) =>
        scale.From < scale.To ? (scale.From, scale.To) : (scale.To - 0.5, scale.From + 0.5);

    public override void Render(IRenderContext rc)
    {
        var (xs, ys) = (Edges(map.Xs), Edges(map.Ys));
        ScreenPoint first = Transform(new DataPoint(xs.First, ys.First));
        ScreenPoint last = Transform(new DataPoint(xs.Last, ys.Last));

        // An image starts at its top left.
        byte[][] rows = [.. map.Rows.Select(row => row.Select(ShadeOf).ToArray())];
        if (first.Y > last.Y)
            Array.Reverse(rows);
        if (first.X > last.X)
            Array.ForEach(rows, Array.Reverse);
        var image = new OxyImage(Png.Encode(rows, [.. Palette.Colors, OxyColors.White]));
        var box = new OxyRect(first, last);
        rc.DrawImage(image, box.Left, box.Top, box.Width, box.Height, opacity: 1, interpolate: true);
    }

    protected override void UpdateMaxMin()
    {
        var (xs, ys) = (Edges(map.Xs), Edges(map.Ys));
        InternalUpdateMaxMin([new DataPoint(xs.First, ys.First), new DataPoint(xs.Last, ys.Last)]);
    }

    // Half a cell past the first and the last value.
    private static (double First, double Last) Edges(IReadOnlyList<double> centres)
    {
        double half = centres.Count > 1 ? (centres[^1] - centres[0]) / (centres.Count - 1) / 2 : 0.5;
        return (centres[0] - half, centres[^1] + half);
    }

    // The colour after the last shade is for a cell with no value.
    private byte ShadeOf(double value)
    {
        var (from, to) = RangeOf(scale);
        return (byte)(double.IsNaN(value) ? Shades : Math.Clamp(Shades * (value - from) / (to - from), 0, Shades - 1));
    }
}
