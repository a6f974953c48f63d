namespace MaNotebooks.Estimation;

/// <summary>Chooses the clouds of a diffuse part beside given paths, by adding and dropping them while the evidence improves.</summary>
internal sealed class DiffuseSearch(PathFit paths, ResidualSearch search)
{
    private const int MostClusters = 6, Brief = 10, Thorough = 30;

    private readonly DiffuseFit fit = new(paths);

    /// <summary>The likeliest field from all around.</summary>
    public DiffusePart IsotropicScattering()
    {
        double left = Math.Max(paths.Residual().Average(value => value.Power()), DiffuseFit.LeastNoise);
        var sphere = fit.Improve(new([new IsotropicScattering(left, Spread.Sphere)], left / 10), Brief, shapesToo: false);
        var others = new[] { Spread.Ring, Spread.Disc }.Select(spread =>
            fit.Improve(sphere.Part with { Components = [new IsotropicScattering(sphere.Part.Power, spread)] }, Brief, shapesToo: false));
        var best = others.Prepend(sphere).MinBy(found => found.Cost);
        var resized = fit.Improve(best.Part, Brief);
        return resized.Cost < best.Cost ? resized.Part : best.Part;
    }

    /// <summary>The same clouds, with their powers and shapes brought up to date.</summary>
    public DiffusePart Refitted(DiffusePart part) => fit.Improve(part, Thorough, shapesToo: part.Components.Any(component => component is Cluster)).Part;

    /// <summary>Clusters in place of a fit's groups of rays.</summary>
    public DiffusePart AroundRays(PathFit rays) => Pruned(fit.Improve(RayGroups.AsClusters(rays, MostClusters), Thorough));

    /// <summary>With as many more clusters as pay; null if none does.</summary>
    public DiffusePart? WithClusters(DiffusePart start)
    {
        // One of several clusters may pay only once the next is there too, so the search looks past one small loss.
        const double SmallLoss = 5;
        var best = fit.Improve(start, evaluations: 0);
        var current = best;
        for (int count = start.Components.Length, losses = 0; count < MostClusters && losses < 2 && current.Cost < best.Cost + SmallLoss; count++)
        {
            if (Seed(current.Part) is not { } cluster)
                break;
            current = fit.Improve(current.Part.With(cluster), Thorough);
            (best, losses) = current.Cost < best.Cost ? (current, 0) : (best, losses + 1);
        }

        return best.Part.Components.Length > start.Components.Length ? Pruned(best) : null;
    }

    // A cluster around the strongest wave that the clouds so far did not expect.
    private Cluster? Seed(DiffusePart part)
    {
        const double WidthOverResolution = 0.3;
        Observations data = paths.Data;
        if (NoiseWhitener.Of(part, data) is not { } background)
            return null;
        Complex[] residual = paths.Residual();
        var (departure, arrival, power) = search.NewRays(PathFit.Unexpected(residual, background), 1)[0];
        background.Release();
        return new Cluster(power + part.Noise / data.Count, departure, arrival, WidthOverResolution * data.Resolution, data.Resolution);
    }

    private DiffusePart Pruned((DiffusePart Part, double Cost) best)
    {
        int before = best.Part.Components.Length;
        for (int i = before - 1; i >= 0 && best.Part.Components.Length > 1; i--)
        {
            var without = fit.Improve(best.Part.Without(i), evaluations: 3, shapesToo: false);
            if (without.Cost < best.Cost)
                best = without;
        }

        return best.Part.Components.Length < before ? fit.Improve(best.Part, Thorough).Part : best.Part;
    }
}
