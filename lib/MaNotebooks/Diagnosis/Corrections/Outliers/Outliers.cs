namespace MaNotebooks.Diagnosis;

/// <summary>
/// Visits that the others contradict: glitches, dropouts, or a stage that was still moving. Suspects are set aside on
/// slight grounds, since they spoil the estimate that judges them. They stay out only if the estimate made without them
/// misses them by far.
/// </summary>
internal static class Outliers
{
    // Margins for a contradiction. A bench that has surely had one glitch is far likelier to have had another.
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
        if (scan.Disputed.Length > 0)
            return null;

        CorrectedScan trial = WithoutSuspects(scan);
        var contradiction = new Contradiction(trial);
        int[] sure = contradiction.Visits(SureMargin).Length > 0 ? contradiction.Visits(AnotherMargin) : [];
        int[] zeros = [.. Dropouts.Unexplained(trial)], glitches = [.. sure.Except(zeros)];
        int[] disputed = AreCredible(glitches, trial) ? [] : glitches;
        int[] outliers = [.. glitches.Except(disputed).Union(zeros).Order()];

        CorrectedScan judged = outliers.SequenceEqual(scan.Outliers) ? scan
            : outliers.SequenceEqual(trial.Outliers) ? trial
            : (trial with { Outliers = outliers }).Estimated();
        if (disputed.Length > 0)
            return judged with { Disputed = disputed };
        return ReferenceEquals(judged, scan) ? null : judged;
    }

    /// <summary>
    /// The error below which a visit shows no fault, given the power around it. Both are shares of the mean power.
    /// </summary>
    public static double LeastError(Findings found, double localPower = 0) =>
        (found.Posterior is null ? GrossShare : HarmlessShare) * (1 + localPower);

    public static string Message(CorrectedScan scan)
    {
        int count = scan.Outliers.Length;
        string where = scan.NameVisits(scan.Outliers);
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

            CorrectedScan without = scan with { Outliers = [.. scan.Outliers.Concat(suspects).Order()] };
            bool AreLikely(Contradiction trial) => trial.Likely.Intersect(suspects).Any();

            // A beam often has a suspect, and is slow to search. Unless the suspects may have spoiled the whole model,
            // a refit is enough to clear them.
            if (scan.Findings is { Posterior: not null, IsByEvidence: false } && HoldLittleError(scan, suspects)
                && !AreLikely(new(Refitted(without))))
            {
                break;
            }

            without = without.Estimated();
            var contradiction = new Contradiction(without);
            if (!AreLikely(contradiction))
                break;

            // A poor model has suspects without end, and none of them sure.
            scan = without;
            if (pass > 0 && contradiction.Visits(SuspectMargin).Length == 0)
                break;
        }

        return scan;
    }

    // On all the kept visits, since a share of them would leave holes around the suspects.
    private static CorrectedScan Refitted(CorrectedScan scan) =>
        scan with { Findings = scan.Findings.Refit(scan.Corrected(scan.KeptVisits())) };

    private static bool HoldLittleError(CorrectedScan scan, int[] suspects)
    {
        const double Little = 0.25;
        Recording kept = scan.Findings.Recording;
        double missed = scan.Powers(scan.Corrected(suspects), kept.RootMeanSquare()).Sum(power => power.Missed);
        return missed < Little * scan.Findings.FitNmse * kept.Visits;
    }

    // A bench spoils a few per cent of a scan. Beyond that, or with much of the power at stake, the model is doubted
    // first, unless it predicts the other visits beyond all doubt.
    private static bool AreCredible(int[] glitches, CorrectedScan without)
    {
        const int Few = 3;
        const double FewShare = 0.05, MostShare = 0.125, MuchPower = 0.5, Overload = 0.999;
        const double FairNmse = 0.2, FineNmse = 0.02;

        double share = (double)glitches.Length / without.Given.Visits;
        if (glitches.Length > Few && share > FewShare)
            return share <= MostShare && without.Findings.HeldOutNmse < FineNmse;
        return glitches.Length == 0 || without.ShareOfPower(glitches) is < MuchPower or > Overload
            || without.Findings.HeldOutNmse < FairNmse;
    }
}
