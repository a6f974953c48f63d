namespace MaNotebooks.Diagnosis;

/// <summary>
/// A phase that changes smoothly from visit to visit, as cables and oscillators warm up. It is zero at the first.
/// </summary>
/// <param name="Coefficients">The weight of each of the <see cref="Shape"/>s, in radians.</param>
/// <param name="Visits">The number of visits that it spans.</param>
internal sealed record Drift(double[] Coefficients, int Visits)
{
    /// <summary>In radians. A smaller drift leaves an error under -40 dB.</summary>
    public const double Harmless = 0.015;

    /// <summary>A drift is slow: it has at most this many shapes.</summary>
    public const int MostShapes = 10;

    /// <summary>What each shape must explain, in noise variances. Noise alone gives it a half.</summary>
    public const double ShapePenalty = 2.5;

    public const string Advice = "return to one reference position now and then (plan --returns)";

    /// <summary>False if it was seen but is too uncertain to take out.</summary>
    public bool Removed { get; init; } = true;

    /// <summary>Whether returns to one position showed it, which needs no model of the channel.</summary>
    public bool SeenInReturns { get; init; }

    /// <summary>
    /// Whether the phase grows with frequency, as a warming cable's does and an oscillator's does not.
    /// </summary>
    public bool IsDelay { get; init; }

    /// <summary>The standard deviation of its phase where that is least sure, in radians.</summary>
    public double Error { get; init; }

    /// <summary>From its lowest phase to its highest, in radians.</summary>
    public double Span => EvenVisits.Max(PhaseAt) - EvenVisits.Min(PhaseAt);

    public string Size => Invariant($"{Span:0.00} rad ({double.RadiansToDegrees(Span):0} degrees)");

    /// <summary>Enough visits to show any smooth curve, the first and the last included.</summary>
    public IEnumerable<int> EvenVisits =>
        Enumerable.Range(0, 101).Select(percent => (int)((Visits - 1L) * percent / 100));

    /// <summary>Shape 0 is a slope, 1 a bend, and so on: Legendre's polynomials, moved to start from zero.</summary>
    public static double Shape(int index, int visit, int visits) =>
        Legendre(index + 1, 2.0 * visit / (visits - 1) - 1) - Legendre(index + 1, -1);

    /// <summary>Its phase at the middle of the band.</summary>
    public double PhaseAt(int visit) =>
        Coefficients.Select((weight, index) => weight * Shape(index, visit, Visits)).Sum();

    /// <summary>Its phase at one tone, over that at the middle of the band.</summary>
    public double Growth(Recording recording, int tone) => IsDelay ? recording.RelativeFrequency(tone) : 1;

    public FrequencySweep Undo(Recording recording, int visit, FrequencySweep sweep)
    {
        double phase = PhaseAt(visit);
        return sweep.Map((tone, value) => value * Complex.FromPolarCoordinates(1, -phase * Growth(recording, tone)));
    }

    /// <summary>With the error that follows from a regression on its shapes, in noise of some variance.</summary>
    public Drift WithError(Regression regression, double noise)
    {
        int[] shapes = [.. Enumerable.Range(0, Coefficients.Length)];
        Func<double[], double> varianceOf = regression.VarianceOfSum(shapes, noise);
        return this with
        {
            Error = Math.Sqrt(EvenVisits.Max(visit =>
            varianceOf([.. shapes.Select(index => Shape(index, visit, Visits))])))
        };
    }

    public string Message(Recording recording) =>
        $"Mended: a phase drift of {Size} was removed, "
        + $"and phases now refer to the first {(recording.Grid is null ? "row" : "sweep")}. "
        + Invariant($"They are uncertain by about {Math.Max(Error, 0.001):G1} rad, ")
        + "which the expected error leaves out. "
        + (SeenInReturns
            ? "Let the instrument warm up, and keep its cables still."
            : $"It was inferred from the paths. To measure it directly, {Advice}.");

    // Bonnet's recursion.
    private static double Legendre(int degree, double x)
    {
        var (previous, current) = (1.0, x);
        for (int n = 1; n < degree; n++)
            (previous, current) = (current, ((2 * n + 1) * x * current - n * previous) / (n + 1));
        return current;
    }
}
