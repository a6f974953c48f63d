namespace MaNotebooks.Estimation;

/// <summary>Rays, and perhaps an estimate of what they leave.</summary>
/// <param name="Rays">The rays, with the sweeps that they were fitted to.</param>
/// <param name="Rest">The rest; null if it is taken for noise.</param>
internal sealed record BandModel(BandFit Rays, ResidualModel? Rest = null)
{
    /// <summary>The model in the caller's own units, carrier and origin.</summary>
    public WidebandChannel ToChannel()
    {
        BandObservations data = Rays.Data;
        PathEnd AtCarrier(PathEnd end) => end with { InverseRange = end.InverseRange * data.LengthRatio };
        DelayedRay Restored(DelayedPath path, Complex gain)
        {
            Complex turn = Complex.FromPolarCoordinates(1, -Math.Tau * (data.CarrierHz - data.Grid.ReferenceHz) * path.Delay);
            return DelayedRay.Of(new(AtCarrier(path.Departure), AtCarrier(path.Arrival), path.Delay), data.Scale * gain * turn);
        }

        CommonResponse? common = Rays.Common.IsFlat || Rays.Count == 0 ? null : new(data.Grid.FrequenciesHz, Rays.Common.Values);
        ModeSum? rest = Rest is { Modes: [_, ..] modes } ? new(modes, DelayProfile.Interpolation(Rays.Residual(data))) : null;
        return new(Rays.Paths.Zip(Rays.Gains, Restored), data.CarrierHz, data.GivenRegions.Centre, common, rest);
    }

    /// <summary>What the model leaves of some sweeps.</summary>
    public BandObservations Residual(BandObservations sweeps)
    {
        BandObservations left = Rays.Residual(sweeps);
        if (Rest is not { Modes: [_, ..] modes })
            return left;

        // Only measured tones are asked for, so no span of delays is needed.
        double[] tones = sweeps.Grid.FrequenciesHz;
        PositionPair[] pairs = [.. left.Visits.Select(visit => sweeps.Outside(visit.Pair))];
        Complex[][] rest = new ModeSum(modes, new(tones, 0, 0)).Sweeps(pairs, tones);
        return left.With(left.Visits.Zip(rest, (visit, sweep) =>
            visit with { Values = [.. visit.Values.Select((value, i) => value - sweep[visit.Tones[i]] / sweeps.Scale)] }));
    }
}
