namespace MaNotebooks.Sounding;

/// <summary>Recovers the sweeps from recorded pilots, in which a "fixed" position may wobble in its last digits.</summary>
internal static class SweepFinder
{
    // In wavelengths. A hundredth of a wavelength turns a phase by under four degrees.
    private const double TightWobble = 2e-3, LooseWobble = 1e-2;

    /// <summary>The pilots with each coordinate that only wobbles set to its median.</summary>
    public static Pilot[] Steadied(IReadOnlyList<Pilot> pilots) => [.. Steadying(pilots)];

    /// <summary>The rectangles around the steadied pilots.</summary>
    public static RegionPair SteadyRegions(IReadOnlyList<Pilot> pilots) => Pilot.RegionsAround(Steadying(pilots));

    /// <summary>Both sweeps, and all pilots with the still antenna of each sweep set to one position.</summary>
    public static (Sweep Transmit, Sweep Receive, Pilot[] All) Find(IReadOnlyList<Pilot> pilots)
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
            new(side, new Layout("measured", rows.Select(row => all[row].Pair.On(side))), [.. rows.Select(row => all[row])]);
        return (SweepOf(Side.Transmit, transmitRows), SweepOf(Side.Receive, receiveRows), all);
    }

    /// <summary>The indices of the largest group of positions that agree, and where the group stands.</summary>
    public static (int[] Rows, Position Centre) LargestGroup(Position[] positions)
    {
        // The loose radius is only for positioners that need it: it could swallow a neighbouring position.
        var (tight, loose) = (LargestGroup(positions, TightWobble), LargestGroup(positions, LooseWobble));
        bool allButStrays = loose.Rows.Length - tight.Rows.Length <= 2;
        return allButStrays ? tight : loose;
    }

    private static IEnumerable<Pilot> Steadying(IReadOnlyList<Pilot> pilots)
    {
        Pilot.RequireUsable(pilots);
        var regions = Pilot.RegionsAround(pilots);
        double widest = Enumerable.Range(0, 4).Max(regions.Extent);
        double?[] held = [.. Enumerable.Range(0, 4).Select(axis => regions.Extent(axis) <= Math.Min(2 * LooseWobble, widest / 20)
            ? Median(pilots.Select(pilot => pilot.Pair.Coordinate(axis))) : (double?)null)];
        return pilots.Select(p => new Pilot(new(held[0] ?? p.Tx.X, held[1] ?? p.Tx.Y), new(held[2] ?? p.Rx.X, held[3] ?? p.Rx.Y), p.Value));
    }

    private static (int[] Rows, Position Centre) LargestGroup(Position[] positions, double radius)
    {
        List<Position> near = BusiestCell.Around(positions, radius);
        var centre = new Position(Median(near.Select(p => p.X)), Median(near.Select(p => p.Y)));
        double reach = Math.Max(1.5 * radius, near.Min(centre.DistanceTo));
        return ([.. Enumerable.Range(0, positions.Length).Where(i => positions[i].DistanceTo(centre) <= reach)], centre);
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted[sorted.Length / 2];
    }
}
