using MathNet.Numerics.Statistics;

namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// How wrong a fit of separate paths is likely to be, from the pilots alone. Powers are shares of the pilots' own.
/// </summary>
internal static class ErrorEstimate
{
    /// <summary>So many near sources are more likely a basis for some other shape.</summary>
    public const int ManyRanges = 8;

    // The significance from which a new ray is kept, about what its parameters cost: two angles, or four.
    private const double ThresholdOfOneEnd = 14, ThresholdOfTwoEnds = 24;

    // Each fold holds out an eighth of the pilots. This many tested pilots give the error to a fifth of a decibel.
    private const int AllFolds = 8, EnoughTested = 400;

    /// <summary>The error's power to expect, and that if the residual is not noise.</summary>
    /// <param name="fit">The paths.</param>
    /// <param name="fromNoise">The error that noise causes in their parameters.</param>
    public static (double Expected, double WorstCase) Of(ToneFit fit, double fromNoise)
    {
        double worstCase = fromNoise + fit.Noise;
        if (fit.Data.Aperture.MovingAxes.Length == 0)
            return (fromNoise, worstCase);

        double missed = MissedPaths(fit);
        if (fit.Structure == PathStructure.Dense)
            return (fromNoise + missed, worstCase);

        double fromModel = fromNoise + Math.Max(missed, Unmodelled(fit));

        // Rays claim that most of the PRM is zero, which only pilots that the fit has not seen can test.
        // Their error holds their own noise, which is taken off with two standard deviations to spare.
        List<double> errors = CrossValidate(fit);
        double heldOut = errors.DefaultIfEmpty().Average();
        double fromTest = heldOut - fit.Noise * (1 + 2 / Math.Sqrt(Math.Max(1, errors.Count)));

        double expected = Math.Max(fromModel, fromTest);
        return (expected, Math.Max(Math.Max(worstCase, heldOut), expected));
    }

    /// <summary>
    /// Many near sources are a basis for some other shape, such as a horn's mouth. What they leave is then more of that
    /// shape, and where pilots are few, only a new search without some of them shows how much.
    /// </summary>
    public static double Unmodelled(ToneFit fit)
    {
        const int AmplePilotsPerRange = 12, Folds = 3;
        int ranges = fit.Paths.CurvedEnds().Count();
        if (ranges < ManyRanges)
            return 0;
        if (fit.Data.Count > AmplePilotsPerRange * ranges)
            return fit.Noise;

        List<double> errors = HeldOutErrors(fit.Data, Folds, rest => new ModelSearch(rest, null).Run());
        return Math.Max(fit.Noise, errors.DefaultIfEmpty().Average());
    }

    /// <summary>
    /// The channel's power to expect in what a fit calls noise, if there is more to the channel than was found. Pilots
    /// half a wavelength apart would have shown it, but to pilots far apart it looks white.
    /// </summary>
    public static double HiddenInNoise(Observations data, double noise)
    {
        const double UsualShare = 0.9;
        return UsualShare * noise * Math.Max(0, 1 - EvenCoverage.Density(data.Count, data.Covered));
    }

    /// <summary>
    /// A posterior variance takes a field's shape as known. If so many real numbers of that shape were fitted too, this
    /// factor makes it Akaike's final prediction error.
    /// </summary>
    public static double ForFittedShape(double numbers, Observations data)
    {
        double used = Math.Min(0.5, numbers / (2.0 * data.Count));
        return (1 + used) / (1 - used);
    }

    /// <summary>Whether the weakest paths are so near the threshold that more are likely to lie below it.</summary>
    public static bool PathsMayGoOn(ToneFit fit) => ChanceOfMore(Margins(fit, Significances(fit))) > 0.5;

