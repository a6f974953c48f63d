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
        var canvas = new Canvas(title, height: 440);
        canvas.Panel(new("real part") { Range = (-reach, reach) }, new("imaginary part") { Range = (-reach, reach) }, square: true);

        // Lines with arrowheads as markers, because a slider can switch traces but not annotations.
        void Draw(string name, Complex from, Complex to, string color, double width) => canvas.Scatter(
            name, [(from.Real, from.Imaginary), (to.Real, to.Imaginary)], new { color, width },
            new { color, symbol = "arrow", angleref = "previous", size = 8 + 2 * width });

        if (values.Length > 1)
            Draw("sum", Complex.Zero, values.Aggregate(Complex.Add), "#bbbbbb", width: 8);
        Complex tip = Complex.Zero;
        foreach (var (index, value) in values.Index())
        {
            Draw(Invariant($"path {index + 1}"), tip, tip + value, ChartStyle.Colour(index), width: 2.5);
            tip += value;
        }

        return canvas.Finish();
    }

    /// <summary>A function of two numbers, as a map of colours.</summary>
    /// <param name="title">The chart's title.</param>
    /// <param name="x">The axis across, with its range.</param>
    /// <param name="y">The axis up, with its range.</param>
    /// <param name="colour">What the colour shows. Its range is fitted to the values if left out.</param>
    /// <param name="value">The function, of x and y.</param>
    public static GenericChart Map(string title, Axis x, Axis y, Axis colour, Func<double, double, double> value)
    {
        const int Samples = 61;
        static double[] Along(Axis axis) => axis is { IsLogarithmic: false, Range: var (from, to) }
            ? MathNet.Numerics.Generate.LinearSpaced(Samples, from, to)
            : throw new ArgumentException($"The axis '{axis.Title}' of a map must be linear, and needs a range.");
        double[] xs = Along(x), ys = Along(y);
        double[][] rows = [.. ys.Select(up => xs.Select(across => value(across, up)).ToArray())];
        double[] finite = [.. rows.SelectMany(row => row).Where(double.IsFinite)];
        RequireSome(finite.Length, "finite values");
        var (lowest, highest) = colour.Range ?? (finite.Min(), finite.Max());

        // A hundred shades or more are as many as an eye can tell apart.
        int decimals = highest > lowest ? (int)Math.Clamp(Math.Ceiling(2 - Math.Log10(highest - lowest)), 0, 15) : 3;
        double Shown(int row, int column) => double.IsFinite(rows[row][column]) ? rows[row][column] : Math.Clamp(rows[row][column], lowest, highest);
        var canvas = new Canvas(title).Panel(x, y, square: x.Range == y.Range);
        canvas.Map(xs, ys, Shown, decimals);
        canvas.ColourScale(ChartStyle.Text(colour.Title), lowest, highest);
        return canvas.Finish();
    }
}
