using MaNotebooks.Estimation.Fitting;
using MaNotebooks.Estimation.Refined;
using MaNotebooks.Estimation.Rivals;
using MathNet.Numerics.Statistics;

namespace MaNotebooks.Estimation.Stacking;

/// <summary>
/// Lets held-out error combine the refined estimate with kriging (L. Breiman, "Stacked Regressions", Machine Learning,
/// 1996). The evidence that chose the refined estimate assumes even power and white noise, and a bench has neither.
/// </summary>
internal static class Stack
{
    /// <summary>
    /// In a beam, the share of the refined estimate's held-out error to expect of it. It was tested with a fifth of its
    /// pilots gone.
    /// </summary>
    public const double RefinedShare = 0.5;

    /// <summary>
    /// Of a held-out error, the least share to expect at a new position. The rest may be noise, but on a real bench
    /// much of what looks like noise is a field that no model caught.
    /// </summary>
    public const double LeastShare = 0.4;

    // Kriging's variance at a new position over that in a hole: about one among scattered pilots, and less on a grid.
    private const double FullGrid = 0.4;

    // One estimate beats another by this many standard errors, or by half of the error.
    private const double StandardErrors = 2, Plainly = 0.5;

    /// <summary>The stack, or null if kriging has nothing to add.</summary>
    public static StackedSolution? Of(Solution refined, Fold[] folds, KrigedWaves kriged, bool isBeam)
    {
        Miss[] misses = [.. folds.SelectMany(fold => HeldOutErrors.Of(fold, kriged))];
        double power = misses.Average(miss => miss.Value.Power());
        double HeldOutNmse(Weights weights) => misses.Average(miss => miss.Error(weights)) / power;

        // A left-out place leaves a hole that a new position does not have. Kriging's variances say what that costs.
        double inRegions = kriged.Variances(RegionGram.Sample(kriged.Data.Regions)).Average();
        double inHoles = misses.Average(miss => miss.Leverage / (1 - miss.Leverage));
        double holeShare = Math.Min(1, inRegions / inHoles);
        double unseen = UnseenDisagreement(refined, kriged, misses, holeShare);
        double Unseen(Weights weights) => unseen * Math.Pow(weights.OfRefinedWaves, 2);

        // On a full grid, holes cost kriging most of its held-out error. An estimate that leaves more than the rest of
        // that at the very pilots may still win in the holes, so it must be patched.
        bool needsPatch = holeShare < FullGrid && refined.Noise > holeShare * HeldOutNmse(Weights.KrigedAlone);
        var allowed = Weights.All.Where(weights => weights.Refined == 0 || !needsPatch);
        Weights best = allowed.MinBy(weights => HeldOutNmse(weights) + Unseen(weights));
        if (!Beats(best, Weights.KrigedAlone, misses))
            best = Weights.KrigedAlone;

        double heldOut = HeldOutNmse(best);
        if (!double.IsFinite(heldOut + unseen) || !(isBeam || Overrules(best, refined, misses)))
            return null;

        double krigedShare = Math.Clamp(inRegions / (1 + inHoles), LeastShare, 1);
        double expected = heldOut * double.Lerp(krigedShare, RefinedShare, best.Refined) + Unseen(best);
        double krigedNoise = misses.Average(miss => miss.Error(best) * (1 - miss.Leverage)) / power;
        double noise = Math.Clamp(double.Lerp(krigedNoise, refined.Noise, best.Refined), Evidence.NoiseFloor, 1);
        return StackedSolution.Of(refined, kriged, best, noise) with
        {
            HeldOutNmse = heldOut,
            LeastNmse = heldOut > Findings.UselessNmse ? 1 : Math.Min(1, expected),
        };
    }

    // A paired test.
    private static bool Beats(Weights weights, Weights other, Miss[] misses)
    {
        double[] gains = [.. misses.Select(miss => miss.Error(other) - miss.Error(weights))];
        double standardError = gains.StandardDeviation() / Math.Sqrt(gains.Length);
        double plain = Plainly * misses.Average(miss => miss.Error(other));
        return gains.Average() > Math.Min(StandardErrors * standardError, plain);
    }

    // Where the evidence's assumptions hold, its choice stands unless a stack gains more than the folds' missing pilots
    // account for. With barely enough pilots the folds' searches fail, though that on all the pilots may not, so the
    // stack must also be of some use itself.
    private static bool Overrules(Weights weights, Solution refined, Miss[] misses)
    {
        const double Worthwhile = 0.05, LittleUse = 0.5;
        double error = misses.Average(miss => miss.Error(weights));
        bool isUseful = error < LittleUse * misses.Average(miss => miss.Value.Power()) || refined.Gains.Length == 0;
        bool isWorthwhile = (1 + Worthwhile) * error < misses.Average(miss => miss.Refined.Power());
        return isUseful && isWorthwhile && Beats(weights, Weights.RefinedAlone, misses);
    }

    // On a grid, a wave and its alias agree at every pilot, held out or not. If the refined estimate and kriging differ
    // far more between the pilots than held-out ones foretell, the refined one is the freer, and is taken to alias.
    private static double UnseenDisagreement(Solution refined, KrigedWaves kriged, Miss[] misses, double holeShare)
    {
        const int Samples = 2000;
        const double ByChance = 2;
        PositionPair[] between = RegionGram.Sample(kriged.Data.Regions, Samples);
        Complex[] smoothed = kriged.Waves.Responses(kriged.Gains(refined.Responses(kriged.Data.Pairs)), between);
        double inRegions = refined.Responses(between).Zip(smoothed, (own, smooth) => (own - smooth).Power()).Average();
        double atPilots = misses.Average(miss => (miss.Patched - miss.Kriged).Power());
        return Math.Max(0, inRegions - ByChance * holeShare * atPilots);
    }
}
