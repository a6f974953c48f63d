using System.Drawing;
using System.Globalization;
using OxyPlot;

namespace MaNotebooks.Display.Figures.Still;

/// <summary>A figure's colours, dashes and markers in OxyPlot's terms, as Plotly draws them.</summary>
internal static class OxyLooks
{
    public static OxyColor Ink => OxyColor.Parse(ChartStyle.Ink);

    public static PlotModel NewModel() => new()
    {
        DefaultFontSize = ChartStyle.TextSize,
        TextColor = Ink,
        Padding = new(0),
        PlotAreaBorderColor = OxyColors.Undefined,
    };

    /// <summary>A colour by its name, as #rrggbb, or as rgb() or rgba(). Any other is ink.</summary>
    public static OxyColor Colour(string css)
    {
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        try
        {
            if (css.Split(['(', ',', ')']) is ["rgb" or "rgba", var red, var green, var blue, .. var alpha, _])
            {
                double opacity = alpha is [var stated] ? Number(stated) : 1;
                return OxyColor.FromArgb(
                    (byte)(255 * opacity), (byte)Number(red), (byte)Number(green), (byte)Number(blue));
            }

            return OxyColor.FromUInt32((uint)ColorTranslator.FromHtml(css.Replace("grey", "gray")).ToArgb());
        }
        catch (Exception unknown) when (unknown is FormatException or ArgumentException)
        {
            return Ink;
        }
    }

    public static double[]? Dashes(Dash? dash) => dash switch
    {
        Dash.Dash => [9, 9],
        Dash.Dot => [3, 3],
        Dash.Dashdot => [9, 3, 3, 3],
        _ => null,
    };

    public static (OxyColor Fill, OxyColor Edge, double EdgeWidth) Paint(Marker marker) => marker.IsOpen
        ? (OxyColors.Transparent, Colour(marker.Colour), Math.Max(1, marker.Edge?.Width ?? 0))
        : (Colour(marker.Colour), Colour(marker.Edge?.Colour ?? marker.Colour), marker.Edge?.Width ?? 0);

    /// <summary>OxyPlot has too few markers, so they are outlines, in radii and with y growing downward.</summary>
    public static (MarkerType Type, ScreenPoint[]? Outline) Outline(Symbol? symbol) => symbol switch
    {
        Symbol.Square => Repeated(4, (1, 1)),
        Symbol.Diamond => Repeated(4, (0, 1.3)),
        Symbol.TriangleUp => Repeated(3, (0, -1.2)),
        Symbol.TriangleDown => Repeated(3, (0, 1.2)),
        Symbol.TriangleLeft => Repeated(3, (-1.2, 0)),
        Symbol.Pentagon => Repeated(5, (0, -1)),
        Symbol.Hexagon => Repeated(6, (0, -1)),
        Symbol.Star => Repeated(5, (0, -1.4), (0.31, -0.43)),
        Symbol.Hexagram => Repeated(6, (0, -1.32), (0.38, -0.66)),
        Symbol.Cross => Repeated(4, (1.2, -0.4), (1.2, 0.4), (0.4, 0.4)),
        Symbol.X => Repeated(4, (0.57, 0), (1.13, 0.57), (0.57, 1.13)),
        Symbol.Bowtie => Repeated(2, (1, 1), (1, -1), (0, 0)),
        _ => (MarkerType.Circle, null),
    };

    // The corners, turned about the centre in equal steps.
    private static (MarkerType, ScreenPoint[]) Repeated(int times, params (double X, double Y)[] corners)
    {
        var turned =
            from step in Enumerable.Range(0, times)
            from corner in corners
            select new Complex(corner.X, corner.Y) * Complex.FromPolarCoordinates(1, Math.Tau * step / times);
        return (MarkerType.Custom, [.. turned.Select(point => new ScreenPoint(point.Real, point.Imaginary))]);
    }
}
