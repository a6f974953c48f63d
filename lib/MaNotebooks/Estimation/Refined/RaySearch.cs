namespace MaNotebooks.Estimation;

/// <summary>Finds rays, each with its own departure and arrival. A room of L rays then costs L gains, not L².</summary>
/// <param name="data">The pilots, on their background if they have one.</param>
/// <param name="search">Proposes plane waves.</param>
/// <param name="withRanges">Whether rays are added one at a time, each with a range if that pays.</param>
internal sealed class RaySearch(Observations data, ResidualSearch search, bool withRanges = false)
{
    public const int MostRays = 128;
    private const int Patience = 2, MostRounds = 80;

    // If this many rays are all plane waves, the search for near ones has nothing to add.
    private const int PlaneRaysTolerated = 3;

    // Peaks much weaker than the round's strongest may be its side lobes.
    private const double WeakestShare = 0.3;

    // No ray this far above its own uncertainty is worth testing for removal.
    private const double SureSignificance = 25;

    private readonly NearSearch? near = withRanges && data.OneSideMoves ? new NearSearch(data) : null;

    public PathFit Run(PathFit? start = null, int most = MostRays)
    {
        PathFit best = start is null ? PathFit.Nothing(data, PathStructure.Rays) : Prune(start), current = best;
        most = Math.Min(most, (int)(0.75 * data.Count / (1 + data.MovingAxes.Length / 2.0)));
        bool Pointless() => withRanges && current.Gains.Length - current.Paths.CurvedEnds().Count() >= PlaneRaysTolerated + best.Paths.CurvedEnds().Count();
        for (int round = 0, losses = 0; round < MostRounds && losses <= Patience && current.Gains.Length < most && !Pointless(); round++)
        {
            // Many rays are added several at a time, unless that has just failed.
            int count = current.Gains.Length;
            current = Grow(current, losses > 0 || withRanges ? 1 : Math.Min(most - count, 1 + count / 4));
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
        Complex[] residual = PathFit.Unexpected(fit.Residual(), data.Whitener);
        (PathEnd Departure, PathEnd Arrival, double Power)[] found = near is not null ? [near.Strongest(residual)]
            : [.. search.NewRays(residual, count).Select(ray => (new PathEnd(ray.Departure), new PathEnd(ray.Arrival), ray.Power))];
        var added = found.Where(ray => ray.Power >= WeakestShare * found[0].Power).ToArray();
        var paths = PathSet.OfRays([.. fit.Paths.Rays(), .. added.Select(ray => (ray.Departure, ray.Arrival))]);
        PathFit grown = PathFit.Of(data, paths, PathStructure.Rays, fit.Noise, [.. fit.Powers, .. added.Select(ray => ray.Power)]);
        grown = AngleRefinement.Roughly(grown);

        // As stronger sources are found, a range that was lost in them can come to pay.
        return withRanges ? Ranges.Added(Ranges.Pruned(grown)) : grown;
    }

    private PathFit Prune(PathFit fit)
    {
        while (fit.Gains.Length > (data.Whitener is null ? 1 : 0))
        {
            var (weakest, significance) = fit.Significances().Index().MinBy(ray => ray.Item);
            if (significance > SureSignificance)
                break;
            IEnumerable<T> Others<T>(IEnumerable<T> all) => all.Where((_, i) => i != weakest);
            var without = PathFit.Of(data, PathSet.OfRays([.. Others(fit.Paths.Rays())]),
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
