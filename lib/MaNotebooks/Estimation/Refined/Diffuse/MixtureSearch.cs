using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// Proposes paths on a diffuse part, as rivals to a fit of separate paths alone.
/// Each of the two can imitate the other, so it comes at the mixture from both sides.
/// </summary>
internal sealed class MixtureSearch(ToneFit sparse)
{
    // A mixture that needs more new paths than this in one go is not what the pilots hold.
    private const int MostNewPaths = 8;

    // A field is not worth building on if it explains under this share of what the paths do,
    // or is this many nats a pilot behind them.
    private const double LeastShare = 0.2, HopelessPerPilot = 0.5;

    private readonly Observations data = sparse.Data;
    private readonly ResidualSearch search = new(sparse.Data);
    private readonly ToneFit nothing = ToneFit.Nothing(sparse.Data);

    /// <summary>The negative log evidence of paths alone, with the crowd penalty that a mixture's rays pay.</summary>
    public static double ToBeat(ToneFit sparse) => sparse.NegLogEvidence + Evidence.CrowdPenalty * sparse.RayCount;

    public List<ToneFit> Candidates()
    {
        using var pathsFirst = SpareCores.Start(PathsFirst);
        List<ToneFit> found = [.. DiffuseFirst()];
        if (pathsFirst.Value is { } fromPaths)
            found.Add(fromPaths);

        // Clusters may show only beside the paths that have now been found.
        ToneFit? best = found.MinBy(fit => fit.NegLogEvidence);
        if (best is { Count: > 0 } && best.NegLogEvidence < ToBeat(sparse) && WithClusters(best) is { } withClusters)
            found.Add(WithPaths(withClusters));
        return found;
    }

    // An isotropic field, or clusters; and then whatever paths stand above them.
    private IEnumerable<ToneFit> DiffuseFirst()
    {
        var diffuse = new DiffuseSearch(nothing, search);
        if (Under(diffuse.Isotropic(), nothing) is not { } isotropic)
            yield break;

        // Plane waves would only patch up near sources.
        bool isMostlyNear = !sparse.Paths.IsPlane && 2 * sparse.Paths.CurvedEnds().Count() >= sparse.Count;
        if (isMostlyNear && sparse.NegLogEvidence < isotropic.NegLogEvidence)
            yield break;

        double Explained(ToneFit fit) => nothing.NegLogEvidence - fit.NegLogEvidence;
        if (Explained(isotropic) > LeastShare * Explained(sparse))
            yield return WithPaths(isotropic);

        ToneFit? grouped = sparse.Count == 0 ? null : Under(diffuse.AroundRays(sparse), nothing);
        ToneFit field = RaySelection.Likeliest(isotropic, grouped);
        if (Explained(sparse) - Explained(field) > HopelessPerPilot * data.Count)
            yield break;

        ToneFit? clusters = WithClusters(field) ?? grouped;
        if (clusters?.NegLogEvidence < isotropic.NegLogEvidence)
            yield return WithPaths(clusters);
    }

    // The separate paths, and then a field for what they leave.
    private ToneFit? PathsFirst()
    {
        ToneFit? mixed = sparse.Count == 0 ? null : Under(new DiffuseSearch(sparse, search).Isotropic(), sparse);
        return mixed?.NegLogEvidence < ToBeat(sparse) ? WithPaths(mixed) : null;
    }

    private ToneFit? WithClusters(ToneFit fit) =>
        new DiffuseSearch(fit, search).WithClusters(fit.Data.Whitener!.Diffuse) is { } more ? Under(more, fit) : null;

    // Searches for paths and refits the diffuse part in turn, while the paths' number changes.
    private ToneFit WithPaths(ToneFit start)
    {
        const int MostRounds = 3;
        ToneFit best = start;
        for (int round = 0; round < MostRounds && best.Structure == PathStructure.Rays; round++)
        {
            ToneFit found = new RaySearch(best.Data, search).Run(best, most: start.Count + MostNewPaths);
            if (found.Count == best.Count)
                return RaySelection.Likeliest(best, found);

            DiffusePart refitted = new DiffuseSearch(found, search).Refitted(found.Data.Whitener!.Diffuse);
            best = RaySelection.Likeliest(found, Under(refitted, found));
        }

        return best;
    }

    private ToneFit? Under(DiffusePart diffuse, ToneFit paths) =>
        NoiseWhitener.Of(diffuse, data) is { } whitener ? paths.Under(whitener, data).RoughlyRefined() : null;
}
