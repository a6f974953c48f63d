namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// Chooses the components of a diffuse part beside given paths, by adding them while the evidence improves.
/// </summary>
internal sealed class DiffuseSearch(ToneFit paths, ResidualSearch search)
{
    // With more, an isotropic field is as good a description, and far quicker.
    private const int MostComponents = 6;

    // Evaluations of the evidence: for two powers, and for clusters that move.
    private const int Brief = 10, Thorough = 30;

    private readonly DiffuseFit fit = new(paths);

    /// <summary>The likeliest isotropic field: first its kind, and then how far out its angles reach.</summary>
    public DiffusePart Isotropic()
    {
        (DiffusePart Part, double NegLogEvidence) OfKind(Spread spread, double power, double noise) =>
            fit.Improve(new([new IsotropicScattering(power, spread)], noise), Brief, shapesToo: false);

        double unexplained = Math.Max(paths.Residual().Average(value => value.Power()), DiffuseFit.LeastNoise);
        var sphere = OfKind(Spread.Sphere, unexplained, noise: unexplained / 10);
        var ring = OfKind(Spread.Ring, sphere.Part.Power, sphere.Part.Noise);
        var disc = OfKind(Spread.Disc, sphere.Part.Power, sphere.Part.Noise);
        var best = new[] { sphere, ring, disc }.MinBy(found => found.NegLogEvidence);

        var resized = fit.Improve(best.Part, Brief);
        return resized.NegLogEvidence < best.NegLogEvidence ? resized.Part : best.Part;
    }

    /// <summary>The same components, with their powers and any clusters' shapes brought up to date.</summary>
    public DiffusePart Refitted(DiffusePart part) =>
        fit.Improve(part, Thorough, shapesToo: part.Components.OfType<Cluster>().Any()).Part;

    /// <summary>Clusters in place of a fit's groups of rays.</summary>
    public DiffusePart AroundRays(ToneFit rays) => fit.Improve(RayClusters.Of(rays, MostComponents), Thorough).Part;

    /// <summary>With as many more clusters as pay; null if none does.</summary>
    public DiffusePart? WithClusters(DiffusePart start)
    {
        var best = fit.Improve(start, evaluations: 0);
        while (best.Part.Components.Length < MostComponents && Seed(best.Part) is { } cluster)
        {
            var grown = fit.Improve(best.Part.With(cluster), Thorough);
            if (grown.NegLogEvidence >= best.NegLogEvidence)
                break;

            best = grown;
        }

        return best.Part.Components.Length > start.Components.Length ? best.Part : null;
    }

    // A cluster around the strongest wave that the components so far did not expect.
    private Cluster? Seed(DiffusePart part)
    {
        Observations data = paths.Data;
        if (NoiseWhitener.Of(part, data) is not { } whitener)
            return null;

        var (departure, arrival, power) = search.NewRays(whitener.Unexpected(paths.Residual()), 1)[0];
        whitener.Release();
        return Cluster.Around(departure.Angle, arrival.Angle, power + part.Noise / data.Count, data.Aperture);
    }
}
