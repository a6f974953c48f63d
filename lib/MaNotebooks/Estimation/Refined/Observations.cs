namespace MaNotebooks.Estimation;

/// <summary>Pilots as the refined estimator wants them: unit mean power, positions measured from the regions' centres, in a fixed order.</summary>
internal sealed class Observations
{
    private int[]?[] sweepRows = new int[2][];

    public Observations(IReadOnlyList<Pilot> pilots, RegionPair? regions)
    {
        Pilot[] steady = Pilot.PutInCanonicalOrder(SweepFinder.Steadied(pilots));
        Covered = Pilot.RegionsAround(steady);
        Regions = regions ?? Covered;
        double coarse = ValueScale.Of(steady);
        Scale = coarse * Math.Sqrt(steady.Average(pilot => (pilot.Value / coarse).Power()));
        var (tx, rx) = Regions.Centre;
        foreach (ref Pilot pilot in steady.AsSpan())
            pilot = new Pilot(pilot.Tx.RelativeTo(tx), pilot.Rx.RelativeTo(rx), Scale > 0 ? pilot.Value / Scale : 0);
        Pilots = steady;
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

    /// <summary>About the smallest gap in angle that the pilots resolve.</summary>
    public double Resolution => 1 / Math.Max(1, Enumerable.Range(0, 4).Max(Covered.Extent));

    public bool OneSideMoves => Covered.Tx.IsFixed != Covered.Rx.IsFixed;

    /// <summary>The rectangles around both the pilots and the regions, on each side that moved.</summary>
    public RegionPair Spanned
    {
        get
        {
            Region On(Region pilots, Region wanted) => pilots.IsFixed ? pilots : Region.Around([pilots.Min, pilots.Max, wanted.Min, wanted.Max]);
            return new(On(Covered.Tx, Regions.Tx), On(Covered.Rx, Regions.Rx));
        }
    }

    /// <summary>The diffuse part that paths must stand above; null for white noise alone.</summary>
    public NoiseWhitener? Whitener { get; private set; }

    /// <summary>The rows in which one antenna moves while the other stands still, if both move elsewhere and there are enough to call a sweep.</summary>
    public int[] SweepRows(Side moving) => sweepRows[(int)moving] ??= FindSweep(moving);

    private int[] FindSweep(Side moving)
    {
        const int ShortestSweep = 8;
        int[] rows = SweepFinder.LargestGroup([.. Pairs.Select(pair => moving == Side.Transmit ? pair.Rx : pair.Tx)]).Rows;
        return rows.Length >= ShortestSweep && rows.Length < Count ? rows : [];
    }

    /// <summary>The same scale and regions, with some rows left out.</summary>
    public Observations Without(HashSet<int> rows) => Only(Lists.IndicesExcept(Count, rows));

    /// <summary>These pilots, or a random share of them if they are too many.</summary>
    public Observations AtMost(int rows) => rows >= Count ? this : Only(SomeRows(rows));

    /// <summary>Up to a number of rows, drawn at random and always the same. Every n-th row of a grid would be a coarser grid.</summary>
    public int[] SomeRows(int most)
    {
        int[] rows = [.. Enumerable.Range(0, Count)];
        if (most < Count)
            new SeededRandom(0, Purpose.Positions).Shuffle(rows);
        rows = rows[..Math.Min(most, Count)];
        Array.Sort(rows);
        return rows;
    }

    public Observations Under(NoiseWhitener background)
    {
        var same = (Observations)MemberwiseClone();
        same.Whitener = background;
        return same;
    }

    /// <summary>The upper triangle of the Gram matrix of the paths' waves and the values, with the background whitened.</summary>
    public SplitMatrix Gram(PathSet paths) => NoiseWhitener.UpperGram(Whitener, paths, Pilots);

    /// <summary>The channel in the caller's own units and origin.</summary>
    public IChannel Restore(PathSet paths, Complex[] gains) => paths.IsPlane
        ? new Channel(paths, [.. paths.Links.Zip(gains, (link, gain) => Scale * gain * Complex.Conjugate(paths.WaveAt(link, Regions.Centre)))])
        : new NearFieldChannel(paths, [.. gains.Select(gain => Scale * gain)], Regions.Centre);

    private Observations Only(IEnumerable<int> rows)
    {
        var rest = (Observations)MemberwiseClone();
        rest.Pilots = [.. rows.Select(row => Pilots[row])];
        rest.Pairs = [.. rest.Pilots.Select(pilot => pilot.Pair)];
        (rest.sweepRows, rest.Whitener) = (new int[2][], null);
        return rest;
    }
}
