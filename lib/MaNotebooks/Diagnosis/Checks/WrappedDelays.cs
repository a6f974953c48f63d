namespace MaNotebooks.Diagnosis;

/// <summary>
/// Strong rays near the end of the span after which delays repeat. One tone shows no delay, and so has none.
/// </summary>
internal static class WrappedDelays
{
    private const double Late = 0.9;

    public static IEnumerable<string> Check(CorrectedScan scan)
    {
        if (scan.Findings.DelaysInPeriod.Any(share => share > Late) && scan.Findings.LearnedAnything)
        {
            yield return Invariant($"Delays repeat every {scan.Given.Grid!.Period * 1e9:G4} ns, ")
                + "and some rays lie near the end of that span, so they may have wrapped. "
                + "Values at the tones are not affected, but those between them are. "
                + "Sweep more tones, or give the first ray's delay with --delay.";
        }
    }
}
