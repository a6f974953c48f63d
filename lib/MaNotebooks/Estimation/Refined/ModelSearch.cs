namespace MaNotebooks.Estimation;

/// <summary>
/// Chooses between separate paths alone and paths on a diffuse part, by the evidence.
/// Paths and clouds can each imitate the other, so it comes at the mixture from both sides.
/// </summary>
internal sealed class ModelSearch(Observations all, PathStructure? structure, bool withRanges)
{
    /// <summary>The pilots on which a model is chosen. It is then fitted to more.</summary>
    public const int MostRows = 640;

    private readonly PathSearch pathSearch = new(all, structure, withRanges);
    private readonly Observations data = all.AtMost(MostRows);

    public Solution Run()
    {
        PathFit sparse = pathSearch.Run();
        if (structure is null && data.MovingAxes.Length > 0 && DiffuseSigns.In(sparse))
        {
            PathFit rival = data == all ? sparse : AngleRefinement.Roughly(sparse.On(data));
            var better = Mixtures(rival).Where(mixture => mixture.Cost < rival.Cost).OrderBy(mixture => mixture.Cost);
            if (better.Select(mixture => MixedSolution.Of(pathSearch.Finished(mixture), all)).FirstOrDefault(found => found is not null) is { } mixed)
                return mixed;
        }

        return new PathSolution(pathSearch.Resume(sparse));
    }

    /// <summary>An earlier solution's paths and clouds, moved to fit these pilots.</summary>
    public Solution Refit(Solution earlier)
    {
        if (earlier.Fit.Data.Background?.Diffuse is { } diffuse && Background.Of(diffuse, data) is { } old)
        {
            PathFit paths = AngleRefinement.Roughly(earlier.Fit.On(data.Under(old)));
            Background background = Background.Of(new DiffuseSearch(paths, new ResidualSearch(data)).Refitted(diffuse), data) ?? old;
            if (MixedSolution.Of(AngleRefinement.Fully(paths.On(data.Under(background))), all) is { } mixed)
                return mixed;
        }

        return new PathSolution(AngleRefinement.Fully(earlier.Fit.On(all)));
    }

    private List<PathFit> Mixtures(PathFit sparse)
    {
        var search = new ResidualSearch(data);
        PathFit nothing = PathFit.Nothing(data, PathStructure.Rays);
        var alone = new DiffuseSearch(nothing, search);
        DiffusePart surround = alone.Surround();
        List<PathFit?> found = [];

        // Clouds first, and then whatever paths stand above them.
        PathFit? onSurround = PathsOn(surround, nothing, search);
        found.Add(onSurround);
        if (alone.WithClusters(surround) is { } clusters)
            found.Add(PathsOn(clusters, nothing, search));

        // Paths first, and then clouds for what they leave.
        if (sparse.Gains.Length > 0)
            found.Add(PathsOn(new DiffuseSearch(sparse, search).Surround(), sparse, search));
        if (found.OfType<PathFit>().MinBy(fit => fit.Cost) is { Gains.Length: > 0 } best
            && new DiffuseSearch(best, search).WithClusters(best.Data.Background!.Diffuse) is { } beside)
        {
            found.Add(PathsOn(beside, best, search));
        }

        return [.. found.OfType<PathFit>()];
    }

    // Searches for paths and refits the diffuse part in turn, while the paths' number changes.
    private PathFit? PathsOn(DiffusePart diffuse, PathFit start, ResidualSearch search)
    {
        const int MostRounds = 3;
        PathFit? best = null;
        for (int round = 0; round < MostRounds && Background.Of(diffuse, data) is { } background; round++)
        {
            PathFit from = AngleRefinement.Roughly(start.On(data.Under(background)));
            PathFit found = from.Structure == PathStructure.Dense ? from : new RaySearch(from.Data, search).Run(from);
            best = best is null || found.Cost < best.Cost ? found : best;
            if (found.Gains.Length == start.Gains.Length)
                break;
            (start, diffuse) = (found, new DiffuseSearch(found, search).Refitted(diffuse));
        }

        return best;
    }
}
