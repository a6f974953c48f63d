namespace MaNotebooks.Estimation;

/// <summary>
/// Where two rays share a delay and the places are few, the highest peak may be neither. The search then covers its
/// mistake with more rays at that delay. So each such crowd is taken out, and built again from other first rays.
/// </summary>
internal sealed class MultiStart(BandSearch search)
{
    // Rays within this many resolutions of each other's delay are a crowd.
    private const double Close = 1.2;

    // Misfits within this many noise variances are as good as each other.
    private const double AsWell = 30;

    private const int FirstRays = 60, SecondRays = 8, Finalists = 4, MostRetries = 4, LargestCrowd = 3;

    public BandFit Of(BandFit fit)
    {
        List<double> tried = [];
        for (int retry = 0; retry < MostRetries; retry++)
        {
            double DelayOf(int[] crowd) => fit.Paths[crowd[0]].Delay;
            bool IsNew(int[] crowd) => tried.All(delay => Math.Abs(delay - DelayOf(crowd)) > fit.Data.Grid.Resolution);
            if (Crowds(fit).Where(crowd => IsDoubtful(crowd, fit.Data)).FirstOrDefault(IsNew) is not { } crowd)
                break;
            tried.Add(DelayOf(crowd));
            BandFit rebuilt = Rebuilt(fit, crowd);
            fit = rebuilt.Cost < fit.Cost - 1 ? search.Grown(rebuilt) : fit;
        }

        return fit;
    }

    /// <summary>Each ray with those near its delay, strongest first.</summary>
    public static IEnumerable<int[]> Crowds(BandFit fit)
    {
        ToneGrid grid = fit.Data.Grid;
        int[] strongest = [.. Enumerable.Range(0, fit.Count).OrderByDescending(ray => fit.Gains[ray].Power())];
        double Gap(int a, int b) => Math.Abs(Math.IEEERemainder(fit.Paths[a].Delay - fit.Paths[b].Delay, grid.Period));
        return strongest.Select(ray => strongest.Where(other => Gap(ray, other) < Close * grid.Resolution).ToArray());
    }

    // A crowd whose unknowns are few beside the places cannot fit them by chance.
    private static bool IsDoubtful(int[] crowd, BandObservations data) =>
        crowd.Length > 1 && crowd.Length * (1 + data.MovingAxes.Length / 2.0) > 0.4 * data.Places;

    private BandFit Rebuilt(BandFit fit, int[] crowd)
    {
        // The other rays are taken from the sweeps, so that each try is a fit of one or two rays.
        BandFit others = fit.Without(crowd);
        BandFit local = BandFit.Of(others.Residual(fit.Data), [], fit.Common, fit.Noise);
        double delay = fit.Paths[crowd[0]].Delay;
        List<BandFit> tries = [];
        foreach (var first in new RayProposals(local, starts: 3 * FirstRays).AtDelay(delay).Take(FirstRays))
        {
            BandFit one = local.With([first]);
            var seconds = new RayProposals(one, SecondRays).AtDelay(delay).Take(1);
            tries.Add(BandRefinement.Roughly(one.With([.. one.Rays, .. seconds])));

            // Fewer rays that fit as well are the true ones.
            if (crowd.Length > 2 && tries[^1].Misfit < fit.Misfit + AsWell * fit.Noise)
                break;
        }

        int most = others.Count + Math.Min(crowd.Length, LargestCrowd);
        BandFit Joined(BandFit pair) => search.Grown(BandRefinement.Roughly(others.With([.. others.Rays, .. pair.Rays])), most);
        return BandSearch.Cheapest([fit, .. tries.OrderBy(pair => pair.Cost).Take(Finalists).Select(Joined)]);
    }
}
