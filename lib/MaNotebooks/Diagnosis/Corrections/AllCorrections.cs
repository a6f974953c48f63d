namespace MaNotebooks.Diagnosis;

/// <summary>
/// Looks for one fault of the bench. Gives the scan with that fault mended, or mended better; null if there is no call
/// for it.
/// </summary>
/// <param name="scan">The scan so far.</param>
/// <param name="residuals">What its estimate leaves, and then what any coarser estimates leave.</param>
internal delegate CorrectedScan? Correction(CorrectedScan scan, Lazy<FitResidual[]> residuals);

/// <summary>The one list of corrections. A sound scan costs one estimate, and comes back unchanged.</summary>
internal static class AllCorrections
{
    // With fewer, a fault cannot be told from the channel.
    private const int FewestVisits = 12;

    // One fault can hide another, or pass for it, so the list starts again after each correction.
    private const int MostRounds = 6;

    // Faults of every visit come first, or the visits that they harm most would pass for outliers.
    private static readonly Correction[] InOrder =
    [
        (scan, _) => DriftSearch.FromReturns(scan),
        UnlessBeam(BacklashSearch.Correct),
        (scan, _) => BeamBacklash.Correct(scan),
        UnlessBeam(DriftSearch.FromResidual),
        (scan, _) => Outliers.Correct(scan) is { } without ? DriftSearch.Renewed(without) : null,
    ];

    /// <summary>Corrects and estimates a scan of which nothing has been estimated yet.</summary>
    public static CorrectedScan Apply(CorrectedScan scan)
    {
        bool canJudge = scan.Given.Visits >= FewestVisits;
        IEnumerable<int> suspects = Dropouts.In(scan.Given).Union(canJudge ? Suspects.AtSight(scan.Given) : []);
        scan = (scan with { Outliers = [.. suspects.Except(scan.Strays).Order()] }).Estimated();
        if (!canJudge)
            return scan;

        // Most scans need no correction, so their held-out test can be made beside the first estimate.
        scan.Findings.ExpectHeldOutTest();
        for (int round = 0; round < MostRounds && Next(scan) is { } corrected; round++)
            scan = corrected;
        return scan;
    }

    /// <summary>A message for each fault that was mended.</summary>
    public static IEnumerable<string> Messages(CorrectedScan scan)
    {
        if (scan.Outliers.Length > 0)
            yield return Outliers.Message(scan);
        if (scan.Drift is { Removed: true } drift)
            yield return drift.Message(scan.Given);
        if (scan.Backlash is { } backlash)
            yield return backlash.Message();
        if (scan.Leakage is { } leakage)
        {
            yield return "Mended: leakage was removed, as asked. "
                + $"{Leakage.Describe(leakage, scan.Given)} was taken from every value.";
        }
    }

    private static CorrectedScan? Next(CorrectedScan scan)
    {
        var residuals = new Lazy<FitResidual[]>(() => FitResidual.FullAndCoarse(scan));
        return InOrder.Select(correction => Try(() => correction(scan, residuals)))
            .FirstOrDefault(corrected => corrected is not null);
    }

    // These faults are inferred from the ghosts that they give a few paths. No few paths explain a beam, and what they
    // leave of it can pass for any fault.
    private static Correction UnlessBeam(Correction correction) =>
        (scan, residuals) => scan.Findings.Recording.IsBeam ? null : correction(scan, residuals);

    // A method that needs a grid or a sweep may refuse the corrected scan. The scan then stays as it is.
    private static CorrectedScan? Try(Func<CorrectedScan?> correction)
    {
        try
        {
            return correction();
        }
        catch (BadInputException)
        {
            return null;
        }
    }
}
