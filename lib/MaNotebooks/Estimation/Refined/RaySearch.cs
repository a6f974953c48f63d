using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// Finds rays at one tone, each with its own departure and arrival. A room of L rays then costs L gains, not L².
/// </summary>
/// <param name="data">The pilots, with their whitener if they have one.</param>
/// <param name="search">Proposes plane waves.</param>
/// <param name="withRanges">Whether rays are added one at a time, each with a range if that pays.</param>
internal sealed class RaySearch(Observations data, ResidualSearch search, bool withRanges = false)
{
    /// <summary>A step's cost is cubic in the rays. More than this are better described as a diffuse field.</summary>
    public const int MostRays = 128;

    private const int Patience = 2;

    // If this many more rays are plane than curved, the search for near ones has nothing to add.
    private const int PlaneRaysTolerated = 3;

    private readonly NearSearch? near = withRanges && data.Aperture.OneSideMoves ? new NearSearch(data) : null;

    public ToneFit Run(ToneFit? start = null, int most = MostRays)
    {
        most = Math.Min(most, (int)(data.MostUnknowns / data.Aperture.UnknownsPerRay));
        bool IsComplete(ToneFit fit) => fit.Count >= most || (withRanges && IsMostlyPlane(fit));

        // Many rays are added several at a time, unless that has just failed.
        ToneFit AddRays(ToneFit fit, bool hasFailed) =>
            Add(fit, hasFailed || withRanges ? 1 : Math.Min(most - fit.Count, 1 + fit.Count / 4));

        return RaySelection.Grow(start ?? ToneFit.Nothing(data), Patience, IsComplete, AddRays);
    }

    private static bool IsMostlyPlane(ToneFit fit)
    {
        int curved = fit.Paths.CurvedEnds().Count();
        return fit.Count - curved >= curved + PlaneRaysTolerated;
    }

    private ToneFit Add(ToneFit fit, int count)
    {
        Complex[] residual = fit.Residual();
        if (data.Whitener is { } whitener)
            residual = whitener.Unexpected(residual);

        List<Peak> peaks = near is null ? search.NewRays(residual, count) : [near.Strongest(residual)];
        Peak[] added = [.. peaks.Where(peak => peak.Power >= Peak.SideLobeShare * peaks[0].Power)];
        var rays = PathSet.OfRays([.. added.Select(peak => (peak.Departure, peak.Arrival))]);
        ToneFit grown = fit.Plus(rays, added.Select(peak => peak.Power)).RoughlyRefined();

        // As stronger sources are found, a range that was lost in them can come to pay.
        return withRanges ? RangeSelection.Revise(grown) : grown;
    }
}
