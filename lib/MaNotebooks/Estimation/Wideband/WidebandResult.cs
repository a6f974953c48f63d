using MaNotebooks.Estimation.Stacking;
using MaNotebooks.Estimation.Wideband;

namespace MaNotebooks.Estimation;

/// <summary>A wideband estimate, and what the data say about its quality.</summary>
public sealed class WidebandResult
{
    private readonly Lazy<BandObservations> residual;
    private readonly Lazy<double> noise, expected;

    internal WidebandResult(BandChoice choice)
    {
        Choice = choice;
        Estimate = choice.Model.ToChannel();
        Peaks = new BandModel(choice.Peaks).ToChannel().Rays;
        Band = new Band(Data.Grid.FrequenciesHz[0], Data.Grid.FrequenciesHz[^1], Data.Grid.Count);
        residual = new(() => choice.Model.Residual(Data));
        noise = new(FindNoise);
        expected = new(FindExpectedNmse);
    }

    /// <summary>The estimate, which answers h(t, r, f) anywhere in the regions and the band.</summary>
    public WidebandChannel Estimate { get; }

    /// <summary>From the lowest tone that was measured to the highest.</summary>
    public Band Band { get; }

    /// <summary>
    /// Every ray that the search found, strongest first. They are the estimate's own rays, unless some of them did not
    /// help to predict held-out positions.
    /// </summary>
    public IReadOnlyList<DelayedRay> Peaks { get; }

    /// <summary>In a few words, what the estimate is made of.</summary>
    public string Model
    {
        get
        {
            int rays = Estimate.Rays.Count;
            string?[] parts =
            [
                rays == 0 ? null : rays == 1 ? "1 ray" : $"{rays} rays",
                Estimate.Common is null ? null : "a response that they share",
                Estimate.Rest is not { Modes: var modes } ? null
                    : modes[0].Spectrum.Length == 1 ? "each tone estimated alone"
                    : modes.Length == 1 ? "1 pattern" : $"{modes.Length} patterns",
            ];
            return parts.Any(part => part is not null)
                ? string.Join(", and ", parts.OfType<string>())
                : "nothing above the noise";
        }
    }

    /// <summary>The residual's share of the pilots' power.</summary>
    public double FitNmse => residual.Value.Energy / Data.Count;

    /// <summary>
    /// The error at a fifth of the positions, of a second estimate made without them, noise included. Null if there
    /// are too few. It is worked out at first use.
    /// </summary>
    public double? HeldOutNmse => Choice.HeldOutNmse.Value is { } error && double.IsFinite(error) ? error : null;

    /// <summary>The NMSE to expect over the regions and the band, if the search has not been misled.</summary>
    public double ExpectedNmse => expected.Value;

    /// <summary>Whether the estimate is expected to be better than none.</summary>
    public bool LearnedAnything => ExpectedNmse < Findings.UselessNmse;

    internal BandChoice Choice { get; }

    internal BandObservations Data => Choice.Model.Rays.Data;

    /// <summary>The share of the pilots' power that is noise.</summary>
    internal double Noise => noise.Value;

    /// <summary>
    /// The mean power against delay, of the pilots and of what the estimate leaves of them. It spans one over the
    /// tones' spacing, after which it repeats.
    /// </summary>
    public IReadOnlyList<(double DelaySeconds, double Measured, double Unexplained)> PowerByDelay()
    {
        // The window that holds the rays is not always the first.
        const double Cells = 4;
        double last = Peaks.Select(ray => ray.DelaySeconds).DefaultIfEmpty(double.MinValue).Max();
        double start = last <= Data.EarliestDelay + Data.Grid.Period ? Data.EarliestDelay
            : Peaks.Min(ray => ray.DelaySeconds) - Cells * Data.Grid.Resolution;
        var (delays, measured) = DelayProfile.Of(Data, start);
        double[] unexplained = DelayProfile.Of(residual.Value, start).Powers;
        double unit = Data.Scale * Data.Scale;
        return [.. delays.Select((delay, i) => (delay, measured[i] * unit, unexplained[i] * unit))];
    }

    // Where rays leave more than noise, the weak singular values of their residual show how much of it is.
    private double FindNoise()
    {
        var (rays, rest) = Choice.Model;
        return rest?.Noise ?? (Choice.HasCompeted ? SvdModes.Of(residual.Value)?.Noise : null) ?? rays.Noise;
    }

    private double FindExpectedNmse()
    {
        // A held-out error this much above the noise is no longer the noise's own scatter.
        const double NoiseMargin = 1.2;
        if (Estimate is { Rays.Count: 0, Rest: null })
            return 1;

        var (rays, rest) = Choice.Model;
        double error = rays.PropagatedError() + (rest?.Error ?? 0);

        // Rays can fit by chance, which only held-out places show. A field's own forecast is better: leaving places out
        // opens holes.
        if (rays.Count == 0)
            error += Math.Max(0, FitNmse - Noise);
        else if (Choice.HasCompeted && HeldOutNmse is { } missed)
            error = Math.Max(error, missed - NoiseMargin * Noise);

        if (Data.IsBeam)
            error = Math.Max(error, Stack.LeastShare * HeldOutNmse ?? 0);

        double signal = 1 - Noise;
        return error < signal ? error / signal : 1;
    }
}
