using MathNet.Numerics.Statistics;

namespace MaNotebooks.Evaluation;

/// <summary>Faults in where the pilots were taken. A fit can be perfect at the pilots and, with these, wrong between them.</summary>
internal static class SamplingChecks
{
    private const double ThinnestSpread = 0.01, SmallestRegion = 0.25, TwinLikeness = 0.9, WorstCondition = 1000;

    /// <summary>For a method that takes pilots at any positions, and found these separate paths.</summary>
    public static IEnumerable<string> OfAnyPlan(IReadOnlyList<Pilot> pilots, IReadOnlyList<FoundPath> paths)
    {
        var (transmit, receive, steady) = SweepFinder.Find(pilots);
        HashSet<Pilot> swept = [.. transmit.Pilots, .. receive.Pilots];
        int outsideSweeps = steady.Count(pilot => !swept.Contains(pilot));

        // Where sweeps hold most pilots, the few others cannot be relied on to undo their faults.
        IEnumerable<Position> Sampled(Sweep sweep) => 3 * outsideSweeps < steady.Length ? sweep.Layout.Positions
            : steady.Select(pilot => pilot.Pair.On(sweep.Side));
        bool bothMove = transmit.Pilots.Count < steady.Length && receive.Pilots.Count < steady.Length;
        return
        [
            .. Warnings(Side.Transmit, Sampled(transmit)),
            .. Warnings(Side.Receive, Sampled(receive)),
            .. bothMove && paths.Count > 0 ? PairingWarnings(paths, outsideSweeps) : [],
        ];
    }

    public static IEnumerable<string> Warnings(Side side, IEnumerable<Position> positions)
    {
        string antenna = side == Side.Transmit ? "transmit" : "receive";
        Position[] places = Places(positions);
        if (places.Length == 1)
            yield break;
        var bounds = Region.Around(places);
        if (Math.Max(bounds.Width, bounds.Height) < SmallestRegion)
        {
            yield return Invariant($"The {antenna} positions span only {Math.Max(bounds.Width, bounds.Height):G2} wavelengths, too little to tell angles apart. Check the unit and the carrier.");
            yield break;
        }

        // The direction in which the positions spread most.
        IEnumerable<double> xs = places.Select(p => p.X), ys = places.Select(p => p.Y);
        var (sin, cos) = Math.SinCos(Math.Atan2(2 * xs.PopulationCovariance(ys), xs.PopulationVariance() - ys.PopulationVariance()) / 2);
        if (places.Select(p => p.Y * cos - p.X * sin).PopulationStandardDeviation() < ThinnestSpread)
        {
            yield return $"The {antenna} positions lie on one line, so the angle across it is unknown. Trust the estimate only on that line, or measure over an area.";
            places = [.. places.Select(p => new Position(p.X * cos + p.Y * sin, 0))];
        }

        if (TwinDistance(places) is { } distance)
            yield return Invariant($"The {antenna} sampling is too coarse (aliasing): the positions repeat about every {1 / distance:G2} wavelengths, so different angles look alike. Use steps of half a wavelength or less, or check the unit and the carrier.");
    }

    public static IEnumerable<string> PrmWarnings(MeasurementMatrix matrix, IReadOnlyList<Pilot> pilots)
    {
        var (rank, kappa) = matrix.Conditioning([.. pilots.Select(pilot => pilot.Pair)]);
        if (rank < matrix.Unknowns)
            yield return $"Too few pilots for the PRM: they give rank {rank} of the {matrix.Unknowns} needed. Measure at least {matrix.Unknowns - rank} more pairs in which both antennas move, or ask for fewer paths.";
        else if (kappa > WorstCondition)
            yield return Invariant($"The PRM is poorly determined: its condition number is {kappa:G3}, so noise is magnified. Measure more pairs, or ask for fewer paths.");
    }

    // Each position once, in an order of their own.
    private static Position[] Places(IEnumerable<Position> positions)
    {
        (double X, double Y)[] sorted = [.. positions.Select(p => (p.X, p.Y))];
        Array.Sort(sorted);
        int distinct = 0;
        foreach (var place in sorted)
        {
            if (distinct == 0 || place != sorted[distinct - 1])
                sorted[distinct++] = place;
        }

        return [.. sorted.Take(distinct).Select(place => new Position(place.X, place.Y))];
    }

    /// <summary>Sweeps show the angles, but not which departure reaches which arrival.</summary>
    private static IEnumerable<string> PairingWarnings(IReadOnlyList<FoundPath> paths, int outsideSweeps)
    {
        int departures = paths.DistinctBy(path => path.Departure).Count();
        int arrivals = paths.DistinctBy(path => path.Arrival).Count();
        int needed = Math.Min(2 * paths.Count, (departures - 1) * (arrivals - 1));
        if (outsideSweeps < needed)
            yield return $"Too few pilots for the PRM: only {outsideSweeps} lie outside the two sweeps, and {needed} or more are needed to tell which departure reaches which arrival. Measure more pairs in which both antennas move.";
    }

    // The smallest gap between two real angles that these positions cannot tell apart: a grating lobe of their beam pattern.
    private static double? TwinDistance(Position[] places)
    {
        const int MostPlaces = 2000, MostSteps = 300;
        const double WidestGap = 1.97;
        new SeededRandom(0, Purpose.Positions).Shuffle(places);
        places = places[..Math.Min(places.Length, MostPlaces)];
        var bounds = Region.Around(places);
        static double[] Gaps(double extent)
        {
            int steps = (int)Math.Ceiling(12 * extent), kept = Math.Min(steps + 1, MostSteps);
            return steps == 0 ? [0] : [.. Enumerable.Range(-kept, 2 * kept + 1).Select(i => 2.0 * i / steps)];
        }

        double[] thetas = Gaps(bounds.Width), phis = Gaps(bounds.Height);
        using var pattern = GridCorrelator.Correlate(places, _ => 1.0 / places.Length, thetas, phis);
        double Size(int i, int k) => pattern[Math.Clamp(i, 0, thetas.Length - 1), Math.Clamp(k, 0, phis.Length - 1)].Magnitude;
        return (from i in Enumerable.Range(0, thetas.Length)
                from k in Enumerable.Range(0, phis.Length)
                let gap = double.Hypot(thetas[i], phis[k])
                where gap is > 0 and < WidestGap && Size(i, k) > TwinLikeness
                    && Enumerable.Range(0, 9).All(n => Size(i + n / 3 - 1, k + n % 3 - 1) <= Size(i, k))
                select (double?)gap).Min();
    }
}
