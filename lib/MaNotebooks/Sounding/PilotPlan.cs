namespace MaNotebooks.Sounding;

/// <summary>Lists of position pairs to measure.</summary>
public static class PilotPlan
{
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
    /// The plan for the refined estimator. Both antennas move for every pilot, so every pilot sees every PRM entry.
    /// The pairs form a Latin hypercube: even along each coordinate, with no lattice to alias.
    /// Regions too wide to search all four angles at once give a third of the budget to two sweeps.
    /// </summary>
    public static IReadOnlyList<PositionPair> Spread(int pilots, RegionPair regions, int seed = 0)
    {
        Require.Between(pilots, 1, Limits.Pilots, "The number of pilots");
        var random = new SeededRandom(seed, Purpose.Positions);
        int sweep = AngleSampling.AllowsJointSearch(regions) ? 0 : pilots / 6;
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

    private static PositionPair[] LatinHypercube(int pilots, RegionPair regions, SeededRandom random)
    {
        double[] Axis()
        {
            // From edge to edge, so that the pilots alone tell an estimator where the region is.
            double[] fractions = [.. Enumerable.Range(0, pilots).Select(i => pilots == 1 ? 0.5 : i / (pilots - 1.0))];
            random.Shuffle(fractions);
            return fractions;
        }

        double[] txX = Axis(), txY = Axis(), rxX = Axis(), rxY = Axis();
        return [.. txX.Select((_, i) => new PositionPair(regions.Tx.At(txX[i], txY[i]), regions.Rx.At(rxX[i], rxY[i])))];
    }
}
