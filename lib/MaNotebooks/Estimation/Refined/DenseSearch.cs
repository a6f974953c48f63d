namespace MaNotebooks.Estimation;

/// <summary>Finds the path counts of the letter's model, a full PRM, by adding and dropping paths while the evidence improves.</summary>
internal sealed class DenseSearch(Observations data, ResidualSearch search)
{
    private const int MostEntries = 144, MostRounds = 48, MostStarts = 24;

    // Few pilots make the first peak unreliable and each attempt cheap, so they get more attempts.
    private const int PilotsOverAllStarts = 1000;

    // A smaller improvement in the cost is the same answer again.
    private const double SameCost = 0.5;

    /// <summary>The best fit from several first rays. It stops early once two starts agree.</summary>
    public PathFit Run()
    {
        PathFit nothing = PathFit.Nothing(data, PathStructure.Dense), best = nothing;
        foreach (var (departure, arrival, _) in search.NewRays(nothing.Residual(), Math.Clamp(PilotsOverAllStarts / data.Count, 1, MostStarts)))
        {
            PathFit found = Improve(AngleRefinement.Roughly(Fit(nothing, [departure], [arrival])));
            bool agrees = Math.Abs(found.Cost - best.Cost) < SameCost && best != nothing;
            best = found.Cost < best.Cost ? found : best;
            if (agrees)
                break;
        }

        return best;
    }

    // With few pilots, one more path often pays only once the next is found, so the search looks a few steps past a loss.
    private PathFit Improve(PathFit best)
    {
        int patience = data.Count < 128 ? 2 : 0, losses = 0;
        PathFit current = best;
        for (int round = 0; round < MostRounds && losses <= patience; round++)
        {
            if (Grow(current) is not { } grown)
                break;
            current = grown;
            while (Shrink(current) is { } smaller && smaller.Cost < Math.Min(current.Cost, best.Cost - SameCost))
                current = smaller;
            (best, losses) = current.Cost < best.Cost - SameCost ? (current, 0) : (best, losses + 1);
        }

        return best;
    }

    // One more departure or arrival; failing that, one of each.
    private PathFit? Grow(PathFit fit)
    {
        var (departures, arrivals, _) = fit.Paths;
        Complex[] residual = fit.Residual();
        List<PathFit> tried = [];
        if (HasRoom(departures.Length + 1, arrivals.Length))
            tried.Add(AngleRefinement.Roughly(Fit(fit, [.. departures, search.NewAngle(residual, Side.Transmit, arrivals)], arrivals)));
        if (HasRoom(departures.Length, arrivals.Length + 1))
            tried.Add(AngleRefinement.Roughly(Fit(fit, departures, [.. arrivals, search.NewAngle(residual, Side.Receive, departures)])));
        if (HasRoom(departures.Length + 1, arrivals.Length + 1) && tried.All(other => other.Cost > fit.Cost - SameCost))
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
