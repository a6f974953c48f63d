namespace MaNotebooks.Estimation;

/// <summary>A chosen model, fitted to the pilots. Powers are shares of the pilots' own, and positions are from the regions' centres.</summary>
/// <param name="Fit">The separate paths, on their background if there is one.</param>
/// <param name="Waves">The separate paths, and then the diffuse part's waves.</param>
/// <param name="Gains">Those waves' gains.</param>
/// <param name="Noise">The noise variance.</param>
internal abstract record Solution(PathFit Fit, PathSet Waves, Complex[] Gains, double Noise)
{
    private const int SamplePairs = 256;

    /// <summary>The variance of h at some pairs.</summary>
    public abstract double[] Variances(IReadOnlyList<PositionPair> pairs);

    /// <summary>The estimate's mean power over the regions, the error power to expect, and that if the residual is not noise.</summary>
    public abstract (double Power, double Expected, double WorstCase) Errors();

    /// <summary>Pairs that stand for the whole regions, in means that have no closed form.</summary>
    public static PositionPair[] Sample(Observations data) =>
        [.. PilotPlan.Draw(SamplePairs, data.Regions, new SeededRandom(0, Purpose.Trial)).Select(pair => pair.RelativeTo(data.Regions.Centre))];
}

/// <summary>Separate paths and white noise.</summary>
internal sealed record PathSolution(PathFit Fit) : Solution(Fit, Fit.Paths, Fit.Gains, Fit.Noise)
{
    private readonly Lazy<Posterior> posterior = new(() => new Posterior(Fit));

    public override double[] Variances(IReadOnlyList<PositionPair> pairs) => posterior.Value.Variances(pairs);

    public override (double Power, double Expected, double WorstCase) Errors()
    {
        if (Gains.Length == 0)
            return (0, 1, 1);
        Observations data = Fit.Data;
        var prior = (Fit.Ridges, Noise * Posterior.AnglePrecision / 2);
        var (power, firstOrder) = Waves.IsPlane
            ? (RegionAverage.Power((Channel)data.Restore(Waves, Gains), data.Regions, data.Scale),
                Noise * ErrorPropagation.PerUnitNoise(Waves, Gains, data.Pilots, data.Regions, prior))
            : (Waves.Responses(Gains, Sample(data)).Average(value => value.Power()), Variances(Sample(data)).Average());
        var (expected, worst) = ErrorEstimate.Of(Fit, firstOrder);
        return (power, expected, worst);
    }
}
