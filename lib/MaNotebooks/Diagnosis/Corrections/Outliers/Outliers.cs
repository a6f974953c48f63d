namespace MaNotebooks.Diagnosis;

/// <summary>
/// Visits that the others contradict: glitches, dropouts, or a stage that was still moving. Suspects are set aside on
/// slight grounds, since they spoil the estimate that judges them. They stay out only if the estimate made without them
/// misses them by far.
/// </summary>
internal static class Outliers
{
    // Among N Gaussian errors, the largest has a power above (ln N + margin) variances with probability e^−margin.
    // A bench that has surely had one glitch is far likelier to have had another.
    public const double SuspectMargin = 3;
    private const double AnotherMargin = 6, SureMargin = 12;

    // An error this far under the signal does no harm, and may be the model's fault as well as the visit's.
    private const double HarmlessShare = 0.005;

    // Without a posterior, an estimate's own errors can be as large as this share of the power.
    private const double GrossShare = 0.1;

    // Where more visits than this are wrong, no majority is left to judge them.
    private const double MostSuspected = 0.35;

    private const int MostPasses = 8;

    /// <summary>Null if the scan's outliers are right already.</summary>
    public static CorrectedScan? Correct(CorrectedScan scan)
    {
        CorrectedScan trial = WithoutSuspects(scan);
        int[] sure = Contradicted(trial, trial.Outliers, SureMargin);
        if (sure.Length > 0 && sure.Length < trial.Outliers.Length)
            sure = Contradicted(trial, trial.Outliers, AnotherMargin);

        int[] outliers = [.. sure.Union(Dropouts.Unexplained(trial)).Order()];
        if (outliers.SequenceEqual(scan.Outliers))
            return null;
        return outliers.SequenceEqual(trial.Outliers) ? trial : (trial with { Outliers = outliers }).Estimated();
    }

    /// <summary>
    /// The error below which a visit shows no fault, given the power around it. Both are shares of the mean power.
    /// </summary>
    public static double LeastError(Findings found, double localPower = 0) =>
        (found.Posterior is null ? GrossShare : HarmlessShare) * (1 + localPower);

    public static string Message(CorrectedScan scan, string where)
    {
        int count = scan.Outliers.Length;
        string whole = scan.Given.Grid is null ? "" : count == 1 ? ", a whole sweep," : ", whole sweeps,";
        return count == 1
            ? $"Mended: an outlier{whole} was left out, at {where}. It holds zero, or the other pilots contradict it. "
                + "Look for a loose cable or a missed trigger, and measure it again if you can."
            : $"Mended: {count} outliers{whole} were left out, at {where}. "
                + "They hold zero, or the other pilots contradict them. "
                + "Look for a loose cable or a missed trigger, and measure them again if you can.";
    }

    // The worst visits hide the next worst, so they are peeled off in passes.
    private static CorrectedScan WithoutSuspects(CorrectedScan scan)
    {
        for (int pass = 0; pass < MostPasses; pass++)
        {
            int room = (int)(MostSuspected * scan.Given.Visits) - scan.Outliers.Length;
            int[] suspects = [.. Suspects.InResidual(scan).Take(room)];
            if (suspects.Length == 0)
                break;

            CorrectedScan without = (scan with { Outliers = [.. scan.Outliers.Concat(suspects).Order()] }).Estimated();
            if (Contradicted(without, suspects, SuspectMargin).Length == 0)
                break;
            scan = without;
        }

        return scan;
    }

    // Those of some left-out visits that the estimate misses by more than its own uncertainty and the noise allow.
    private static int[] Contradicted(CorrectedScan scan, int[] visits, double margin)
    {
        if (visits.Length == 0)
            return [];

        Findings found = scan.Findings;
        double scale = found.Recording.RootMeanSquare();
        Recording suspects = scan.Corrected(visits);
        var powers = scan.Powers(suspects, scale);
        double[]? uncertainties = found.Posterior?.ExpectedNmseAt(suspects.Pairs());

        // Other suspects count among the neighbours, so that a beam that was left out whole is taken back.
        var neighbourhood = new Neighbourhood(scan.Given.Pilots);
        var around = scan.Powers(scan.Corrected(neighbourhood.Sample), scale);
        double threshold = Math.Log(scan.Given.Visits) + margin;
        bool IsContradicted(int i)
        {
            int[] neighbours = neighbourhood.Around(visits[i]);
            double localPower = Neighbourhood.Typical(neighbours.Select(other => around[other].Measured));
            double localError = Neighbourhood.Typical(neighbours.Select(other => around[other].Missed));
            double variance = (uncertainties is null ? found.HeldOutNmse : found.NoiseShare + uncertainties[i])
                ?? double.PositiveInfinity;

            // The variance is that of a channel of even power. In a beam, errors grow with the power.
            double localVariance = Math.Max(variance * Math.Max(1, localPower), localError);
            return powers[i].Missed > LeastError(found, localPower) && powers[i].Missed > threshold * localVariance;
        }

        return [.. visits.Where((_, i) => IsContradicted(i))];
    }
}
