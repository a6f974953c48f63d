namespace MaNotebooks.Estimation;

/// <summary>
/// Beyond the letter: all tones of a band fitted together. Each ray has a delay, which tells it from the others, so few
/// positions are needed. The data decide how many rays there are, whether the antennas have a response of their own, and
/// whether there is more to the channel than rays.
/// </summary>
public static class WidebandEstimator
{
    /// <summary>Estimates a channel from sweeps alone.</summary>
    /// <param name="pilots">Many tones at each of some pairs, in any order and at any scale.</param>
    /// <param name="carrierHz">The frequency in whose wavelengths the positions are given.</param>
    /// <param name="regions">Where the estimate is wanted; the rectangles around the pilots if left out.</param>
    /// <param name="earliestDelaySeconds">
    /// A little less than the first ray's delay, cables included. Needed only for values between the tones, and only if a
    /// delay exceeds one over the tones' spacing.
    /// </param>
    public static WidebandResult Estimate(
        IReadOnlyList<TonePilot> pilots, double carrierHz, RegionPair? regions = null, double? earliestDelaySeconds = null)
    {
        var (visits, _, grid) = Visits(pilots);
        return Estimate(visits, grid, carrierHz, regions, earliestDelaySeconds);
    }

    internal static WidebandResult Estimate(
        IReadOnlyList<FrequencySweep> visits, ToneGrid grid, double carrierHz, RegionPair? regions, double? earliestDelay)
    {
        Require.Positive(carrierHz, "The carrier frequency");
        Require.That(Math.Abs(earliestDelay ?? 0) <= 1, "The earliest delay must be a number of seconds, at most one.");
        var data = new BandObservations(visits, grid, carrierHz, regions, earliestDelay);
        Require.That(data.Scale > 0, "Every pilot is zero, so there is nothing to estimate. Fill in the measured values.");
        var (model, peaks, heldOut) = new BandModelSearch(data).Run();
        return new WidebandResult(model, peaks, heldOut);
    }

    /// <summary>The pilots as sweeps, in the order measured, with the rows of each.</summary>
    internal static (FrequencySweep[] Visits, List<List<int>> Rows, ToneGrid Grid) Visits(IReadOnlyList<TonePilot> pilots)
    {
        const int MostUnfilled = 20;
        Pilot.RequireUsable([.. pilots.Select(pilot => new Pilot(pilot.Tx, pilot.Rx, pilot.Value))]);
        var grid = new ToneGrid(pilots.Select(pilot => pilot.FrequencyHz));
        List<List<int>> rows = FrequencySweep.RowsOf(pilots, grid);
        Require.That((long)rows.Count * grid.Count <= (long)MostUnfilled * pilots.Count,
            Invariant($"The {rows.Count:N0} positions share too few of their {grid.Count:N0} frequencies. ")
            + "Sweep the same tones at each position, or pick one tone.");
        return ([.. rows.Select(ofVisit => FrequencySweep.Of(pilots, ofVisit, grid))], rows, grid);
    }
}
