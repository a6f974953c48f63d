namespace MaNotebooks.Estimation;

/// <summary><see cref="RefinedEstimator"/> as one of the <see cref="Estimators"/>.</summary>
internal sealed class RefinedMethod : IEstimator
{
    public string Name => "refined";

    public IChannel Estimate(IReadOnlyList<Pilot> pilots, RegionPair? regions = null) =>
        RefinedEstimator.Estimate(pilots, regions).Estimate;
}