    // Paths may go on below the threshold, with N(power > p) ∝ p^−α. Those then hold N α / (1 − α) times the threshold.
    private static double MissedPaths(ToneFit fit)
    {
        double[] significances = Significances(fit);
        double[] margins = Margins(fit, significances);
        double alpha = TailExponent(margins);
        double threshold = Threshold(fit) * fit.Powers.Zip(significances, (own, nats) => own / nats).Median();
        double power = margins.Length * threshold * alpha / (1 - alpha);
        return ChanceOfMore(margins) * Math.Min(power, HiddenInNoise(fit.Data, fit.Noise));
    }

    // Hill's estimator, which a few paths move little. The strongest may be a line of sight, and no part of a tail.
    private static double TailExponent(double[] margins)
    {
        const double Steepest = 0.85, PriorPaths = 4;
        double logs = margins.SkipLast(1).Sum(Math.Log) + PriorPaths / Steepest;
        return Math.Min(Steepest, (margins.Length - 1 + PriorPaths) / logs);
    }

    // If the paths go on, some should lie between the threshold and the weakest that was found.
    private static double ChanceOfMore(double[] margins)
    {
        const double OddsOfEnding = 0.1;
        double chanceOfGap = Math.Exp(-margins.Length * (Math.Pow(margins[0], TailExponent(margins)) - 1));
        return chanceOfGap / (chanceOfGap + OddsOfEnding);
    }

    // Each path's significance over the threshold, weakest first, on the side of a full PRM that has the weakest.
    private static double[] Margins(ToneFit fit, double[] significances)
    {
        var links = fit.Paths.Links.Zip(significances, (link, significance) => (link, significance)).ToArray();
        double[] On(Side side) =>
        [
            .. links.GroupBy(one => one.link.On(side), one => one.significance)
                .Select(path => Math.Max(1, path.Sum() / Threshold(fit))).Order(),
        ];
        return new[] { On(Side.Transmit), On(Side.Receive) }.MinBy(margins => margins[0])!;
    }

    private static double Threshold(ToneFit fit) =>
        fit.Structure == PathStructure.Rays && fit.Data.Covered.BothMove ? ThresholdOfTwoEnds : ThresholdOfOneEnd;

    // Two strong paths that nearly coincide are each hard to prove, which does not make them faint.
    private static double[] Significances(ToneFit fit)
    {
        const double MostLostToOverlap = 10;
        var alone = fit.Powers.Select(power => power * fit.Data.Count / fit.Noise);
        double[] together = fit.Significances();
        return [.. together.Zip(alone, (joint, own) => Math.Max(joint, own / MostLostToOverlap) + double.Epsilon)];
    }

    // The rays were chosen with the held-out pilots in view, which flatters them. With a fixed antenna, a new search is
    // cheap enough.
    private static List<double> CrossValidate(ToneFit fit) => fit.Data.Aperture.OneSideMoves && fit.Paths.IsPlane
        ? HeldOutErrors(
            fit.Data, AllFolds / 2, rest => new PathSolution(new RaySearch(rest, new ResidualSearch(rest)).Run()))
        : HeldOutErrors(fit.Data, AllFolds, rest => new PathSolution(fit.On(rest).RoughlyRefined()));

    // Pilots in a sweep say little about the rest of the region, so they are not tested.
    private static List<double> HeldOutErrors(Observations data, int folds, Func<Observations, Solution> estimate)
    {
        int[] candidates =
            Lists.IndicesExcept(data.Count, [.. data.SweepRows(Side.Transmit), .. data.SweepRows(Side.Receive)]);
        List<double> errors = [];
        for (int fold = 0; fold < Math.Min(folds, candidates.Length) && errors.Count < EnoughTested; fold++)
        {
            int[] held = [.. candidates.Where((_, i) => i % AllFolds == fold)];
            Solution without = estimate(data.Without(held));
            Complex[] predicted = without.Responses([.. held.Select(row => data.Pairs[row])]);
            errors.AddRange(held.Select((row, i) => (data.Pilots[row].Value - predicted[i]).Power()));
        }

        return errors;
    }
}
