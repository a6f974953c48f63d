namespace MaNotebooks.Diagnosis;

/// <summary>
/// Paths outside the unit circle. Positions that are too small in wavelengths push the angles outward.
/// </summary>
internal static class ImpossibleAngles
{
    // An estimate at the rim errs on both sides, and a faint path anywhere.
    private const double BeyondTheRim = 1.05, TellingShare = 0.3;

    public static IEnumerable<string> Check(CorrectedScan scan)
    {
        Findings found = scan.Findings;
        if (found.Paths is not [var strongest, ..] paths || strongest.Gain == Complex.Zero)
            yield break;

        static bool IsImpossible(FoundPath path) =>
            Math.Max(path.Departure.DistanceTo(default), path.Arrival.DistanceTo(default)) > BeyondTheRim;
        double Power(FoundPath path) => (path.Gain / strongest.Gain).Power();
        double shareOfPaths = paths.Where(IsImpossible).Sum(Power) / paths.Sum(Power);
        double pathsOfSignal = found.DiffuseShare > 0 ? 1 - found.DiffuseShare / (1 - found.NoiseShare!.Value) : 1;
        if (shareOfPaths * pathsOfSignal > TellingShare)
        {
            yield return "Much of the power comes from angles that no real path can have. "
                + "The carrier may be higher than the one given, or the unit wrong.";
        }
    }
}
