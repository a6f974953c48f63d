namespace MaNotebooks.Estimation;

/// <summary>Plane waves that stand in for another kind of channel, where only a <see cref="Channel"/> will do.</summary>
internal static class PlaneWaveFit
{
    private const int FewestSamples = 200, MostSamples = 2_000;

    /// <summary>The channel itself if it is plane waves, else a fit to its exact values inside the regions.</summary>
    public static Channel Of(IChannel channel, RegionPair regions)
    {
        if (channel is Channel planeWaves)
            return planeWaves;

        double halfWavelengthPoints = Enumerable.Range(0, 4).Aggregate(1.0, (n, axis) => n * (2 * regions.Extent(axis) + 1));
        int samples = (int)Math.Clamp(2 * halfWavelengthPoints, FewestSamples, MostSamples);
        var sounder = new SimulatedSounder(channel, double.PositiveInfinity, regions: regions);
        return RefinedEstimator.Estimate(sounder.Measure(PilotPlan.Spread(samples, regions)), regions).Channel;
    }
}
