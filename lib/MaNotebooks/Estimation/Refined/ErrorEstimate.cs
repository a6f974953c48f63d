using MathNet.Numerics.Statistics;

namespace MaNotebooks.Estimation;

/// <summary>How wrong a fit of separate paths is likely to be, from the pilots alone.</summary>
internal static class ErrorEstimate
{
    // A new ray is kept from about this many times the noise on its gain.
    private const double DetectionSnr = 14;
    private const int ManyRanges = 8, AllFolds = 8;

    /// <summary>The error's power to expect, and that if the residual is not noise, given what the noise alone causes.</summary>
    public static (double Expected, double WorstCase) Of(PathFit fit, double expected)
    {
        Observations data = fit.Data;
        double worst = expected + fit.Noise;
        if (fit.Structure == PathStructure.Rays && data.MovingAxes.Length > 0)
        {
            // Rays claim that most of the PRM is zero, which only pilots that the fit has not seen can test.
            var (heldOut, count) = CrossValidate(fit);
            expected = Math.Max(expected + Math.Max(MissedRays(fit), Unmodelled(fit)), heldOut - fit.Noise * (1 + 2 / Math.Sqrt(count)));
            worst = Math.Max(Math.Max(worst, heldOut), expected);
        }

        return (expected, worst);
    }

    /// <summary>
    /// Many near sources are a basis for some other shape, such as a horn's mouth. What they leave is then more of that shape,
    /// and where pilots are few, only a new search without some of them shows how much.
    /// </summary>
    public static double Unmodelled(PathFit fit)
    {
        const int PilotsPerRange = 12, Folds = 3;
        int ranges = fit.Paths.CurvedEnds().Count();
        if (ranges < ManyRanges || fit.Data.Count > PilotsPerRange * ranges)
            return ranges < ManyRanges ? 0 : fit.Noise;
        List<double> errors = HeldOutErrors(fit.Data, Folds, rest =>
        {
            Solution found = new ModelSearch(rest, null).Run();
            return (found.Waves, found.Gains);
        });
        return Math.Max(fit.Noise, errors.DefaultIfEmpty().Average());
    }

    // If the rays found reach down to the threshold, more lie below it. With N(power > p) ∝ p^−α, and α from
    // Hill's estimator, those hold N α / (1 − α) times the threshold, and never more than the residual.
    private static double MissedRays(PathFit fit)
    {
        const double NearThreshold = 10, SteepestTail = 0.7;
        double[] margins = [.. fit.Significances().Select(significance => Math.Max(1, significance / DetectionSnr))];
        if (margins.All(margin => margin > NearThreshold))
            return 0;
        double alpha = Math.Min(SteepestTail, 1 / margins.Average(Math.Log));
        double threshold = fit.Powers.Zip(margins, (power, margin) => power / margin).Median();
        return Math.Min(fit.Noise / 2, margins.Length * threshold * alpha / (1 - alpha));
    }

    private static (double Error, int Count) CrossValidate(PathFit fit)
    {
        // The rays were chosen with the held-out pilots in view, which flatters them. With a fixed antenna, a new search is cheap enough.
        bool afresh = fit.Data.OneSideMoves && fit.Paths.IsPlane;
        List<double> errors = HeldOutErrors(fit.Data, afresh ? AllFolds / 2 : AllFolds, rest =>
        {
            PathFit refit = afresh ? new RaySearch(rest, new ResidualSearch(rest)).Run() : AngleRefinement.Roughly(fit.On(rest));
            return (refit.Paths, refit.Gains);
        });
        return errors.Count == 0 ? (0, 1) : (errors.Average(), errors.Count);
    }

    // Estimates without a fold of the pilots. Pilots in a sweep say little about the rest of the region, so they are not tested.
    private static List<double> HeldOutErrors(Observations data, int folds, Func<Observations, (PathSet Waves, Complex[] Gains)> estimate)
    {
        const int EnoughTested = 400;
        int[] candidates = Lists.IndicesExcept(data.Count, [.. data.SweepRows(Side.Transmit), .. data.SweepRows(Side.Receive)]);
        List<double> errors = [];
        for (int fold = 0; fold < Math.Min(folds, candidates.Length) && errors.Count < EnoughTested; fold++)
        {
            HashSet<int> held = [.. candidates.Where((_, i) => i % AllFolds == fold)];
            var (waves, gains) = estimate(data.Without(held));
            Complex[] predicted = waves.Responses(gains, [.. held.Select(row => data.Pairs[row])]);
            errors.AddRange(held.Select((row, i) => (data.Pilots[row].Value - predicted[i]).Power()));
        }

        return errors;
    }
}
