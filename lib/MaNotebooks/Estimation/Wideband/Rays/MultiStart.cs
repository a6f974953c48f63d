using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Wideband;

/// <summary>
/// Where two rays share a delay and the places are few, the highest peak may be neither. The search then covers its
/// mistake with more rays at that delay. So each such cluster is taken out, and built again from other first rays.
/// </summary>
internal sealed class MultiStart(BandSearch search)
{
    // Each first ray is tried with the best second one, from so many climbs. The best few pairs are then grown.
    private const int FirstRays = 60, SecondRayClimbs = 8, Finalists = 4, LargestCluster = 3, MostRetries = 4;

    // A cluster whose unknowns are under this share of the places cannot fit them by chance.
    private const double DoubtfulShare = 0.4;

    // Misfits within this many noise variances are as good as each other.
    private const double AsGood = 30;

    public BandFit Improve(BandFit fit)
    {
        List<double> triedDelays = [];
        while (triedDelays.Count < MostRetries && NextDoubtful(fit, triedDelays) is { } cluster)
        {
            triedDelays.Add(fit.Paths.Delays![cluster[0]]);
            BandFit rebuilt = Rebuild(fit, cluster);
            if (rebuilt.NegLogEvidence < fit.NegLogEvidence - Evidence.Tie)
                fit = search.Grow(rebuilt);
        }

        return fit;
    }

    private static int[]? NextDoubtful(BandFit fit, List<double> triedDelays)
    {
        BandObservations data = fit.Data;
        bool IsDoubtful(int[] cluster) =>
            cluster.Length > 1 && cluster.Length * data.Aperture.UnknownsPerRay > DoubtfulShare * data.PlaceCount;
        bool IsNew(int[] cluster) =>
            triedDelays.TrueForAll(delay => Math.Abs(delay - fit.Paths.Delays![cluster[0]]) > data.Grid.Resolution);
        return fit.DelayClusters().Where(IsDoubtful).FirstOrDefault(IsNew);
    }

    private BandFit Rebuild(BandFit fit, int[] cluster)
    {
        // The other rays are taken from the sweeps, so that each try is a fit of one or two rays.
        BandFit others = fit.Without(cluster);
        var empty = BandFit.Nothing(others.Residual(fit.Data));
        double delay = fit.Paths.Delays![cluster[0]];

        List<BandFit> pairs = [];
        foreach (DelayedPeak first in new RayProposals(empty, starts: 3 * FirstRays).AtDelay(delay).Take(FirstRays))
        {
            BandFit one = empty.Plus([first]);
            DelayedPeak[] second = [.. new RayProposals(one, SecondRayClimbs).AtDelay(delay).Take(1)];
            pairs.Add(one.Plus(second).RoughlyRefined());

            // Fewer rays that fit as well are the true ones.
            if (cluster.Length > 2 && pairs[^1].Misfit < fit.Misfit + AsGood * fit.Noise)
                break;
        }

        int most = others.Count + Math.Min(cluster.Length, LargestCluster);
        BandFit Grown(BandFit pair) => search.Grow(others.Plus(pair.Paths, pair.Powers).RoughlyRefined(), most);
        return RaySelection.Likeliest(
            [fit, .. pairs.OrderBy(pair => pair.NegLogEvidence).Take(Finalists).Select(Grown)]);
    }
}
