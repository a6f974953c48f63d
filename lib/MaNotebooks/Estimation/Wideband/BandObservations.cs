using MathNet.Numerics.Statistics;

namespace MaNotebooks.Estimation;

/// <summary>
/// Sweeps as the wideband estimator wants them: unit mean power, in a fixed order, with positions measured from the regions'
/// centres in wavelengths of the grid's reference.
/// </summary>
internal sealed record BandObservations
{
    // One place in this many is held out, to test a model on.
    private const int HoldOutEvery = 5;

    public BandObservations(IReadOnlyList<FrequencySweep> visits, ToneGrid grid, double carrierHz, RegionPair? regions, double? earliestDelay)
    {
        (Grid, CarrierHz, GivenEarliestDelay) = (grid, carrierHz, earliestDelay);
        IReadOnlyList<Pilot> steady = SweepFinder.Steadied([.. visits.Select(visit => new Pilot(visit.Pair.Tx, visit.Pair.Rx, 0))]);
        GivenRegions = regions ?? RegionPair.Around(steady.Select(pilot => pilot.Pair));
        Count = visits.Sum(visit => visit.Values.Length);

        double largest = Math.Max(visits.Max(visit => visit.Values.Max(value => value.Magnitude)), 1e-300);
        Scale = largest * Math.Sqrt(visits.Sum(visit => visit.Times(1 / largest).Energy) / Count);
        FrequencySweep Prepared(FrequencySweep visit, Pilot place) => visit.Times(Scale > 0 ? 1 / Scale : 0) with { Pair = Inside(place.Pair) };
        Visits = [.. visits.Zip(steady, Prepared).OrderBy(visit => (
            (float)visit.Pair.Tx.X, (float)visit.Pair.Tx.Y, (float)visit.Pair.Rx.X, (float)visit.Pair.Rx.Y, visit.Values[0].Real))];

        Covered = RegionPair.Around(Visits.Select(visit => visit.Pair));
        MovingAxes = [.. Enumerable.Range(0, 4).Where(axis => Covered.Extent(axis) > 0)];
        Spreads = [.. Enumerable.Range(0, 4).Select(axis => Visits.Select(visit => visit.Pair.Coordinate(axis)).PopulationVariance())];
        Places = CountPlaces(Visits);
    }

    public FrequencySweep[] Visits { get; private init; }

    /// <summary>The values, over all visits.</summary>
    public int Count { get; private init; }

    /// <summary>The different pairs of positions.</summary>
    public int Places { get; private init; }

    public ToneGrid Grid { get; }

    /// <summary>The frequency of the caller's wavelengths.</summary>
    public double CarrierHz { get; }

    /// <summary>The root mean square of the values as given.</summary>
    public double Scale { get; }

    /// <summary>Where the channel is wanted, in the caller's own wavelengths and origin.</summary>
    public RegionPair GivenRegions { get; }

    /// <summary>Where the channel is wanted.</summary>
    public RegionPair Regions => GivenRegions.RelativeTo(GivenRegions.Centre).Times(LengthRatio);

    /// <summary>The rectangles around the visits.</summary>
    public RegionPair Covered { get; }

    public int[] MovingAxes { get; }

    /// <summary>The variance of each coordinate.</summary>
    public double[] Spreads { get; }

    public double? GivenEarliestDelay { get; }

    /// <summary>Where the one period of delays that is searched begins. A ray at zero may be found a little early.</summary>
    public double EarliestDelay => (GivenEarliestDelay ?? 0) - Math.Min(Grid.Resolution, Grid.Period / 16);

    /// <summary>The reference's wavelengths in one of the carrier's.</summary>
    public double LengthRatio => Grid.ReferenceHz / CarrierHz;

    public double Energy => Visits.Sum(visit => visit.Energy);

    /// <summary>A visit's pair in the caller's own wavelengths and origin.</summary>
    public PositionPair Outside(PositionPair inside) =>
        inside.Times(1 / LengthRatio).RelativeTo(GivenRegions.Centre.Times(-1));

    /// <summary>The same scale, grid and regions, with other visits.</summary>
    public BandObservations With(IEnumerable<FrequencySweep> others)
    {
        FrequencySweep[] visits = [.. others];
        return this with { Visits = visits, Count = visits.Sum(visit => visit.Values.Length), Places = CountPlaces(visits) };
    }

    /// <summary>These sweeps, or a random share of their places and tones if they hold too many values.</summary>
    public BandObservations AtMost(int values)
    {
        const int FewestTones = 48;
        if (Count <= values)
            return this;
        var random = new SeededRandom(0, Purpose.Positions);
        int[] Some(int all, int most)
        {
            int[] indices = [.. Enumerable.Range(0, all)];
            random.Shuffle(indices);
            return [.. indices.Take(most).Order()];
        }

        int tones = Math.Max(Math.Min(FewestTones, Count / Visits.Length), values / Visits.Length);
        FrequencySweep Thinned(FrequencySweep visit)
        {
            int[] kept = Some(visit.Tones.Length, tones);
            return new(visit.Pair, [.. kept.Select(i => visit.Tones[i])], [.. kept.Select(i => visit.Values[i])]);
        }

        return With(Some(Visits.Length, values / tones).Select(index => Thinned(Visits[index])));
    }

    /// <summary>Four fifths of the places, and the rest. Null if there are too few to spare any.</summary>
    public (BandObservations Kept, BandObservations Held)? Split()
    {
        const int FewestPlaces = 6;
        PositionPair[] places = [.. Visits.Select(visit => FrequencySweep.PlaceOf(visit.Pair)).Distinct()];
        if (places.Length < FewestPlaces)
            return null;
        new SeededRandom(0, Purpose.Positions).Shuffle(places);
        HashSet<PositionPair> held = [.. places.Take(places.Length / HoldOutEvery)];
        var isHeld = Visits.ToLookup(visit => held.Contains(FrequencySweep.PlaceOf(visit.Pair)));
        return (With(isHeld[false]), With(isHeld[true]));
    }

    private PositionPair Inside(PositionPair given) => given.RelativeTo(GivenRegions.Centre).Times(LengthRatio);

    private static int CountPlaces(FrequencySweep[] visits) => visits.DistinctBy(visit => FrequencySweep.PlaceOf(visit.Pair)).Count();
}
