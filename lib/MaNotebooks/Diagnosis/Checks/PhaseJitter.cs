namespace MaNotebooks.Diagnosis;

/// <summary>
/// A phase that changes from visit to visit, and that no correction caught. It leaves a residual of j times the values.
/// </summary>
internal static class PhaseJitter
{
    // The share of the residual that must lie in that one direction, beyond the share that noise puts there.
    private const double LeastExcess = 0.4;

    // As a share of the values' power: -30 dB.
    private const double Harmless = 1e-3;

    public static IEnumerable<string> Check(CorrectedScan scan)
    {
        // A method that does not call its residual noise may have an error of this kind itself.
        if (scan.Findings.NoiseShare is null || scan.Findings.FitNmse < Harmless || scan.Drift is { Removed: false })
            yield break;

        var residual = new FitResidual(scan);
        var visits = Enumerable.Range(0, residual.Entries.Length).GroupBy(i => residual.Entries[i].Visit).ToArray();
        double Turned(IEnumerable<int> entries)
        {
            double along = entries.Sum(i => (Complex.Conjugate(residual.Model[i]) * residual.Residual[i]).Imaginary);
            return along * along / (entries.Sum(i => residual.Model[i].Power()) + double.Epsilon);
        }

        // Of a visit's 2 K real numbers, one is its phase.
        double turned = visits.Sum(Turned);
        double shareByChance = visits.Length / (2.0 * residual.Entries.Length);
        double variance = turned / residual.Entries.Length;
        if (turned > (shareByChance + LeastExcess) * residual.Residual.Sum(value => value.Power())
            && variance > Harmless)
        {
            yield return "The phase seems to drift or jump from one position to the next, "
                + Invariant($"by about {Math.Sqrt(variance):G2} rad. ")
                + $"Let the instrument warm up, keep its cables still, and {Drift.Advice}.";
        }
    }
}
