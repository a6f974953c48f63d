using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// Pilots at one tone, ready to be fitted: at unit mean power, measured from the regions' centres, in a fixed order.
/// </summary>
internal sealed class Observations : IObservations
{
    /// <summary>Complex unknowns may be this share of the values, and still leave enough over to judge a fit.</summary>
    public const double MostUnknownsShare = 0.75;

    // Fewer pilots at one place of the other antenna are a coincidence, and show no angle by themselves.
    private const int ShortestSweep = 8;

    private int[]?[] sweepRows = new int[2][];

    public Observations(IReadOnlyList<Pilot> pilots, RegionPair? regions)
    {
        Pilot[] steady = WithoutCopies(Pilot.PutInCanonicalOrder(SweepFinder.Steadied(pilots)));
        RegionPair covered = Pilot.RegionsAround(steady);
        Regions = regions ?? covered;
        Scale = ValueScale.RootMeanSquare(steady);

        var (tx, rx) = Regions.Centre;
        foreach (ref Pilot pilot in steady.AsSpan())
            pilot = new Pilot(pilot.Tx.RelativeTo(tx), pilot.Rx.RelativeTo(rx), Scale > 0 ? pilot.Value / Scale : 0);
        Pilots = steady;
        Pairs = [.. Pilots.Select(pilot => pilot.Pair)];
        Aperture = new Aperture(Pairs, covered);
    }

    public Pilot[] Pilots { get; private set; }

    public PositionPair[] Pairs { get; private set; }

    public int Count => Pilots.Length;

    public Aperture Aperture { get; }

    /// <summary>The root mean square of the values as given.</summary>
    public double Scale { get; }

    /// <summary>Where the channel is wanted.</summary>
    public RegionPair Regions { get; }

    /// <summary>The rectangles around the pilots.</summary>
    public RegionPair Covered => Aperture.Covered;

    /// <summary>The rectangles around both the pilots and the regions, on each side that moved.</summary>
    public RegionPair Spanned => new(Span(Covered.Tx, Regions.Tx), Span(Covered.Rx, Regions.Rx));

    /// <summary>For the diffuse part that paths must stand above; null in white noise alone.</summary>
    public NoiseWhitener? Whitener { get; private set; }

    public double NuisancePenalty(int rays) => Whitener is null ? 0 : Whitener.Penalty + Evidence.CrowdPenalty * rays;

    public int NuisanceUnknowns => 0;

    public double MostUnknowns => MostUnknownsShare * Count;

    public SplitMatrix Gram(PathSet paths, Sensitivity? slopes = null) =>
        Whitener?.Gram(paths, Pilots, slopes) ?? NormalEquations.WithValues(paths, Pilots, slopes: slopes);

    public Complex[] Values() => Array.ConvertAll(Pilots, pilot => pilot.Value);

    public int StepBudget(int links) => 12;

    /// <summary>
    /// The rows in which one antenna moves while the other stands still. None unless both move elsewhere.
    /// </summary>
    public int[] SweepRows(Side moving) => sweepRows[(int)moving] ??= FindSweep(moving);

    /// <summary>The same scale and regions, with some rows left out.</summary>
    public Observations Without(IEnumerable<int> rows) => Only(Lists.IndicesExcept(Count, rows));

    /// <summary>These pilots, or a random share of them if they are too many.</summary>
    public Observations AtMost(int rows) => rows >= Count ? this : Only(SomeRows(rows));

    /// <summary>Up to a number of rows, drawn at random and always the same.</summary>
    public int[] SomeRows(int most) =>
        Lists.RandomShare([.. Enumerable.Range(0, Count)], most, new SeededRandom(0, Purpose.Positions));

    public Observations Under(NoiseWhitener whitener)
    {
        var same = (Observations)MemberwiseClone();
        same.Whitener = whitener;
        return same;
    }

    /// <summary>The channel in the caller's own units and origin. With no paths it is zero.</summary>
    public IChannel Restore(PathSet paths, Complex[] gains)
    {
        if (gains.Length == 0)
            return new Channel(PathSet.Dense([default], [default]), [0]);
        if (!paths.IsPlane)
            return new NearFieldChannel(paths, [.. gains.Select(gain => Scale * gain)], Regions.Centre);

        Complex AtOrigin(Link link, Complex gain) =>
            Scale * gain * Complex.Conjugate(paths.WaveAt(link, Regions.Centre));
        return new Channel(paths, [.. paths.Links.Zip(gains, AtOrigin)]);
    }

    // A copied row is no new measurement. Counted twice, it would pass for proof that there is no noise.
    private static Pilot[] WithoutCopies(Pilot[] sorted)
    {
        int kept = 1;
        for (int row = 1; row < sorted.Length; row++)
        {
            if (sorted[row] != sorted[kept - 1])
                sorted[kept++] = sorted[row];
        }

        return kept == sorted.Length ? sorted : sorted[..kept];
    }

    private static Region Span(Region pilots, Region wanted) =>
        pilots.IsFixed ? pilots : Region.Around([pilots.Min, pilots.Max, wanted.Min, wanted.Max]);

    private int[] FindSweep(Side moving)
    {
        Position[] ofStillAntenna = [.. Pairs.Select(pair => moving == Side.Transmit ? pair.Rx : pair.Tx)];
        int[] rows = SweepFinder.LargestGroup(ofStillAntenna).Rows;
        return rows.Length >= ShortestSweep && rows.Length < Count ? rows : [];
    }

    private Observations Only(int[] rows)
    {
        var rest = (Observations)MemberwiseClone();
        rest.Pilots = [.. rows.Select(row => Pilots[row])];
        rest.Pairs = [.. rest.Pilots.Select(pilot => pilot.Pair)];
        (rest.sweepRows, rest.Whitener) = (new int[2][], null);
        return rest;
    }
}
