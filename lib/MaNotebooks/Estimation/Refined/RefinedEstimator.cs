namespace MaNotebooks.Estimation;

/// <summary>
/// Beyond the letter: continuous angles fitted jointly on all pilots, at any positions, with the path counts and the
/// noise level found from the data.
/// </summary>
public static class RefinedEstimator
{
    /// <summary>Estimates a channel from pilots alone.</summary>
    /// <param name="pilots">Any pilots, in any order and at any scale.</param>
    /// <param name="regions">Where the error estimate is averaged; the rectangles around the pilots if left out.</param>
    /// <param name="structure">Forces a structure. If left out, the evidence decides.</param>
    public static RefinedResult Estimate(IReadOnlyList<Pilot> pilots, RegionPair? regions = null, PathStructure? structure = null)
    {
        var data = new Observations(pilots, regions);
        if (data.Scale == 0)
            return new RefinedResult(PathFit.Nothing(data, PathStructure.Rays));

        // With a fixed antenna the PRM is one row or column, and the two structures are the same.
        if (data.Covered.Tx.IsFixed || data.Covered.Rx.IsFixed)
            structure = PathStructure.Rays;
        var search = new ResidualSearch(data);
        PathFit? dense = structure == PathStructure.Rays ? null : new DenseSearch(data, search).Run();
        PathFit? rays = structure == PathStructure.Dense || (dense is not null && IsClearlyDense(dense)) ? null : new RaySearch(data, search).Run();
        PathFit best = new[] { dense, rays }.OfType<PathFit>().MinBy(fit => fit.Cost)!;
        return new RefinedResult(AngleRefinement.Fully(AngleRefinement.ResolveTwins(best)));
    }

    /// <summary>Moves the angles of an estimate off the grid, on all pilots at once, and keeps its path counts.</summary>
    /// <param name="start">An estimate, such as that of STRCS. Only its angles are used.</param>
    /// <param name="pilots">The pilots.</param>
    /// <param name="regions">Where the error estimate is averaged; the rectangles around the pilots if left out.</param>
    public static RefinedResult Polish(Channel start, IReadOnlyList<Pilot> pilots, RegionPair? regions = null)
    {
        var data = new Observations(pilots, regions);
        PathSet paths = new MeasurementMatrix(start.Departures, start.Arrivals).Paths;
        return new RefinedResult(data.Scale == 0
            ? PathFit.Nothing(data, PathStructure.Dense)
            : AngleRefinement.Fully(PathFit.Of(data, paths, PathStructure.Dense, noise: 0.1, [])));
    }

    // Rays cannot beat a PRM in which most entries matter, so the slower search for them is skipped.
    private static bool IsClearlyDense(PathFit fit)
    {
        const double Significant = 4, Most = 0.75;
        return fit.Paths.Departures.Length > 1 && fit.Paths.Arrivals.Length > 1
            && fit.Significances().Count(significance => significance > Significant) >= Most * fit.Gains.Length;
    }
}
