using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// Separate paths, a diffuse part and noise, solved through the covariance of the pilots or, when they are many, of the
/// waves.
/// </summary>
internal sealed record MixedSolution(
    ToneFit Fit, PathSet Waves, Complex[] Gains, double Noise, Func<IReadOnlyList<PositionPair>, double[]> VariancesAt)
    : Solution(Fit, Waves, Gains, Noise)
{
    // Each way is cubic in its own size. The second is also linear in the pilots, up to this many multiplications.
    private const int MostPilots = 1500, MostWaves = 1500;
    private const double Budget = 1e11, OverheadPerPilot = 1e5;

    /// <summary>Null if the diffuse part needs more waves than a channel can hold.</summary>
    /// <param name="chosen">The model, on the pilots that it was chosen on.</param>
    /// <param name="all">All the pilots.</param>
    public static MixedSolution? Of(ToneFit chosen, Observations all)
    {
        DiffusePart diffuse = chosen.Data.Whitener!.Diffuse;
        var waves = new DiffuseWaves(diffuse, chosen.Data.Spanned);
        if (!waves.FitBeside(chosen.Paths))
            return null;
        if (all.Count == chosen.Data.Count)
            return ThroughPilots(chosen, waves);

        if (waves.Links <= Math.Min(all.Count, MostWaves))
        {
            int affordablePilots = (int)(Budget / (waves.Links * waves.Links + OverheadPerPilot));
            return ThroughWaves(chosen, waves, all.AtMost(affordablePilots));
        }

        Observations more = all.AtMost(MostPilots);
        return NoiseWhitener.Of(diffuse, more) is { } whitener
            ? ThroughPilots(chosen.Under(whitener, more), waves)
            : null;
    }

    public override double[] Variances(IReadOnlyList<PositionPair> pairs) => VariancesAt(pairs);

    public override (double Power, double Expected, double WorstCase) Errors()
    {
        var (power, variance) = SampledMeans();
        int ofShape = Fit.Data.Whitener!.Diffuse.FittedNumbers(Fit.Data);
        double modelled = variance * ErrorEstimate.ForFittedShape(ofShape, Fit.Data) + ErrorEstimate.Unmodelled(Fit);
        return (power, modelled + ErrorEstimate.HiddenInNoise(Fit.Data, Noise), modelled + Noise);
    }

    // Kriging of the paths' residual. The waves only approximate the diffuse part's correlation, and close pilots
    // would magnify the difference, so the covariance is made from the waves themselves.
    private static MixedSolution? ThroughPilots(ToneFit chosen, DiffuseWaves waves)
    {
        Observations data = chosen.Data;
        DiffusePart diffuse = data.Whitener!.Diffuse;
        if (NoiseWhitener.Of(diffuse, data, waves.Covariance(data.Pairs)) is not { } whitener)
            return null;

        ToneFit fit = chosen.Under(whitener, data);
        Complex[] weights = [.. whitener.Solve(fit.Residual()).Select(weight => weight / diffuse.Noise)];
        Complex[] gains = [.. fit.Gains, .. waves.Gains(data.Pairs, weights)];
        return new(chosen, waves.After(fit.Paths), gains, chosen.Noise, new Posterior(chosen).Variances);
    }

    // Ridge regression on all the waves, each held back by its prior.
    private static MixedSolution? ThroughWaves(ToneFit chosen, DiffuseWaves waves, Observations data)
    {
        PathSet all = waves.After(chosen.Paths);
        double priorNoise = chosen.Data.Whitener!.Diffuse.Noise;
        IEnumerable<double> ridges = chosen.Ridges.Concat(waves.Variances.Select(variance => priorNoise / variance));

        SplitMatrix factor = NormalEquations.WithValues(all, data.Pilots);
        double[] floored = [.. ridges.Select(ridge => Math.Max(ridge, Evidence.NoiseFloor * data.Count))];
        if (RidgeRegression.Solve(factor, floored) is not { } regression)
            return null;

        double noise = Math.Max(regression.Misfit / data.Count, Evidence.NoiseFloor);
        double[] Variances(IReadOnlyList<PositionPair> pairs) =>
            [.. RidgeRegression.Variances(factor, all, pairs).Select(variance => noise * variance)];
        return new(chosen, all, regression.Gains, noise, Variances);
    }
}
