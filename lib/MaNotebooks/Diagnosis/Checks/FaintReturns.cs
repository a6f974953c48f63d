namespace MaNotebooks.Diagnosis;

/// <summary>Returns in a beam's skirt, where the phase is mostly noise. Nothing else shows a drift in a beam.</summary>
internal static class FaintReturns
{
    // Of the strongest visit's power: -30 dB.
    private const double Faint = 1e-3;
    private const int FewestVisits = 3;

    public static IEnumerable<string> Check(CorrectedScan scan)
    {
        Recording kept = scan.Findings.Recording;
        if (scan.Drift is not null || !kept.IsBeam)
            yield break;

        double scale = kept.RootMeanSquare();
        double PowerOf(FrequencySweep sweep) => sweep.Times(1 / scale).MeanPower;
        double[] ofReturns = [.. Places.Revisited(scan.Given.Pairs()).Where(visits => visits.Length >= FewestVisits)
            .Select(visits => visits.Average(visit => PowerOf(scan.Given[visit])))];
        if (ofReturns.Length > 0 && ofReturns.Max() < Faint * kept.Sweeps.Max(PowerOf))
        {
            yield return "The returns lie over 30 dB below the beam's peak, so they are too faint to rule out a drift. "
                + "Return to a position in the beam.";
        }
    }
}
