namespace MaNotebooks.Estimation.Wideband;

/// <summary>Rays, and perhaps an estimate of what they leave.</summary>
/// <param name="Rays">The rays, with the sweeps that they were fitted to.</param>
/// <param name="Rest">The model of their residual; null if that is taken for noise.</param>
internal sealed record BandModel(BandFit Rays, ResidualModel? Rest = null)
{
    /// <summary>The model in the caller's own units, carrier and origin.</summary>
    public WidebandChannel ToChannel()
    {
        BandObservations data = Rays.Data;
        PathEnd AtCarrier(PathEnd end) => end with { InverseRange = end.InverseRange * data.LengthRatio };
        DelayedRay Restored(DelayedPath path, Complex gain)
        {
            Complex turn =
                Complex.FromPolarCoordinates(1, -Math.Tau * (data.CarrierHz - data.Grid.ReferenceHz) * path.Delay);
            return DelayedRay.Of(
                new(AtCarrier(path.Departure), AtCarrier(path.Arrival), path.Delay), data.Scale * gain * turn);
        }

        IEnumerable<DelayedRay> rays = Rays.Paths.DelayedRays().Zip(Rays.Gains, Restored);
        CommonResponse? common = data.Response.IsFlat || Rays.Count == 0
            ? null
            : new(data.Grid.FrequenciesHz, data.Response.Values);
        ModeSum? rest = Rest is { Modes: [_, ..] modes }
            ? new(modes, DelayProfile.Interpolation(Rays.Residual(data)))
            : null;
        return new(rays, data.CarrierHz, data.GivenRegions.Centre, common, rest);
    }

    /// <summary>What the model leaves of some sweeps.</summary>
    public BandObservations Residual(BandObservations data)
    {
        BandObservations left = Rays.Residual(data);
        if (Rest is not { Modes: [_, ..] modes })
            return left;

        // Only measured tones are asked for, so no span of delays is needed.
        double[] tones = data.Grid.FrequenciesHz;
        Complex[][] rest = new ModeSum(modes, new(tones, 0, 0)).Sweeps([.. left.Pairs().Select(data.Outside)], tones);
        return left.With(
            left.Sweeps.Select((sweep, i) => sweep.Map((tone, value) => value - rest[i][tone] / data.Scale)));
    }

    /// <summary>The residual's share of the power of some sweeps.</summary>
    public double NmseOn(BandObservations data) => Residual(data).Energy / data.Energy;
}

/// <summary>The outcome of a search over a band.</summary>
/// <param name="Model">The chosen model.</param>
/// <param name="Peaks">All the rays that were found, of which the model may keep only some.</param>
/// <param name="HeldOutNmse">The error of the chosen kind of model on held-out places.</param>
/// <param name="HasCompeted">Whether rays left more than noise, so that the model was chosen by that error.</param>
internal sealed record BandChoice(BandModel Model, BandFit Peaks, Lazy<double?> HeldOutNmse, bool HasCompeted);
