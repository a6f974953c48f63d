namespace MaNotebooks.Estimation;

/// <summary>Finds rays, each with its own departure and arrival. A room of L rays then costs L gains, not L².</summary>
internal sealed class RaySearch(Observations data, ResidualSearch search)
{
    private const int MostRays = 128, Patience = 2, MostRounds = 80;

    // Peaks much weaker than the round's strongest may be its side lobes.
    private const double WeakestShare = 0.3;

    // No ray this far above its own uncertainty is worth testing for removal.
    private const double SureSignificance = 25;

    public PathFit Run()
    {
        PathFit best = PathFit.Nothing(data, PathStructure.Rays), current = best;
        int most = Math.Min(MostRays, (int)(0.75 * data.Count / (1 + data.MovingAxes.Length / 2.0)));
        for (int round = 0, losses = 0; round < MostRounds && losses <= Patience && current.Gains.Length < most; round++)
        {
            // Many rays are added several at a time, unless that has just failed.
            int count = current.Gains.Length;
            current = Grow(current, losses > 0 ? 1 : Math.Min(most - count, 1 + count / 4));
            PathFit pruned = Prune(current);
            if (pruned.Cost < best.Cost - 0.5)
                (best, current, losses) = (pruned, pruned, 0);
            else
                losses++;
        }

        return best;
    }

    private PathFit Grow(PathFit fit, int count)
    {
        var found = search.NewRays(fit.Residual(), count);
        var added = found.Where(ray => ray.Power >= WeakestShare * found[0].Power).ToArray();
        var paths = PathSet.Paired([.. fit.Paths.Departures, .. added.Select(ray => ray.Departure)],
            [.. fit.Paths.Arrivals, .. added.Select(ray => ray.Arrival)]);
        return AngleRefinement.Roughly(PathFit.Of(data, paths, PathStructure.Rays, fit.Noise, [.. fit.Powers, .. added.Select(ray => ray.Power)]));
    }

    private PathFit Prune(PathFit fit)
    {
        while (fit.Gains.Length > 1)
        {
            var (weakest, significance) = fit.Significances().Index().MinBy(ray => ray.Item);
            if (significance > SureSignificance)
                break;
            IEnumerable<T> Others<T>(IEnumerable<T> all) => all.Where((_, i) => i != weakest);
            var without = PathFit.Of(data, PathSet.Paired(Others(fit.Paths.Departures), Others(fit.Paths.Arrivals)),
                PathStructure.Rays, fit.Noise, Others(fit.Powers));

            // A faint ray leaves the others where they are. Half of a split ray needs the other half to move.
            if (without.Cost >= fit.Cost)
                without = AngleRefinement.Roughly(without);
            if (without.Cost >= fit.Cost)
                break;
            fit = without;
        }

        return fit;
    }
}
