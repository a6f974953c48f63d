using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// Finds the path counts of the letter's model, a full PRM, by adding and dropping paths while the evidence improves.
/// </summary>
internal sealed class DenseSearch(Observations data, ResidualSearch search)
{
    // Twelve paths a side, with room for each to be added twice.
    private const int MostEntries = 144, MostRounds = 48;

    // With fewer pilots, the highest peak is often a false one. Each attempt is cheap then, so more are made.
    private const int FewPilots = 128, PeaksIfFew = 3, PatienceIfFew = 4;
    private const int PilotsOverAllStarts = 1000, MostStarts = 24;

    // Two starts that agree on a fit this poor may both have mistaken paths for noise.
    private const double ConvincingNoise = 0.05;

    // Only the pilots outside the sweeps see the whole PRM.
    private readonly int peaks =
        data.Count - data.SweepRows(Side.Transmit).Length - data.SweepRows(Side.Receive).Length < FewPilots
            ? PeaksIfFew
            : 1;

    /// <summary>
    /// Multi-start: the best fit from several first rays. It stops early once two agree on a good fit.
    /// </summary>
    public ToneFit Run()
    {
        ToneFit nothing = ToneFit.Nothing(data, PathStructure.Dense), best = nothing;
        int starts = Math.Clamp(PilotsOverAllStarts / data.Count, 1, MostStarts);
        foreach (Peak first in search.NewRays(nothing.Residual(), starts))
        {
            ToneFit found = Improve(Fit(nothing, [first.Departure.Angle], [first.Arrival.Angle]));
            bool agrees = Math.Abs(found.NegLogEvidence - best.NegLogEvidence) < Evidence.Tie;
            best = RaySelection.Likeliest(best, found);
            if (agrees && found.Noise < ConvincingNoise)
                break;
        }

        return best;
    }

    private static bool Beats(ToneFit fit, ToneFit other) => fit.NegLogEvidence < other.NegLogEvidence - Evidence.Tie;

    private static ToneFit Fit(
        ToneFit from, IEnumerable<VirtualAngle> departures, IEnumerable<VirtualAngle> arrivals) =>
        ToneFit.Of(from.Data, PathSet.Dense(departures, arrivals), PathStructure.Dense, from.Noise, [])
            .RoughlyRefined();

    // Drops paths for as long as that gives a new best.
    private static ToneFit Prune(ToneFit fit, ToneFit best)
    {
        while (WithoutWeakestPath(fit) is { } smaller
            && smaller.NegLogEvidence < fit.NegLogEvidence && Beats(smaller, best))
        {
            fit = smaller;
        }

        return fit;
    }

    private static ToneFit? WithoutWeakestPath(ToneFit fit)
    {
        PathSet paths = fit.Paths;
        (Side Side, int Path)[] spare =
        [
            .. from side in Enum.GetValues<Side>()
               where paths.On(side).Length > 1
               from path in Enumerable.Range(0, paths.On(side).Length)
               select (side, path),
        ];
        if (spare.Length == 0)
            return null;

        double[] significances = fit.Significances();
        var weakest =
            spare.MinBy(end => significances.Where((_, link) => paths.Links[link].On(end.Side) == end.Path).Sum());
        IEnumerable<VirtualAngle> Kept(Side side) => paths.On(side).Where((_, path) => (side, path) != weakest);
        return Fit(fit, Kept(Side.Transmit), Kept(Side.Receive));
    }

    // With few pilots, one more path often pays only once the next is found, so the search looks a few steps past a
    // loss.
    private ToneFit Improve(ToneFit best)
    {
        int patience = data.Count < FewPilots ? PatienceIfFew : 0, failures = 0;
        ToneFit current = best;
        for (int round = 0; round < MostRounds && failures <= patience && Grow(current) is { } grown; round++)
        {
            current = Prune(grown, best);
            if (Beats(current, best))
                (best, failures) = (current, 0);
            else
                failures++;
        }

        return best;
    }

    // One more departure or arrival, from the highest peak or else the next few; failing that, one of each.
    private ToneFit? Grow(ToneFit fit)
    {
        var (departures, arrivals, _) = fit.Paths;
        Complex[] residual = fit.Residual();
        VirtualAngle[] newDepartures = HasRoom(departures.Length + 1, arrivals.Length)
            ? search.NewAngles(residual, Side.Transmit, arrivals, peaks) : [];
        VirtualAngle[] newArrivals = HasRoom(departures.Length, arrivals.Length + 1)
            ? search.NewAngles(residual, Side.Receive, departures, peaks) : [];

        List<ToneFit> tried = [];
        bool IsStuck() => !tried.Exists(other => Beats(other, fit));
        for (int peak = 0; peak < peaks && IsStuck(); peak++)
        {
            if (peak < newDepartures.Length)
                tried.Add(Fit(fit, [.. departures, newDepartures[peak]], arrivals));
            if (peak < newArrivals.Length)
                tried.Add(Fit(fit, departures, [.. arrivals, newArrivals[peak]]));
        }

        if (HasRoom(departures.Length + 1, arrivals.Length + 1) && IsStuck())
        {
            Peak ray = search.NewRays(residual, 1)[0];
            tried.Add(Fit(fit, [.. departures, ray.Departure.Angle], [.. arrivals, ray.Arrival.Angle]));
        }

        return tried.MinBy(other => other.NegLogEvidence);
    }

    // A path's two cosines count as one complex unknown.
    private bool HasRoom(int departures, int arrivals) =>
        departures * arrivals <= MostEntries && departures * arrivals + departures + arrivals <= data.MostUnknowns;
}
