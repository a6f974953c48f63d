using MaNotebooks.Estimation.Refined;

namespace MaNotebooks.Estimation.Wideband;

/// <summary>
/// The wideband estimator's top level: rays alone if they leave nothing but noise, and otherwise a
/// <see cref="ModelContest"/>.
/// </summary>
internal static class BandModelSearch
{
    // What the rays leave is rounding below this share of the power.
    private const double Exact = 1e-8;

    public static BandChoice Run(BandObservations data)
    {
        BandFit rays = DelayWindow.Unwrapped(BandSearch.Run(data));
        if (data.Split() is not var (kept, held))
            return new(new(rays), rays, new(() => null), HasCompeted: false);

        var contest = new ModelContest(rays, kept, held);
        if (LeaveOnlyNoise(rays, data))
            return new(new(rays), rays, new(() => contest.ErrorOfRaysAlone()), HasCompeted: false);

        var (model, heldOutNmse) = contest.Run();
        return new(model, rays, new Lazy<double?>(heldOutNmse), HasCompeted: true);
    }

    private static bool LeaveOnlyNoise(BandFit rays, BandObservations data)
    {
        // Rays at one delay that have nearly as many unknowns as there are places would fit anything.
        int largestCluster = rays.DelayClusters().Select(cluster => cluster.Length).DefaultIfEmpty().Max();
        if (largestCluster * data.Aperture.UnknownsPerRay > Observations.MostUnknownsShare * data.PlaceCount)
            return false;

        BandObservations residual = rays.Residual(data);
        if (residual.Energy < Exact * data.Count)
            return true;
        if (SvdModes.Of(residual) is { StandsOut: true })
            return false;
        return ResidualModel.ToneByTone(residual, data.Grid.EvenlySpaced(2)).Modes.Length == 0;
    }
}
