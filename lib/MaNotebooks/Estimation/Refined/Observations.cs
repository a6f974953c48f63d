namespace MaNotebooks.Estimation;

/// <summary>Pilots as the refined estimator wants them: unit mean power, positions measured from the regions' centres, in a fixed order.</summary>
internal sealed class Observations
{
    private int[]?[] sweepRows = new int[2][];

    public Observations(IReadOnlyList<Pilot> pilots, RegionPair? regions)
    {
        Pilot[] steady = Pilot.InCanonicalOrder(SweepFinder.Steadied(pilots));
        Covered = RegionPair.Around(steady.Select(pilot => pilot.Pair));
        Regions = regions ?? Covered;
        double coarse = ValueScale.Of(steady);
        Scale = coarse * Math.Sqrt(steady.Average(pilot => (pilot.Value / coarse).Power()));
        var (tx, rx) = Regions.Centre;
        Pilots = [.. steady.Select(p => new Pilot(p.Tx.RelativeTo(tx), p.Rx.RelativeTo(rx), Scale > 0 ? p.Value / Scale : 0))];
        Pairs = [.. Pilots.Select(pilot => pilot.Pair)];
        Spreads = [.. Enumerable.Range(0, 4)
            .Select(axis => MathNet.Numerics.Statistics.Statistics.PopulationVariance(Pairs.Select(pair => pair.Coordinate(axis))))];
        MovingAxes = [.. Enumerable.Range(0, 4).Where(axis => Covered.Extent(axis) > 0)];
    }

    public Pilot[] Pilots { get; private set; }

    public PositionPair[] Pairs { get; private set; }

    public int Count => Pilots.Length;

    /// <summary>The root mean square of the values as given.</summary>
    public double Scale { get; }

    /// <summary>Where the channel is wanted.</summary>
    public RegionPair Regions { get; }

    /// <summary>The rectangles around the pilots.</summary>
    public RegionPair Covered { get; }

    /// <summary>The variance of each coordinate, which sets how sharply its angle can be known.</summary>
    public double[] Spreads { get; }

    public int[] MovingAxes { get; }

    /// <summary>The rows in which one antenna moves while the other stands still, if both move elsewhere and there are enough to call a sweep.</summary>
    public int[] SweepRows(Side moving) => sweepRows[(int)moving] ??= FindSweep(moving);

    private int[] FindSweep(Side moving)
    {
        const int ShortestSweep = 8;
        int[] rows = SweepFinder.LargestGroup([.. Pairs.Select(pair => moving == Side.Transmit ? pair.Rx : pair.Tx)]).Rows;
        return rows.Length >= ShortestSweep && rows.Length < Count ? rows : [];
    }

    /// <summary>The same scale and regions, with some rows left out.</summary>
    public Observations Without(HashSet<int> rows)
    {
        var rest = (Observations)MemberwiseClone();
        rest.Pilots = [.. Pilots.Where((_, row) => !rows.Contains(row))];
        rest.Pairs = [.. rest.Pilots.Select(pilot => pilot.Pair)];
        rest.sweepRows = new int[2][];
        return rest;
    }

    /// <summary>The channel in the caller's own units and origin.</summary>
    public Channel Restore(PathSet paths, Complex[] gains) =>
        new(paths, [.. paths.Links.Zip(gains, (link, gain) => Scale * gain * Complex.Conjugate(paths.WaveAt(link, Regions.Centre)))]);
}
