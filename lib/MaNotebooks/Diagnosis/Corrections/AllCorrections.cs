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
        BacklashSearch.Correct,
        DriftSearch.FromResidual,
        (scan, _) => Outliers.Correct(scan) is { } without ? DriftSearch.Renewed(without) : null,
    ];

    public static CorrectedScan Apply(Recording recording, Func<Recording, Findings> method)
    {
        var scan = new CorrectedScan(recording, method) { Outliers = Dropouts.In(recording) };
        if (recording.Visits < FewestVisits)
            return scan.Estimated();
        scan = (scan with { Outliers = [.. scan.Outliers.Union(Suspects.Overloaded(recording)).Order()] }).Estimated();

        // Most scans need no correction, so their held-out test can be made beside the first estimate.
        scan.Findings.ExpectHeldOutTest();
        for (int round = 0; round < MostRounds && Next(scan) is { } corrected; round++)
            scan = corrected;
        return scan;
    }

    /// <summary>A message for each fault that was mended.</summary>
    public static IEnumerable<string> Messages(CorrectedScan scan, Func<IReadOnlyList<int>, string> nameVisits)
    {
        if (scan.Outliers.Length > 0)
            yield return Outliers.Message(scan, nameVisits(scan.Outliers));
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
