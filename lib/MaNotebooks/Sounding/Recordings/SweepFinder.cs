namespace MaNotebooks.Sounding;

/// <summary>The two sweeps among some pilots.</summary>
/// <param name="Transmit">The largest group with one receive position.</param>
/// <param name="Receive">The largest group with one transmit position.</param>
/// <param name="All">Every pilot, with the still antenna of each sweep set to one position.</param>
internal sealed record FoundSweeps(Sweep Transmit, Sweep Receive, Pilot[] All)
{
    public bool BothMove => Transmit.Pilots.Count < All.Length && Receive.Pilots.Count < All.Length;

    /// <summary>The number of pilots in neither sweep.</summary>
    public int Outside => BothMove ? All.Count(pilot => !Holds(pilot)) : 0;

    /// <summary>Whether the pilots outside are under a third, too few to make up for the sweeps.</summary>
    public bool HoldMost => 3 * Outside < All.Length;

    private HashSet<Pilot> Swept => field ??= [.. Transmit.Pilots, .. Receive.Pilots];

    /// <summary>Whether one of <see cref="All"/> lies in a sweep.</summary>
    public bool Holds(Pilot pilot) => !BothMove || Swept.Contains(pilot);
}

/// <summary>
/// Recovers the sweeps from recorded pilots, in which a "fixed" position may wobble in its last digits.
/// </summary>
internal static class SweepFinder
{
    // How far from its middle a still antenna may read: a place's tolerance on both axes at once, or a poor
    // positioner's.
    private const double TightReach = 1.5 * Places.Tolerance, LooseReach = 5 * TightReach;

    // An axis is held still if it spans no more than this, and is a small share of the widest.
    private const double StillSpan = 0.02, StillShare = 0.05;

    /// <summary>The pilots with each coordinate that only wobbles set to its median.</summary>
    public static Pilot[] Steadied(IReadOnlyList<Pilot> pilots) => [.. Steadying(pilots)];

    /// <summary>The rectangles around the steadied pilots.</summary>
    public static RegionPair SteadyRegions(IReadOnlyList<Pilot> pilots) => Pilot.RegionsAround(Steadying(pilots));

    public static FoundSweeps Find(IReadOnlyList<Pilot> pilots)
    {
        Pilot[] all = Steadied(pilots);
        var (transmitRows, receiver) = LargestGroup([.. all.Select(pilot => pilot.Rx)]);
        var (receiveRows, transmitter) = LargestGroup([.. all.Select(pilot => pilot.Tx)]);

        // A fixed antenna has no sweep of its own, and the other antenna's positions must not be merged to make one.
        bool txMoves = receiveRows.Length < all.Length, rxMoves = transmitRows.Length < all.Length;
        foreach (int row in txMoves ? transmitRows : [])
            all[row] = all[row] with { Rx = receiver };
        foreach (int row in rxMoves ? receiveRows : [])
            all[row] = all[row] with { Tx = transmitter };

        Sweep SweepOf(Side side, int[] rows) =>
            new(side, new Layout("measured", rows.Select(row => all[row].Pair.On(side))),
                [.. rows.Select(row => all[row])]);
        return new(SweepOf(Side.Transmit, transmitRows), SweepOf(Side.Receive, receiveRows), all);
    }

    /// <summary>The indices of the largest group of positions that agree, and where the group stands.</summary>
    public static (int[] Rows, Position Centre) LargestGroup(Position[] positions)
    {
        // The loose radius is only for positioners that need it: it could swallow a neighbouring position.
        PositionPair[] pairs = Array.ConvertAll(positions, position => new PositionPair(position, default));
        var (tight, loose) = (LargestGroup(pairs, TightReach), LargestGroup(pairs, LooseReach));
        bool allButStrays = loose.Rows.Length - tight.Rows.Length <= 2;
        return allButStrays ? tight : loose;
    }

    private static IEnumerable<Pilot> Steadying(IReadOnlyList<Pilot> pilots)
    {
        Pilot.RequireUsable(pilots);
        var regions = Pilot.RegionsAround(pilots);
        double still = Math.Min(StillSpan, StillShare * regions.WidestExtent);
        double?[] held = [.. Enumerable.Range(0, 4).Select(axis => regions.Extent(axis) <= still
            ? Median(pilots.Select(pilot => pilot.Pair.Coordinate(axis))) : (double?)null)];
        return pilots.Select(p =>
            new Pilot(new(held[0] ?? p.Tx.X, held[1] ?? p.Tx.Y), new(held[2] ?? p.Rx.X, held[3] ?? p.Rx.Y), p.Value));
    }

    // The positions are the pairs' first halves.
    private static (int[] Rows, Position Centre) LargestGroup(PositionPair[] pairs, double tolerance)
    {
        int[] RowsWhere(Func<int, bool> holds) => [.. Enumerable.Range(0, pairs.Length).Where(holds)];
        Position CentreOf(int[] rows) =>
            new(Median(rows.Select(row => pairs[row].Tx.X)), Median(rows.Select(row => pairs[row].Tx.Y)));

        int[] places = Places.Of(pairs, tolerance);
        int busiest = Busiest(places, pairs);
        var rough = new PositionPair(CentreOf(RowsWhere(row => places[row] == busiest)), default);

        // A place stands where its first row does, which may be at the edge of the wobble. So the group is centred
        // anew.
        int[] near = RowsWhere(row => places[row] == busiest || Places.AreSame(pairs[row], rough, tolerance));
        Position centre = CentreOf(near);
        double reach = Math.Max(tolerance, near.Min(row => pairs[row].Tx.DistanceTo(centre)));
        return (RowsWhere(row => pairs[row].Tx.DistanceTo(centre) <= reach), centre);
    }

    // Of places with equally many rows, the lowest, so that the rows' order does not matter.
    private static int Busiest(int[] places, PositionPair[] pairs)
    {
        var visits = new int[places.Length];
        foreach (int place in places)
            visits[place]++;

        int most = visits.Max();
        return places[Enumerable.Range(0, places.Length).Where(row => visits[places[row]] == most)
            .MinBy(row => pairs[row].SortKey)];
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted[sorted.Length / 2];
    }
}
