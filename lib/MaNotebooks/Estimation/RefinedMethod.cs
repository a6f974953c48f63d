using MaNotebooks.Estimation.Stacking;
using MaNotebooks.Estimation.Wideband;

namespace MaNotebooks.Estimation;

/// <summary>A method that can also estimate from all the tones of a band at once.</summary>
internal interface IBandMethod
{
    WidebandFindings Examine(Recording recording, double carrierHz, RegionPair regions, double? earliestDelaySeconds);
}

/// <summary>
/// The default of the <see cref="Estimators"/>: <see cref="RefinedEstimator"/>, or over a band
/// <see cref="WidebandEstimator"/>. A recording at one tone gets a <see cref="TestedEstimate"/>.
/// </summary>
internal sealed class RefinedMethod : IEstimator, IHasFindings, IBandMethod
{
    public string Name => "refined";

    public IChannel Estimate(IReadOnlyList<Pilot> pilots, RegionPair? regions = null) =>
        RefinedEstimator.Estimate(pilots, regions).Estimate;

    public ToneFindings Examine(Recording recording) =>
        new RefinedFindings(this, recording, () => TestedEstimate.Of(recording));

    public WidebandFindings Examine(
        Recording recording, double carrierHz, RegionPair regions, double? earliestDelaySeconds) =>
        new(recording, () => WidebandEstimator.Estimate(recording, carrierHz, regions, earliestDelaySeconds));
}
