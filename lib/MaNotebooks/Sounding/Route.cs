namespace MaNotebooks.Sounding;

/// <summary>The order in which positioners visit a plan.</summary>
public static class Route
{
    private const int MostPasses = 12;
    private const double MovesPerPass = 5e6;

    /// <summary>The distance that one antenna travels to visit the pairs in order, in wavelengths.</summary>
    public static double Travel(IReadOnlyList<PositionPair> pairs, Side side) =>
        pairs.Zip(pairs.Skip(1), (from, to) => from.On(side).DistanceTo(to.On(side))).Sum();

    /// <summary>The same pairs in an order whose total travel is short, and never longer than that of the given order.</summary>
    public static IReadOnlyList<PositionPair> Shorten(IReadOnlyList<PositionPair> pairs)
    {
        PositionPair[] given = [.. pairs], grouped = [.. pairs];
        GroupNeighbours(grouped);
        PositionPair[] route = new[] { given, grouped }.MinBy(order => Travel(order, Side.Transmit) + Travel(order, Side.Receive))!;
        Uncross(route);
        return route;
    }

    /// <summary>
    /// The route with visits to one reference pair added: first, last, and evenly between. Whatever changes from one
    /// visit to the next is drift, which can then be removed. Shorten the route first.
    /// </summary>
    /// <param name="route">The pairs, in the order of measuring.</param>
    /// <param name="reference">The pair to return to, such as the regions' centre.</param>
    /// <param name="returns">How many visits to add: from 2, to one more than the route has pairs.</param>
    public static IReadOnlyList<PositionPair> WithReturns(IReadOnlyList<PositionPair> route, PositionPair reference, int returns)
    {
        Require.That(route.Count > 0, "The route has no pairs to return from.");
        Require.Between(returns, 2, route.Count + 1, "The number of returns");
        List<PositionPair> visits = [reference];
        int next = 0;
        for (long leg = 1; leg < returns; leg++)
        {
            long end = leg * route.Count / (returns - 1);
            while (next < end)
                visits.Add(route[next++]);
            visits.Add(reference);
        }

        return visits;
    }

    // Halving along the widest coordinate puts neighbours near each other in the list.
    private static void GroupNeighbours(Span<PositionPair> pairs)
    {
        if (pairs.Length < 4)
            return;
        int axis = Enumerable.Range(0, 4).MaxBy(RegionPair.Around(pairs.ToArray()).Extent);
        pairs.Sort((a, b) => a.Coordinate(axis).CompareTo(b.Coordinate(axis)));
        GroupNeighbours(pairs[..(pairs.Length / 2)]);
        GroupNeighbours(pairs[(pairs.Length / 2)..]);
    }

    // 2-opt: reverses a stretch wherever that shortens the route. A window keeps long plans linear in time.
    private static void Uncross(PositionPair[] route)
    {
        int window = (int)Math.Max(20, MovesPerPass / Math.Max(1, route.Length));
        double Leg(int from, int to) => from < 0 || to == route.Length ? 0
            : route[from].Tx.DistanceTo(route[to].Tx) + route[from].Rx.DistanceTo(route[to].Rx);
        bool improved = true;
        for (int pass = 0; improved && pass < MostPasses; pass++)
        {
            improved = false;
            for (int first = 0; first < route.Length; first++)
            {
                for (int last = first + 1; last < Math.Min(route.Length, first + window); last++)
                {
                    if (Leg(first - 1, last) + Leg(first, last + 1) < Leg(first - 1, first) + Leg(last, last + 1) - 1e-9)
                    {
                        Array.Reverse(route, first, last - first + 1);
                        improved = true;
                    }
                }
            }
        }
    }
}
