using MaNotebooks.Estimation.Refined;
using MaNotebooks.Estimation.Rivals;

namespace MaNotebooks.Estimation.Stacking;

/// <summary>The shares of the three estimates in a stack. They add up to one.</summary>
/// <param name="Refined">The refined estimate.</param>
/// <param name="Kriged">Kriging of the pilots.</param>
/// <param name="Patched">The refined estimate, plus kriging of what it leaves of the pilots.</param>
internal readonly record struct Weights(double Refined, double Kriged, double Patched)
{
    public static Weights RefinedAlone => new(1, 0, 0);

    public static Weights KrigedAlone => new(0, 1, 0);

    /// <summary>Every mixture, in twentieths.</summary>
    public static IEnumerable<Weights> All =>
        from kriged in Enumerable.Range(0, 21)
        from patched in Enumerable.Range(0, 21 - kriged)
        select new Weights((20 - kriged - patched) / 20.0, kriged / 20.0, patched / 20.0);

    /// <summary>The factor on the refined estimate's own waves.</summary>
    public double OfRefinedWaves => Refined + Patched;
}

/// <summary>A weighted sum of the refined estimate and kriging.</summary>
internal sealed record StackedSolution : Solution
{
    private readonly Solution refined;
    private readonly KrigedWaves kriged;
    private readonly Weights weights;

    private StackedSolution(Solution refined, KrigedWaves kriged, Weights weights, Complex[] krigedGains, double noise)
        : base(
            refined.Fit,
            krigedGains.Length == 0 ? refined.Waves : refined.Waves.Joined(kriged.Waves),
            [.. refined.Gains.Select(gain => weights.OfRefinedWaves * gain), .. krigedGains],
            noise) =>
        (this.refined, this.kriged, this.weights) = (refined, kriged, weights);

    /// <summary>The error at held-out pilots, noise included.</summary>
    public double HeldOutNmse { get; init; }

    /// <summary>Kriging is linear, so its two parts share one set of waves.</summary>
    public static StackedSolution Of(Solution refined, KrigedWaves kriged, Weights weights, double noise)
    {
        Observations data = kriged.Data;
        Complex[] fitted = refined.Responses(data.Pairs);
        Complex Target(Pilot pilot, Complex ofRefined) =>
            weights.Kriged * pilot.Value + weights.Patched * (pilot.Value - ofRefined);
        Complex[] gains = weights.Refined < 1 ? kriged.Gains([.. data.Pilots.Zip(fitted, Target)]) : [];
        Solution kept = weights.OfRefinedWaves > 0 ? refined : new PathSolution(ToneFit.Nothing(data));
        return new(kept, kriged, weights, gains, noise);
    }

    /// <summary>
    /// Only kriging is fitted again, and with the same kernel. That is quick, and it mends what the rest now misses.
    /// </summary>
    public override Solution Refit(Observations others)
    {
        double rescale = kriged.Data.Scale / others.Scale;
        Solution same = refined with { Gains = [.. refined.Gains.Select(gain => rescale * gain)] };
        return Of(same, kriged.On(others), weights, Noise) with { LeastNmse = LeastNmse };
    }

    public override double[] Variances(IReadOnlyList<PositionPair> pairs)
    {
        // Each part's variance over its own noise is a leverage at a pilot, and leverages add as the parts do.
        double[] ofRefined = weights.Refined > 0 ? refined.Variances(pairs) : new double[pairs.Count];
        double Sum(double ofPaths, double ofField) =>
            weights.Refined * ofPaths / refined.Noise + (1 - weights.Refined) * ofField;
        return [.. ofRefined.Zip(kriged.Variances([.. pairs]), Sum).Select(variance => Noise * variance)];
    }

    public override (double Power, double Expected, double WorstCase) Errors() =>
        (1 - LeastNmse, LeastNmse, Math.Max(LeastNmse, HeldOutNmse));
}
