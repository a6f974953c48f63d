namespace MaNotebooks.Estimation;

/// <summary>One sweep of the band, with both antennas standing still.</summary>
/// <param name="Pair">Where they stood.</param>
/// <param name="Tones">The tones that were measured, as rising indices into the <see cref="ToneGrid"/>.</param>
/// <param name="Values">The value at each.</param>
internal sealed record FrequencySweep(PositionPair Pair, int[] Tones, Complex[] Values)
{
    // In wavelengths: a stage's read-out may flicker in its last digit during a sweep.
    private const double SamePlace = 1e-3;

    public double Energy => Values.Sum(value => value.Power());

    /// <summary>
    /// The rows of each visit, in the order of their first rows. A tone's second reading at a place belongs to a second
    /// visit, so the rows may run tone by tone as well as place by place.
    /// </summary>
    public static List<List<int>> RowsOf(IReadOnlyList<TonePilot> pilots, ToneGrid grid)
    {
        List<List<int>> visits = [];
        Dictionary<PositionPair, (List<List<int>> Visits, Dictionary<int, int> Readings)> places = [];
        for (int row = 0; row < pilots.Count; row++)
        {
            PositionPair key = PlaceOf(pilots[row].Pair);
            if (!places.TryGetValue(key, out var place))
                places[key] = place = ([], []);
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

    public static FrequencySweep Of(IReadOnlyList<TonePilot> pilots, List<int> rows, ToneGrid grid)
    {
        TonePilot[] rising = [.. rows.Select(row => pilots[row]).OrderBy(pilot => pilot.FrequencyHz)];
        int[] tones = [.. rising.Select(pilot => grid.IndexOf(pilot.FrequencyHz))];
        return new(rising[0].Pair, tones, [.. rising.Select(pilot => pilot.Value)]);
    }

    public static PositionPair PlaceOf(PositionPair pair)
    {
        static Position Rounded(Position at) => new(Math.Round(at.X / SamePlace), Math.Round(at.Y / SamePlace));
        return new(Rounded(pair.Tx), Rounded(pair.Rx));
    }

    public Complex? ValueAt(int tone) => Array.BinarySearch(Tones, tone) is >= 0 and var index ? Values[index] : null;

    public FrequencySweep Times(Complex factor) => this with { Values = [.. Values.Select(value => value * factor)] };
}
