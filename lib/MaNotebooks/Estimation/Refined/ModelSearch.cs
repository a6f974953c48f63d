namespace MaNotebooks.Estimation;

/// <summary>Chooses between separate paths alone and paths on a diffuse part, by the evidence.</summary>
internal sealed class ModelSearch(Observations all, PathStructure? structure)
{
    /// <summary>The pilots on which a model is chosen. It is then fitted to more.</summary>
    public const int MostRows = 640;

    // When both antennas move, few pilots are neighbours. Noise then passes easily for a field, and is costly to mistake for one.
    private const double OddsWhenBothMove = 6;

    private readonly PathSearch pathSearch = new(all, structure);
    private readonly Observations data = all.AtMost(MostRows);

    public Solution Run()
    {
        PathFit sparse = pathSearch.Run();
        if (structure is null && data.MovingAxes.Length > 0 && DiffuseSigns.In(sparse))
        {
            PathFit rival = data == all ? sparse : AngleRefinement.Roughly(sparse.On(data));
            double toBeat = rival.Cost + rival.CrowdPrice - (data.OneSideMoves ? 0 : OddsWhenBothMove);
            var better = new MixtureSearch(rival).Candidates().Where(mixture => mixture.Cost < toBeat).OrderBy(mixture => mixture.Cost);
            if (better.Select(mixture => MixedSolution.Of(pathSearch.Finished(mixture), all)).FirstOrDefault(found => found is not null) is { } mixed)
                return mixed;
        }

        return new PathSolution(pathSearch.Resume(sparse));
    }

    /// <summary>A field from all around and nothing else; null if noise alone is likelier.</summary>
    public Solution? FieldAlone()
    {
        var nothing = PathFit.Nothing(data, PathStructure.Rays);
        DiffusePart isotropic = new DiffuseSearch(nothing, new ResidualSearch(data)).IsotropicScattering();
        PathFit? field = NoiseWhitener.Of(isotropic, data) is { } background ? nothing.On(data.Under(background)) : null;
        return field?.Cost < nothing.Cost ? MixedSolution.Of(field, all) : null;
    }

    /// <summary>An earlier solution's paths and clouds, moved to fit these pilots.</summary>
    public Solution Refit(Solution earlier)
    {
        if (earlier.Fit.Data.Whitener?.Diffuse is { } diffuse && NoiseWhitener.Of(diffuse, data) is { } old)
        {
            PathFit paths = AngleRefinement.Roughly(earlier.Fit.On(data.Under(old)));
            NoiseWhitener background = NoiseWhitener.Of(new DiffuseSearch(paths, new ResidualSearch(data)).Refitted(diffuse), data) ?? old;
            if (MixedSolution.Of(AngleRefinement.Fully(paths.On(data.Under(background))), all) is { } mixed)
                return mixed;
        }

        return new PathSolution(AngleRefinement.Fully(earlier.Fit.On(all)));
    }
}
