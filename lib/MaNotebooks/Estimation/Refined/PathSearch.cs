namespace MaNotebooks.Estimation;

/// <summary>The best explanation by separate paths and white noise alone: a full PRM or rays, plane or curved.</summary>
internal sealed class PathSearch(Observations data, PathStructure? structure)
{
    // With one antenna moving, this many rays are more likely a diffuse field, so the search pauses to ask.
    private const int RaysBeforeAsking = 16;
    private const int MostRowsSideBySide = 5000;

    private readonly ResidualSearch search = new(data);

    public PathFit Run()
    {
        // With a fixed antenna the PRM is one row or column, and the two structures are the same.
        PathStructure? wanted = data.Covered.Tx.IsFixed || data.Covered.Rx.IsFixed ? PathStructure.Rays : structure;

        // The three searches do not depend on one another. On a long scan, two at once would need too much memory.
        bool isShort = data.Count <= MostRowsSideBySide;
        int mostRays = data.OneSideMoves ? RaysBeforeAsking : RaySearch.MostRays;
        using var rays = SpareCores.Start(() => new RaySearch(data, search).Run(most: mostRays), isShort && wanted is null);
        using var near = SpareCores.Start(FromNearSources, isShort && structure is null && data.OneSideMoves);
        PathFit? dense = wanted == PathStructure.Rays ? null : new DenseSearch(data, search).Run();
        bool tryRays = wanted != PathStructure.Dense && !(dense is not null && IsClearlyDense(dense));
        PathFit plane = Finished(Cheapest(dense, tryRays ? rays.Value : null));
        return structure is null && MayBeNear(plane) ? Cheapest(plane, near.Value) : plane;
    }

    /// <summary>Carries the search on, if it had paused. Pruning may have left it a few rays short of the pause.</summary>
    public PathFit Resume(PathFit found) => data.OneSideMoves && found.Gains.Length > RaysBeforeAsking * 3 / 4
        ? Cheapest(found, Finished(new RaySearch(data, search).Run(found)))
        : found;

    public PathFit Finished(PathFit fit)
    {
        fit = AngleRefinement.Fully(AngleRefinement.ResolveTwins(fit));
        PathFit curved = structure is null ? Ranges.Added(Ranges.Pruned(fit)) : fit;
        return curved == fit ? fit : AngleRefinement.Fully(curved);
    }

    private static PathFit Cheapest(params PathFit?[] fits) => fits.OfType<PathFit>().MinBy(fit => fit.Cost)!;

    // Rays cannot beat a PRM in which most entries matter, so the slower search for them is skipped.
    private static bool IsClearlyDense(PathFit fit)
    {
        const double Significant = 4, Most = 0.75;
        return fit.Paths.Departures.Length > 1 && fit.Paths.Arrivals.Length > 1
            && fit.Significances().Count(significance => significance > Significant) >= Most * fit.Gains.Length;
    }

    private bool MayBeNear(PathFit plane)
    {
        const double Explained = 0.05;
        return (data.OneSideMoves || !plane.Paths.IsPlane) && !(plane.Gains.Length == 1 && plane.Noise < Explained);
    }

    // A search for plane waves covers a curved front with many of them, so this starts again with ranges from the first ray on.
    private PathFit? FromNearSources()
    {
        Observations some = data.AtMost(ModelSearch.MostRows);
        PathFit near = new RaySearch(some, new ResidualSearch(some), withRanges: true).Run(most: RaysBeforeAsking);
        return near.Paths.IsPlane ? null : Finished(near.On(data));
    }
}
