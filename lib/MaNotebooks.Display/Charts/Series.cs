namespace MaNotebooks.Display;

/// <summary>How a series is drawn.</summary>
public enum SeriesStyle
{
    /// <summary>A line with a marker on each point, or on some if there are many.</summary>
    Curve,

    /// <summary>Markers alone.</summary>
    Points,

    /// <summary>A dashed line, for a bound or a formula.</summary>
    Reference,

    /// <summary>A line with no markers, for a function known everywhere.</summary>
    Line,

    /// <summary>A marker on a stalk from zero, for the entries of a vector.</summary>
    Stems,
}

/// <summary>One named set of points in a chart.</summary>
/// <param name="Name">Its entry in the legend.</param>
/// <param name="Points">The points, in order.</param>
/// <param name="Style">How they are drawn.</param>
public sealed record Series(string Name, IReadOnlyList<(double X, double Y)> Points, SeriesStyle Style = SeriesStyle.Curve)
{
    /// <summary>A function at given values of x.</summary>
    public static Series Of(string name, IEnumerable<double> xs, Func<double, double> y, SeriesStyle style = SeriesStyle.Curve) =>
        new(name, [.. xs.Select(x => (x, y(x)))], style);

    /// <summary>Values against their index, counted from <paramref name="first"/>.</summary>
    public static Series Indexed(string name, IEnumerable<double> ys, int first = 0, SeriesStyle style = SeriesStyle.Curve) =>
        new(name, [.. ys.Select((y, i) => ((double)first + i, y))], style);
}
