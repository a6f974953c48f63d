namespace MaNotebooks.Estimation;

/// <summary>Finds the path counts of the letter's model, a full PRM, by adding and dropping paths while the evidence improves.</summary>
internal sealed class DenseSearch(Observations data, ResidualSearch search)
{
    private const int MostEntries = 144, MostRounds = 48, MostStarts = 24, FewPilots = 128;

    // Few pilots make the first peak unreliable and each attempt cheap, so they get more attempts.
    private const int PilotsOverAllStarts = 1000;

    // A smaller improvement in the cost is the same answer again.
    private const double SameCost = 0.5;

    // Two starts that agree on a fit this poor may both have mistaken paths for noise.
    private const double ConvincingNoise = 0.05;

    // Where few pilots see the whole PRM, the highest peak is often a false one.
    private readonly int peaks = data.Count - data.SweepRows(Side.Transmit).Length - data.SweepRows(Side.Receive).Length < FewPilots ? 3 : 1;

    /// <summary>The best fit from several first rays. It stops early once two agree on a good fit.</summary>
    public PathFit Run()
    {
        PathFit nothing = PathFit.Nothing(data, PathStructure.Dense), best = nothing;
        foreach (var (departure, arrival, _) in search.NewRays(nothing.Residual(), Math.Clamp(PilotsOverAllStarts / data.Count, 1, MostStarts)))
        {
            PathFit found = Improve(AngleRefinement.Roughly(Fit(nothing, [departure], [arrival])));
            bool settled = Math.Abs(found.Cost - best.Cost) < SameCost && found.Noise < ConvincingNoise;
            best = found.Cost < best.Cost ? found : best;
            if (settled)
                break;
        }

        return best;
    }

    // With few pilots, one more path often pays only once the next is found, so the search looks a few steps past a loss.
    private PathFit Improve(PathFit best)
    {
        int patience = data.Count < FewPilots ? 4 : 0, losses = 0;
        PathFit current = best;
        for (int round = 0; round < MostRounds && losses <= patience && Grow(current) is { } grown; round++)
        {
            current = Pruned(grown, best);
            (best, losses) = current.Cost < best.Cost - SameCost ? (current, 0) : (best, losses + 1);
        }

        return best;
    }

    private static PathFit Pruned(PathFit fit, PathFit best)
    {
        while (Shrink(fit) is { } smaller && smaller.Cost < Math.Min(fit.Cost, best.Cost - SameCost))
            fit = smaller;
        return fit;
    }

    // One more departure or arrival, from the highest peak or else the next few; failing that, one of each.
    private PathFit? Grow(PathFit fit)
    {
        var (departures, arrivals, _) = fit.Paths;
        Complex[] residual = fit.Residual();
        VirtualAngle[] newDepartures = HasRoom(departures.Length + 1, arrivals.Length)
            ? search.NewAngles(residual, Side.Transmit, arrivals, peaks) : [];
        VirtualAngle[] newArrivals = HasRoom(departures.Length, arrivals.Length + 1)
            ? search.NewAngles(residual, Side.Receive, departures, peaks) : [];
        List<PathFit> tried = [];
        bool Stuck() => tried.All(other => other.Cost > fit.Cost - SameCost);
        for (int peak = 0; peak < peaks && Stuck(); peak++)
        {
            if (peak < newDepartures.Length)
                tried.Add(AngleRefinement.Roughly(Fit(fit, [.. departures, newDepartures[peak]], arrivals)));
            if (peak < newArrivals.Length)
                tried.Add(AngleRefinement.Roughly(Fit(fit, departures, [.. arrivals, newArrivals[peak]])));
        }

        if (HasRoom(departures.Length + 1, arrivals.Length + 1) && Stuck())
        {
            var (departure, arrival, _) = search.NewRays(residual, 1)[0];
            tried.Add(AngleRefinement.Roughly(Fit(fit, [.. departures, departure], [.. arrivals, arrival])));
        }

        return tried.MinBy(other => other.Cost);
    }

    // Without the path that is missed least.
    private static PathFit? Shrink(PathFit fit)
    {
        var (departures, arrivals, links) = fit.Paths;
        double[] significances = fit.Significances();
        double Worth(Func<Link, bool> touches) => links.Zip(significances).Where(pair => touches(pair.First)).Sum(pair => pair.Second);
        var options = Enumerable.Range(0, departures.Length > 1 ? departures.Length : 0).Select(p => (Departure: p, Arrival: -1))
            .Concat(Enumerable.Range(0, arrivals.Length > 1 ? arrivals.Length : 0).Select(q => (Departure: -1, Arrival: q))).ToArray();
        if (options.Length == 0)
            return null;
        var least = options.MinBy(option => Worth(link => link.Departure == option.Departure || link.Arrival == option.Arrival));
        return AngleRefinement.Roughly(Fit(fit, departures.Where((_, p) => p != least.Departure), arrivals.Where((_, q) => q != least.Arrival)));
    }

    private static PathFit Fit(PathFit from, IEnumerable<VirtualAngle> departures, IEnumerable<VirtualAngle> arrivals) =>
        PathFit.Of(from.Data, PathSet.Dense(departures, arrivals), PathStructure.Dense, from.Noise, []);

    // The unknowns, counted as complex numbers, must leave some pilots over to judge the fit.
    private bool HasRoom(int departures, int arrivals) =>
        departures * arrivals <= MostEntries && departures * arrivals + departures + arrivals <= 0.75 * data.Count;
}
