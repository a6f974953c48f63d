namespace MaNotebooks.Diagnosis;

/// <summary>
/// Over a band, strong waves that head for a point and do not come from one. Conjugating the values turns every source
/// into such a focus. At one tone that only mirrors the angles, and does no harm.
/// </summary>
internal static class ConvergingFronts
{
    private const double TellingShare = 0.5;

    public static IEnumerable<string> Check(CorrectedScan scan)
    {
        if (scan.Given.Tones == 1 || scan.Findings is not { LearnedAnything: true, Paths: [var strongest, ..] paths })
            yield break;

        double Power(FoundPath path) => (path.Gain / strongest.Gain).Power();
        double converging = paths.Where(path => (path.ArrivalRange ?? path.DepartureRange) < 0).Sum(Power);
        if (converging > TellingShare * paths.Sum(Power))
        {
            yield return "Most of the power is in fronts that converge, as they do only before a focus. The file may "
                + "have the opposite sign of phase, exp(-iωt), as many solvers do: if so, add --conjugate.";
        }
    }
}
