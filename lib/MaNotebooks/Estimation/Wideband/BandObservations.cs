using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Wideband;

/// <summary>
/// Sweeps of a band, ready to be fitted: at unit mean power, in a fixed order, with positions measured from the
/// regions' centres in wavelengths of the grid's reference.
/// </summary>
internal sealed record BandObservations : IObservations
{
    /// <summary>Above this many rays, a step of the fit is slow, and a search saves where it can.</summary>
    public const int FewRays = 12;

    public BandObservations(Recording recording, double carrierHz, RegionPair? regions, double? earliestDelay)
    {
        (Grid, CarrierHz, GivenEarliestDelay) = (recording.Grid!, carrierHz, earliestDelay);
        Pilot[] steady = SweepFinder.Steadied(recording.Pilots);
        GivenRegions = regions ?? Pilot.RegionsAround(steady);
        (Scale, IsBeam) = (recording.RootMeanSquare(), recording.IsBeam);

        FrequencySweep Prepared(FrequencySweep sweep, Pilot at) =>
            sweep.Map((_, value) => Scale > 0 ? value / Scale : 0) with { Pair = Inside(at.Pair) };
        Sweeps =
            [.. recording.Sweeps.Zip(steady, Prepared).OrderBy(sweep => (sweep.Pair.SortKey, sweep.Values[0].Real))];

        PositionPair[] pairs = Pairs();
        Aperture =
            new Aperture(pairs, RegionPair.Around(pairs)) { DelayPeriod = Grid.Period, ToneSpreadHz = Grid.SpreadHz };
        Response = SharedResponse.Flat(Grid);
    }

    public FrequencySweep[] Sweeps
    {
        get;
        private init
        {
            field = value;
            Count = value.Sum(sweep => sweep.Values.Length);
            PlaceCount = Places.Count(Pairs());
        }
    }

    /// <summary>The values, over all sweeps.</summary>
    public int Count { get; private init; }

    public int PlaceCount { get; private init; }

    /// <summary>Whether the recording was of a beam. It holds for any residual of it too.</summary>
    public bool IsBeam { get; }

    public ToneGrid Grid { get; }

    public Aperture Aperture { get; }

    /// <summary>The factor that all rays share at each tone.</summary>
    public SharedResponse Response { get; init; }

    /// <summary>The frequency of the caller's wavelengths.</summary>
    public double CarrierHz { get; }

    /// <summary>The root mean square of the values as given.</summary>
    public double Scale { get; }

    /// <summary>Where the channel is wanted, in the caller's own wavelengths and origin.</summary>
    public RegionPair GivenRegions { get; }

    /// <summary>Where the channel is wanted.</summary>
    public RegionPair Regions => GivenRegions.RelativeTo(GivenRegions.Centre).Times(LengthRatio);

    public double? GivenEarliestDelay { get; }

    /// <summary>
    /// Where the one period of delays that is searched begins. A ray at zero may be found a little early.
    /// </summary>
    public double EarliestDelay => (GivenEarliestDelay ?? 0) - Math.Min(Grid.Resolution, Grid.Period / 16);

    /// <summary>The reference's wavelengths in one of the carrier's.</summary>
    public double LengthRatio => Grid.ReferenceHz / CarrierHz;

    public double Energy => Sweeps.Sum(sweep => sweep.Energy);

    public double NuisancePenalty(int rays) => SharedResponse.Penalty(Response.Unknowns);

    public int NuisanceUnknowns => Response.Unknowns;

    public SplitMatrix Gram(PathSet paths, Sensitivity? slopes = null) =>
        BandGram.Of(this, paths.DelayedRays(), slopes);

    // Rays are far apart in delay, so they converge in fewer steps than at one tone, and each step is dearer.
    public int StepBudget(int links) => links > FewRays ? 3 : 12;

    public PositionPair[] Pairs() => Array.ConvertAll(Sweeps, sweep => sweep.Pair);

    /// <summary>A sweep's pair in the caller's own wavelengths and origin.</summary>
    public PositionPair Outside(PositionPair inside) =>
        inside.Times(1 / LengthRatio).RelativeTo(GivenRegions.Centre.Times(-1));

    /// <summary>The same scale, grid and regions, with other sweeps.</summary>
    public BandObservations With(IEnumerable<FrequencySweep> others) => this with { Sweeps = [.. others] };

    /// <summary>These sweeps, or a random share of them and of their tones if they hold too many values.</summary>
    public BandObservations AtMost(int values)
    {
        // Tones are thinned first, but no further than this, which still tells delays apart.
        const int FewestTones = 48;
        if (Count <= values)
            return this;

        var random = new SeededRandom(0, Purpose.Positions);
        int[] Some(int all, int most) => Lists.RandomShare([.. Enumerable.Range(0, all)], most, random);
        int tones = Math.Max(Math.Min(FewestTones, Count / Sweeps.Length), values / Sweeps.Length);
        var sweeps = Some(Sweeps.Length, values / tones).Select(index => Sweeps[index]);
        return With(sweeps.Select(sweep => sweep.Only(Some(sweep.Tones.Length, tones))));
    }

    /// <summary>Four fifths of the places, and the rest. Null if there are too few to spare any.</summary>
    public (BandObservations Kept, BandObservations Held)? Split()
    {
        // One place has many values, so it is a test by itself. But the other places must still outnumber the four
        // angles.
        const int FewestPlaces = 6;
        if (PlaceCount < FewestPlaces || HoldOut.Choose(Pairs(), fewestPlaces: 1) is not { } isHeld)
            return null;
        return (With(Sweeps.Where((_, i) => !isHeld[i])), With(Sweeps.Where((_, i) => isHeld[i])));
    }

    private PositionPair Inside(PositionPair given) => given.RelativeTo(GivenRegions.Centre).Times(LengthRatio);
}
