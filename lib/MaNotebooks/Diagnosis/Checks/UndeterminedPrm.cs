namespace MaNotebooks.Diagnosis;

/// <summary>
/// Sweeps show the angles, but not which departure reaches which arrival. That takes pairs in which both antennas move.
/// </summary>
internal static class UndeterminedPrm
{
    // Least squares then magnifies noise by up to 60 dB.
    private const double WorstCondition = 1000;

    public static IEnumerable<string> Check(CorrectedScan scan)
    {
        Findings found = scan.Findings;
        if (found.Paths is not [_, ..] paths)
            return [];

        VirtualAngle[] departures = [.. paths.Select(path => path.Departure).Distinct()];
        VirtualAngle[] arrivals = [.. paths.Select(path => path.Arrival).Distinct()];
        if (found.IsToldPathCounts)
        {
            Pilot[] pilots = SweepFinder.Find(found.Recording.Pilots).All;
            return OfLeastSquares(new MeasurementMatrix(departures, arrivals), pilots);
        }

        // Each ray needs two values to place it. Over a band, its delay joins its two ends.
        int needed = Math.Min(2 * paths.Count, (departures.Length - 1) * (arrivals.Length - 1));
        return needed == 0 || found.Recording.Tones > 1 ? [] : OfCount(needed, found.Recording.Pilots);
    }

    private static IEnumerable<string> OfLeastSquares(MeasurementMatrix matrix, Pilot[] pilots)
    {
        var (rank, kappa) = matrix.Conditioning([.. pilots.Select(pilot => pilot.Pair)]);
        if (rank < matrix.Unknowns)
        {
            yield return $"Too few pilots for the PRM: they give rank {rank} of the {matrix.Unknowns} needed. "
                + $"Measure at least {matrix.Unknowns - rank} more pairs in which both antennas move, "
                + "or ask for fewer paths.";
        }
        else if (kappa > WorstCondition)
        {
            yield return Invariant(
                $"The PRM is poorly determined: its condition number is {kappa:G3}, so noise is magnified. ")
                + "Measure more pairs, or ask for fewer paths.";
        }
    }

    private static IEnumerable<string> OfCount(int needed, Pilot[] pilots)
    {
        // A long scan usually has enough among its first pilots, which spares a search of them all.
        const int First = 5000;
        if (pilots.Length > First && SweepFinder.Find(pilots[..First]).Outside >= needed)
            yield break;

        if (SweepFinder.Find(pilots) is { BothMove: true, Outside: var outside } && outside < needed)
        {
            yield return $"Too few pilots for the PRM: only {outside} lie outside the two sweeps, "
                + $"and {needed} or more are needed to tell which departure reaches which arrival. "
                + "Measure more pairs in which both antennas move.";
        }
    }
}
