using MaNotebooks.Estimation.Wideband;

namespace MaNotebooks.Estimation;

/// <summary>
/// Beyond the letter: all tones of a band fitted together. Each ray has a delay, which tells it from the others, so few
/// positions are needed. The data decide how many rays there are, whether the antennas have a response of their own,
/// and whether there is more to the channel than rays.
/// </summary>
public static class WidebandEstimator
{
    /// <summary>Estimates a channel from sweeps alone.</summary>
    /// <param name="pilots">Many tones at each of some pairs, in any order and at any scale.</param>
    /// <param name="carrierHz">The frequency in whose wavelengths the positions are given.</param>
    /// <param name="regions">Where the estimate is wanted; the rectangles around the pilots if left out.</param>
    /// <param name="earliestDelaySeconds">
    /// A little less than the first ray's delay, cables included. Needed only for values between the tones, and only if
    /// a delay exceeds one over the tones' spacing.
    /// </param>
    public static WidebandResult Estimate(
        IReadOnlyList<TonePilot> pilots, double carrierHz, RegionPair? regions = null,
        double? earliestDelaySeconds = null) =>
        Estimate(Recording.OverBand(pilots).Recording, carrierHz, regions, earliestDelaySeconds);

    internal static WidebandResult Estimate(
        Recording recording, double carrierHz, RegionPair? regions, double? earliestDelay)
    {
        Require.Positive(carrierHz, "The carrier frequency");
        Require.That(Math.Abs(earliestDelay ?? 0) <= 1, "The earliest delay must be a number of seconds, at most one.");
        recording.RequireSignal();
        return new WidebandResult(
            BandModelSearch.Run(new BandObservations(recording, carrierHz, regions, earliestDelay)));
    }
}
