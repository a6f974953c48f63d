namespace MaNotebooks.Evaluation;

/// <summary>
/// A phase that changes smoothly with the row number, as cables and oscillators warm up. It is zero at the first
/// row.
/// </summary>
/// <param name="Coefficients">The weight of each of the <see cref="Shape"/>s, in radians.</param>
/// <param name="RowCount">The rows that it spans.</param>
internal sealed record Drift(double[] Coefficients, int RowCount)
{
    /// <summary>False if it was seen but is too uncertain to take out.</summary>
    public bool Removed { get; init; } = true;

    /// <summary>Whether returns to one position showed it, which needs no model of the channel.</summary>
    public bool SeenInReturns { get; init; }

    /// <summary>The standard deviation of its phase where that is least sure, in radians.</summary>
    public double Error { get; init; }

    /// <summary>From its lowest phase to its highest, in radians.</summary>
    public double Span
    {
        get
        {
            double[] phases = [.. EvenRows(RowCount).Select(PhaseAt)];
            return phases.Max() - phases.Min();
        }
    }

    /// <summary>Enough rows to show any smooth curve, the first and the last included.</summary>
    public static IEnumerable<int> EvenRows(int rowCount) =>
        Enumerable.Range(0, 101).Select(percent => (int)((rowCount - 1L) * percent / 100));

    /// <summary>Shape 0 is a slope, 1 a bend, and so on: Legendre's polynomials, moved to start from zero.</summary>
    public static double Shape(int index, int row, int rowCount) =>
        Legendre(index + 1, 2.0 * row / (rowCount - 1) - 1) - Legendre(index + 1, -1);

    public double PhaseAt(int row) => Coefficients.Select((weight, index) => weight * Shape(index, row, RowCount)).Sum();

    public Complex Undo(int row, Complex value) => Removed ? value * Complex.FromPolarCoordinates(1, -PhaseAt(row)) : value;

    public string Warning()
    {
        string size = Invariant($"{Span:0.00} rad ({double.RadiansToDegrees(Span):0} degrees)");
        const string Returns = "return to one reference position now and then (plan --returns)";
        if (!Removed)
        {
            return $"The phase seems to drift during the scan, by {size} or more. In this order of positions a steady drift "
                + $"looks like an angle, so it cannot be removed. Let the instrument warm up, and {Returns}.";
        }

        return $"Mended: a phase drift of {size} was removed, and phases now refer to the first row. "
            + Invariant($"They are uncertain by about {Math.Max(Error, 0.001):G1} rad, which the expected error leaves out. ")
            + (SeenInReturns ? "Let the instrument warm up, and keep its cables still."
                : $"It was inferred from the paths. To measure it directly, {Returns}.");
    }

    private static double Legendre(int degree, double x)
    {
        var (previous, current) = (1.0, x);
        for (int n = 1; n < degree; n++)
            (previous, current) = (current, ((2 * n + 1) * x * current - n * previous) / (n + 1));
        return current;
    }
}
