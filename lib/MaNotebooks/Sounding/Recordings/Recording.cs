namespace MaNotebooks.Sounding;

/// <summary>
/// A scan as it was measured: visit after visit, each a <see cref="FrequencySweep"/>. One tone is a sweep of length
/// one, so whatever is written for a recording serves a tone and a band alike.
/// </summary>
internal sealed class Recording
{
    private static readonly int[] OnlyTone = [0];

    // A scan at one tone may be a million visits long, so its sweeps are made when they are asked for.
    private readonly FrequencySweep[]? sweeps;

    private bool? isBeam;

    /// <summary>At one tone. The pilots are not copied.</summary>
    public Recording(Pilot[] pilots) => Pilots = pilots;

    private Recording(FrequencySweep[] sweeps, ToneGrid grid)
    {
        (this.sweeps, Grid) = (sweeps, grid);
        Pilots = [.. sweeps.Select(sweep => new Pilot(sweep.Pair.Tx, sweep.Pair.Rx, sweep.Values.FirstOrDefault()))];
    }

    /// <summary>One for each visit. Over a band, each holds the value at its first tone.</summary>
    public Pilot[] Pilots { get; }

    /// <summary>The tones; null if there is only one.</summary>
    public ToneGrid? Grid { get; }

    public int Visits => Pilots.Length;

    public int Tones => Grid?.Count ?? 1;

    public IEnumerable<FrequencySweep> Sweeps => sweeps ?? Enumerable.Range(0, Visits).Select(visit => this[visit]);

    /// <summary>Every value, visit after visit.</summary>
    public IEnumerable<Complex> Values =>
        sweeps?.SelectMany(sweep => sweep.Values) ?? Pilots.Select(pilot => pilot.Value);

    /// <summary>
    /// Whether the power gathers in a part of the region, as a beam's does. The mean square of the visits' powers is
    /// one squared mean for a lone wave, and two under Rayleigh fading, which a small region seldom takes past three.
    /// </summary>
    public bool IsBeam => isBeam ??= Unevenness() > 3;

    public FrequencySweep this[int visit] => sweeps?[visit] ?? new(Pilots[visit].Pair, OnlyTone, [Pilots[visit].Value]);

    /// <summary>Sorts pilots into sweeps, in the order of their first rows, and gives the rows of each.</summary>
    public static (Recording Recording, List<List<int>> Rows) OverBand(IReadOnlyList<TonePilot> pilots)
    {
        // The table of positions by tones is worked on whole, so it may be at most this many times the values.
        const int MostUnfilled = 20;
        Pilot.RequireUsable([.. pilots.Select(pilot => new Pilot(pilot.Tx, pilot.Rx, pilot.Value))]);
        var grid = new ToneGrid(pilots.Select(pilot => pilot.FrequencyHz));
        List<List<int>> rows = RowsOfVisits(pilots, grid);
        Require.That((long)rows.Count * grid.Count <= (long)MostUnfilled * pilots.Count,
            Invariant($"The {rows.Count:N0} positions share too few of their {grid.Count:N0} frequencies. ")
            + "Sweep the same tones at each position, or pick one tone.");

        FrequencySweep SweepOf(List<int> ofVisit)
        {
            TonePilot[] rising = [.. ofVisit.Select(row => pilots[row]).OrderBy(pilot => pilot.FrequencyHz)];
            int[] tones = Array.ConvertAll(rising, pilot => grid.IndexOf(pilot.FrequencyHz));
            return new(rising[0].Pair, tones, Array.ConvertAll(rising, pilot => pilot.Value));
        }

        return (new([.. rows.Select(SweepOf)], grid), rows);
    }

    public PositionPair[] Pairs() => Array.ConvertAll(Pilots, pilot => pilot.Pair);

    /// <summary>A tone's frequency over that of the middle of the band.</summary>
    public double RelativeFrequency(int tone) => Grid?.FrequenciesHz[tone] / Grid?.ReferenceHz ?? 1;

    /// <summary>Other visits, on the same tones.</summary>
    public Recording With(IEnumerable<FrequencySweep> others) => Grid is null
        ? new([.. others.Select(sweep => new Pilot(sweep.Pair.Tx, sweep.Pair.Rx, sweep.Values[0]))])
        : new([.. others], Grid);

    /// <summary>The root of the values' mean power, found without squaring anything that could overflow.</summary>
    public double RootMeanSquare()
    {
        double largest = Values.Max(value => Math.Max(Math.Abs(value.Real), Math.Abs(value.Imaginary)));
        return largest == 0 ? 0 : largest * Math.Sqrt(Values.Average(value => (value / largest).Power()));
    }

    public void RequireSignal() => Require.That(
        Values.Any(value => value != Complex.Zero),
        "Every pilot is zero, so there is nothing to estimate. Fill in the measured values.");

    private double Unevenness()
    {
        double scale = RootMeanSquare();
        return sweeps?.Average(sweep => Math.Pow(sweep.Times(1 / scale).MeanPower, 2))
            ?? Pilots.Average(pilot => Math.Pow((pilot.Value / scale).Power(), 2));
    }

    // A tone's second reading at a place belongs to a second visit, so the rows may run tone by tone as well as place
    // by place.
    private static List<List<int>> RowsOfVisits(IReadOnlyList<TonePilot> pilots, ToneGrid grid)
    {
        int[] placeOf = Places.Of([.. pilots.Select(pilot => pilot.Pair)]);
        List<List<int>> visits = [];
        List<(List<List<int>> Visits, Dictionary<int, int> Readings)> places = [];
        for (int row = 0; row < pilots.Count; row++)
        {
            if (placeOf[row] == places.Count)
                places.Add(([], []));

            var place = places[placeOf[row]];
            int tone = grid.IndexOf(pilots[row].FrequencyHz);
            int earlier = place.Readings.GetValueOrDefault(tone);
            place.Readings[tone] = earlier + 1;
            if (earlier == place.Visits.Count)
            {
                place.Visits.Add([]);
                visits.Add(place.Visits[earlier]);
            }

            place.Visits[earlier].Add(row);
        }

        return visits;
    }
}
