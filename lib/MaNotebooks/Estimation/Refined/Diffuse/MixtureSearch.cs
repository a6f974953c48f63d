namespace MaNotebooks.Estimation;

/// <summary>
/// Proposes paths on a diffuse part, as rivals to a fit of separate paths alone.
/// Paths and clouds can each imitate the other, so it comes at the mixture from both sides.
/// </summary>
internal sealed class MixtureSearch(PathFit sparse)
{
    // A mixture that needs more new paths than this in one go is not what the pilots hold.
    private const int MostNewPaths = 8;

    // A field is not worth building on if it explains under this share of what the paths do, or is this many nats a pilot behind them.
    private const double LeastShare = 0.2, Hopeless = 0.5;

    private readonly Observations data = sparse.Data;
    private readonly ResidualSearch search = new(sparse.Data);
    private readonly PathFit nothing = PathFit.Nothing(sparse.Data, PathStructure.Rays);

    public List<PathFit> Candidates()
    {
        using var pathsFirst = SpareCores.Start(PathsFirst);
        PathFit?[] fromBothSides = [.. CloudsFirst(), pathsFirst.Value];
        List<PathFit> found = [.. fromBothSides.OfType<PathFit>()];
        if (found.MinBy(fit => fit.Cost) is { Gains.Length: > 0 } best && best.Cost < sparse.Cost + sparse.CrowdPrice
            && new DiffuseSearch(best, search).WithClusters(best.Data.Whitener!.Diffuse) is { } beside
            && Under(beside, best) is { } withClusters)
        {
            found.Add(WithPaths(withClusters));
        }

        return found;
    }

    // A field from all around, or clusters; and then whatever paths stand above them.
    private IEnumerable<PathFit?> CloudsFirst()
    {
        var clouds = new DiffuseSearch(nothing, search);
        PathFit? isotropic = Under(clouds.IsotropicScattering(), nothing);

        // Plane waves would only patch up near sources.
        if (isotropic is null || (!sparse.Paths.IsPlane && sparse.Cost < isotropic.Cost && sparse.Paths.CurvedEnds().Count() * 2 >= sparse.Gains.Length))
            yield break;
        if (nothing.Cost - isotropic.Cost > LeastShare * (nothing.Cost - sparse.Cost))
            yield return WithPaths(isotropic);

        PathFit? grouped = sparse.Gains.Length == 0 ? null : Under(clouds.AroundRays(sparse), nothing);
        PathFit field = grouped?.Cost < isotropic.Cost ? grouped : isotropic;
        if (field.Cost > sparse.Cost + Hopeless * data.Count)
            yield break;
        PathFit? clusters = clouds.WithClusters(field.Data.Whitener!.Diffuse) is { } more ? Under(more, nothing) : grouped;
        if (clusters?.Cost < isotropic.Cost)
            yield return WithPaths(clusters);
    }

    // The separate paths, and then a field for what they leave.
    private PathFit? PathsFirst() =>
        sparse.Gains.Length > 0 && Under(new DiffuseSearch(sparse, search).IsotropicScattering(), sparse) is { } mixed && mixed.Cost < sparse.Cost + sparse.CrowdPrice
            ? WithPaths(mixed) : null;

    // Searches for paths and refits the diffuse part in turn, while the paths' number changes.
    private PathFit WithPaths(PathFit start)
    {
        const int MostRounds = 3;
        PathFit best = start;
        int most = start.Gains.Length + MostNewPaths;
        for (int round = 0; round < MostRounds && best.Structure == PathStructure.Rays; round++)
        {
            PathFit found = new RaySearch(best.Data, search).Run(best, most);
            if (found.Gains.Length == best.Gains.Length)
                return found.Cost < best.Cost ? found : best;
            PathFit? refitted = Under(new DiffuseSearch(found, search).Refitted(found.Data.Whitener!.Diffuse), found);
            best = refitted?.Cost < found.Cost ? refitted : found;
        }

        return best;
    }

    private PathFit? Under(DiffusePart diffuse, PathFit paths) =>
        NoiseWhitener.Of(diffuse, data) is { } background ? AngleRefinement.Roughly(paths.On(data.Under(background))) : null;
}
