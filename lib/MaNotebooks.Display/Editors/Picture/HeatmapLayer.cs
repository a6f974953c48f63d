using System.Drawing;

namespace MaNotebooks.Display;

/// <summary>Draws maps on a figure's one colour scale, and the bar that explains it.</summary>
internal sealed class HeatmapLayer(Field colourAxis)
{
    public const double BarRoom = 80;
    private const int Shades = 96;

    private static readonly Color[] Viridis = [.. ((int[])
        [0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725]).Select(Color.FromArgb)];

    // The last colour is for a cell with no value.
    private static readonly Color[] Palette = [.. Enumerable.Range(0, Shades).Select(Shade), Color.White];

    private readonly double lowest = colourAxis["cmin"].Number(0), highest = colourAxis["cmax"].Number(1);

    /// <summary>Whether the trace is a map on the shared colour scale, as the workbook's maps are.</summary>
    public static bool Draws(Field trace) => trace["type"].Text() == "heatmap" && trace[Canvas.ColourAxis].Exists
        && trace["x"].Items.Any() && trace["y"].Items.Any();

    /// <summary>Where a map starts and ends on an axis: half a cell past its first and last values.</summary>
    public static double[] Edges(Field trace, string axis)
    {
        double[] centres = trace[axis].Numbers;
        double half = centres.Length > 1 ? (centres[^1] - centres[0]) / (centres.Length - 1) / 2 : 0.5;
        return [centres[0] - half, centres[^1] + half];
    }

    public void Draw(Svg svg, Panel panel, Field trace)
    {
        double[] xs = [.. Edges(trace, "x").Select(panel.X.Pixel)];
        double[] ys = [.. Edges(trace, "y").Select(panel.Y.Pixel)];
        List<byte[]> rows = [.. trace["z"].Items.Select(row => row.Numbers.Select(ShadeOf).ToArray())];
        if (ys[0] > ys[1])
            rows.Reverse();
        if (xs[0] > xs[1])
            rows.ForEach(Array.Reverse);
        var box = new Box(xs.Min(), ys.Min(), xs.Max() - xs.Min(), ys.Max() - ys.Min());
        DrawImage(svg, box, rows, smooth: trace["zsmooth"].Text() == "best");
    }

    /// <summary>Draws the bar to the right of the plot.</summary>
    public void DrawBar(Svg svg, Box plot)
    {
        var bar = new Box(plot.Right + 14, plot.Top, 12, plot.Height);
        DrawImage(svg, bar, [.. Enumerable.Range(0, Shades).Reverse().Select(shade => (byte[])[(byte)shade])],
            smooth: true);
        var scale = Scale.For(default, [lowest, highest], margin: 0, bar.Bottom, bar.Top);
        foreach (var (y, label) in scale.Ticks(colourAxis["colorbar"]))
            svg.Text(label, bar.Right + 4, y, anchor: "start");
        svg.Text(colourAxis["colorbar"].Title, plot.Right + BarRoom + 4, bar.Top + bar.Height / 2, upward: true);
    }

    private static void DrawImage(Svg svg, Box box, List<byte[]> rows, bool smooth)
    {
        string look = $"preserveAspectRatio='none' style='image-rendering:{(smooth ? "auto" : "pixelated")}'";
        svg.Add($"<image {box.Attributes} {look} href='{Png.DataUrl(rows, Palette)}'/>");
    }

    private static Color Shade(int shade)
    {
        double place = shade * (Viridis.Length - 1.0) / (Shades - 1);
        int below = Math.Min((int)place, Viridis.Length - 2);
        var (from, to) = (Viridis[below], Viridis[below + 1]);
        int Mix(byte first, byte second) => (int)Math.Round(double.Lerp(first, second, place - below));
        return Color.FromArgb(Mix(from.R, to.R), Mix(from.G, to.G), Mix(from.B, to.B));
    }

    private byte ShadeOf(double value)
    {
        double share = highest > lowest ? Math.Clamp((value - lowest) / (highest - lowest), 0, 1) : 0.5;
        return (byte)(double.IsNaN(value) ? Shades : Math.Round(share * (Shades - 1)));
    }
}
