namespace MaNotebooks.Diagnosis;

/// <summary>
/// Visits that hold exactly zero. Even in the deepest fade an instrument reads its noise, so it gave no reading.
/// </summary>
internal static class Dropouts
{
    public static int[] In(Recording recording)
    {
        bool IsZero(int visit) =>
            recording.Pilots[visit].Value == Complex.Zero && !recording[visit].Values.ContainsAnyExcept(Complex.Zero);
        int[] zeros = [.. Enumerable.Range(0, recording.Visits).Where(IsZero)];
        return zeros.Length == 0 || RoundingExplainsZeros(recording) ? [] : zeros;
    }

    /// <summary>
    /// A simulation without noise can hit a true null, which the estimate then has too. These are the other zeros.
    /// </summary>
    public static IEnumerable<int> Unexplained(CorrectedScan scan)
    {
        const double TrueNull = 1e-8;
        int[] zeros = [.. In(scan.Given).Except(scan.Strays)];
        if (zeros.Length == 0 || !scan.Findings.LearnedAnything)
            return zeros;

        var powers = scan.Powers(scan.Corrected(zeros), scan.Findings.Recording.RootMeanSquare());
        return zeros.Where((_, i) => powers[i].Missed > TrueNull);
    }

    // Values rounded so coarsely that a fade becomes zero have many in which just one part is zero.
    private static bool RoundingExplainsZeros(Recording recording)
    {
        const double Many = 0.03;
        double halfZeroShare = recording.Values.Average(value => (value.Real == 0) != (value.Imaginary == 0) ? 1 : 0);
        return halfZeroShare > Math.Max(Many, 2.0 / recording.Visits);
    }
}
