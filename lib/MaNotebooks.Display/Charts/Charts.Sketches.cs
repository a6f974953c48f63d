using MaNotebooks.Display.Figures;
using MaNotebooks.Display.Figures.Live;

namespace MaNotebooks.Display;

// Pictures of plain numbers and functions, for a first look at an idea.
public static partial class Charts
{
    /// <summary>Complex numbers as arrows laid head to tail, with their sum.</summary>
    /// <param name="title">The chart's title.</param>
    /// <param name="values">One for each path, in order.</param>
    public static GenericChart Arrows(string title, params Complex[] values)
    {
        RequireSome(values.Length, "values");
        double reach = 1.1 * values.Sum(value => value.Magnitude);
        var panel = new Panel(Axis.Between("real part", -reach, reach), Axis.Between("imaginary part", -reach, reach))
        {
            HasEqualScales = true,
        };

        // Curves with arrowheads as markers, because a slider switches only curves and maps.
        void Draw(string name, Complex from, Complex to, string colour, double width) => panel.Add(new Curve(
            name, [(from.Real, from.Imaginary), (to.Real, to.Imaginary)],
            new Stroke(colour, width), new Marker(colour, 8 + 2 * width, Symbol.Arrow)));

        if (values.Length > 1)
            Draw("sum", Complex.Zero, values.Aggregate(Complex.Add), "#bbbbbb", width: 8);
        Complex tip = Complex.Zero;
        foreach (var (index, value) in values.Index())
        {
            Draw(Invariant($"path {index + 1}"), tip, tip + value, ChartStyle.Colour(index), width: 2.5);
            tip += value;
        }

        return new Figure(title, RowHeight: 440) { Panels = [panel] }.ToChart();
    }

    /// <summary>A function of two numbers, as a map of colours.</summary>
    /// <param name="title">The chart's title.</param>
    /// <param name="x">The axis across, with its range.</param>
    /// <param name="y">The axis up, with its range.</param>
    /// <param name="colour">What the colour shows. Its range is fitted to the values if left out.</param>
    /// <param name="value">The function, of x and y.</param>
    public static GenericChart Map(string title, Axis x, Axis y, Axis colour, Func<double, double, double> value) =>
        Map(title, x, y, colour, value, []);

    /// <summary>A map with points marked on it.</summary>
    /// <param name="title">The chart's title.</param>
    /// <param name="x">The axis across, with its range.</param>
    /// <param name="y">The axis up, with its range.</param>
    /// <param name="colour">What the colour shows. Its range is fitted to the values if left out.</param>
    /// <param name="value">The function, of x and y.</param>
    /// <param name="marks">Each series gets a marker of its own, and an entry in the legend.</param>
    public static GenericChart Map(
        string title, Axis x, Axis y, Axis colour, Func<double, double, double> value, params Series[] marks)
    {
        const int Samples = 61;
        static double[] Along(Axis axis) => axis is { IsLogarithmic: false, Range: var (from, to) }
            ? MathNet.Numerics.Generate.LinearSpaced(Samples, from, to)
            : throw new BadInputException($"The axis '{axis.Title}' of a map must be linear, and needs a range.");
        double[] xs = Along(x), ys = Along(y);
        double[][] rows = [.. ys.Select(up => xs.Select(across => value(across, up)).ToArray())];
        double[] finite = [.. rows.SelectMany(row => row).Where(double.IsFinite)];
        RequireSome(finite.Length, "finite values");
        var (lowest, highest) = colour.Range ?? (finite.Min(), finite.Max());

        // A hundred shades or more are as many as an eye can tell apart.
        int decimals = highest > lowest ? (int)Math.Clamp(Math.Ceiling(2 - Math.Log10(highest - lowest)), 0, 15) : 3;
        double Shown(int row, int column) => double.IsFinite(rows[row][column]) ? rows[row][column] : Math.Clamp(rows[row][column], lowest, highest);
        var panel = new Panel(x, y) { HasEqualScales = x.Range == y.Range };
        panel.Add(Heatmap.Of(xs, ys, Shown, decimals));
        foreach (var (index, series) in marks.Index())
            Mark(panel, series.Name, [.. series.Points], ChartStyle.Marker(index, size: 11) with { Colour = "white" });
        return new Figure(title) { Panels = [panel], ColourScale = new(colour.Title, lowest, highest) }.ToChart();
    }
}
