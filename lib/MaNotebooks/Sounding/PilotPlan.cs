namespace MaNotebooks.Sounding;

/// <summary>Lists of position pairs to measure.</summary>
public static class PilotPlan
{
    /// <summary>The letter's M + N − 1 + K.</summary>
    internal const int LetterPilots = 527;


    private const double LeastDensityToCover = 0.5;

    /// <summary>The M + N − 1 pairs of steps 1 and 2. The pair (t_M, r₁) belongs to both and is listed once.</summary>
    public static IReadOnlyList<PositionPair> Sweeps(Layout transmit, Layout receive) =>
    [
        .. transmit.Positions.Select(tx => new PositionPair(tx, receive.Positions[0])),
        .. receive.Positions.Skip(1).Select(rx => new PositionPair(transmit.Positions[^1], rx)),
    ];

    /// <summary>Pairs drawn independently and uniformly from the regions.</summary>
    public static IReadOnlyList<PositionPair> Random(int pilots, RegionPair regions, int seed = 0)
    {
        Require.Between(pilots, 0, Limits.Pilots, "The number of pilots");
        return Draw(pilots, regions, new SeededRandom(seed, Purpose.Positions));
    }

    /// <summary>
    /// The default plan, for sparse and rich channels alike. Both antennas move for every pilot, so every pilot sees
    /// every PRM entry. The pairs start as a Latin hypercube, which reaches every edge. They are then pushed apart, the
    /// harder the nearer the pilots come to one every half wavelength, so that no lattice forms that could alias.
    /// Two moving antennas with pilots for under half of that keep the hypercube.
    /// Regions too wide to search all four angles at once give a third of the budget to two sweeps.
    /// </summary>
    public static IReadOnlyList<PositionPair> Spread(int pilots, RegionPair regions, int seed = 0)
    {
        Require.Between(pilots, 1, Limits.Pilots, "The number of pilots");
        var random = new SeededRandom(seed, Purpose.Positions);
        bool bothMove = !regions.Tx.IsFixed && !regions.Rx.IsFixed;
        bool jointSearch = AngleSampling.AllowsJointSearch(regions);
        if (!bothMove || (jointSearch && EvenCoverage.Density(pilots, regions) >= LeastDensityToCover))
            return EvenCoverage.Of(LatinHypercube(pilots, regions, random, shaken: true), regions, random);

        int sweep = jointSearch ? 0 : pilots / 6;
        return
        [
            .. LatinHypercube(sweep, regions, random).Select(pair => pair with { Rx = regions.Rx.Centre }),
            .. LatinHypercube(sweep, regions, random).Select(pair => pair with { Tx = regions.Tx.Centre }),
            .. LatinHypercube(pilots - 2 * sweep, regions, random),
        ];
    }

    internal static PositionPair[] Draw(int pilots, RegionPair regions, SeededRandom random)
    {
        var pairs = new PositionPair[pilots];
        for (int i = 0; i < pilots; i++)
            pairs[i] = new(regions.Tx.At(random.NextDouble(), random.NextDouble()), regions.Rx.At(random.NextDouble(), random.NextDouble()));
        return pairs;
    }

    private static PositionPair[] LatinHypercube(int pilots, RegionPair regions, SeededRandom random, bool shaken = false)
    {
        double[] Axis(int axis)
        {
            // From edge to edge, so that the pilots alone tell an estimator where the region is.
            double[] fractions = [.. Enumerable.Range(0, pilots).Select(i => pilots == 1 ? 0.5 : i / (pilots - 1.0))];
            if (shaken && regions.Extent(axis) > EvenCoverage.NyquistStep * (pilots - 1))
                Shake(fractions, random);
            random.Shuffle(fractions);
            return fractions;
        }

        double[] txX = Axis(0), txY = Axis(1), rxX = Axis(2), rxY = Axis(3);
        return [.. txX.Select((_, i) => new PositionPair(regions.Tx.At(txX[i], txY[i]), regions.Rx.At(rxX[i], rxY[i])))];
    }

    // Equal steps of over half a wavelength alias. The ends stay, and neighbours never meet.
    private static void Shake(double[] fractions, SeededRandom random)
    {
        const double MostSteps = 0.45;
        double step = 1.0 / (fractions.Length - 1);
        for (int i = 1; i < fractions.Length - 1; i++)
            fractions[i] += MostSteps * step * (2 * random.NextDouble() - 1);
    }
}
