using MaNotebooks.Estimation.Fitting;
using MaNotebooks.Estimation.Refined;

namespace MaNotebooks.Estimation.Wideband;

/// <summary>Finds rays over a band, each with a delay.</summary>
/// <param name="data">The sweeps.</param>
/// <param name="withResponse">Whether the rays may share a response that is not flat.</param>
/// <param name="withRanges">Whether they may be curved.</param>
internal sealed class BandSearch(BandObservations data, bool withResponse, bool withRanges)
{
    /// <summary>
    /// A step costs the values times the square of the rays. What more rays would explain is left to the residual
    /// model.
    /// </summary>
    public const int MostRays = 64;

    private const int FewRays = BandObservations.FewRays, Patience = 1;

    // With fewer places than this, false peaks are high, so rays are added one at a time and rivals are tried.
    private const int FewPlaces = 40;

    // A curved ray has two unknowns more, and with fewer places than this would fit almost anything.
    private const int PlacesForRanges = 12;

    /// <summary>The best rays for some sweeps.</summary>
    public static BandFit Run(BandObservations all)
    {
        BandObservations some = all.AtMost(BandFits.SearchedValues);
        BandFit Searched(bool withResponse, bool withRanges) => new BandSearch(some, withResponse, withRanges).Search();
        if (some.PlaceCount >= FewPlaces)
            return Refit(Searched(withResponse: true, withRanges: true), all);

        // Among few places, a response or a range can make a false ray fit. So each must beat a search without it.
        BandFit best = Searched(withResponse: true, withRanges: false);
        if (!best.Data.Response.IsFlat)
            best = RaySelection.Likeliest(best, Searched(withResponse: false, withRanges: false));
        if (some.PlaceCount >= PlacesForRanges && MayBeCurved(best))
            best = RaySelection.Likeliest(best, Searched(!best.Data.Response.IsFlat, withRanges: true));
        return Refit(best, all);
    }

    /// <summary>The same rays, moved to fit other sweeps.</summary>
    public static BandFit Refit(BandFit fit, BandObservations data)
    {
        // Multiplications in one step. Past this, only the gains see every value.
        const double StepBudget = 1.2e8;
        BandObservations some = data.AtMost((int)(StepBudget / Math.Max(1, fit.Count * fit.Count)));
        BandFit moved = SharedResponse.FitWithRays(fit.OnSweeps(some).FullyRefined());
        return some.Count == data.Count ? moved : moved.OnSweeps(data);
    }

    /// <summary>Grows a fit for as long as that pays, or until it has a number of rays.</summary>
    public BandFit Grow(BandFit start, int most = MostRays)
    {
        // A ray's real unknowns are its gain, its delay and its angles, and there are two real numbers for each.
        most = Math.Min(most, data.Count / (3 + data.Aperture.MovingAxes.Length));
        BandFit AddRays(BandFit fit, bool hasFailed)
        {
            fit = Add(fit, room: hasFailed ? 1 : most - fit.Count);
            fit = withResponse ? SharedResponse.FitWithRays(fit) : fit;
            return withRanges ? RangeSelection.Revise(fit) : fit;
        }

        return RaySelection.Grow(start, Patience, fit => fit.Count >= most, AddRays);
    }

    // Plane waves cover a curved front with several rays at one delay.
    private static bool MayBeCurved(BandFit fit) =>
        fit.DelayClusters().Any(cluster => cluster.Length > 2) || RangeSelection.Revise(fit) != fit;

    private BandFit Search()
    {
        BandFit fit = Grow(BandFit.Nothing(data));
        return data.PlaceCount < FewPlaces && fit.Count <= 2 * FewRays ? new MultiStart(this).Improve(fit) : fit;
    }

    private BandFit Add(BandFit fit, int room)
    {
        // A peak within this share of the highest could as well be the true one. So many are tried.
        const double RivalShare = 0.8;
        const int FewestDelays = 2, Rivals = 3;
        bool hasManyPlaces = data.PlaceCount >= FewPlaces;
        bool isCareful = !hasManyPlaces && fit.Count < FewRays;
        int wanted = isCareful ? 1 : Math.Min(room, 1 + fit.Count / 3);

        // Only many places, or a trial of each, can tell a second ray at one delay from a false peak.
        int fromEachDelay = isCareful || hasManyPlaces ? Rivals : 1;
        var atDelays = new RayProposals(fit).AtStrongestDelays(Math.Max(FewestDelays, wanted));
        DelayedPeak[] peaks =
            [.. atDelays.SelectMany(rays => rays.Take(fromEachDelay)).OrderByDescending(peak => peak.Power)];
        if (peaks.Length == 0)
            return fit;

        DelayedPeak[] Highest(int count, double share) =>
            [.. peaks.Take(count).Where(peak => peak.Power >= share * peaks[0].Power)];
        return isCareful
            ? RaySelection.Likeliest(Highest(Rivals, RivalShare).Select(peak => fit.Plus([peak]).RoughlyRefined()))
            : fit.Plus(Highest(wanted, Peak.SideLobeShare)).RoughlyRefined();
    }
}
