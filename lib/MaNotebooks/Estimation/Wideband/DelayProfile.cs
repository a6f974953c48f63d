using MathNet.Numerics.Statistics;

namespace MaNotebooks.Estimation.Wideband;

/// <summary>Mean power against delay, over one period. A Hann window keeps strong rays from hiding weak ones.</summary>
/// <param name="Delays">The delays, in seconds.</param>
/// <param name="Powers">The power at each. A lone ray peaks at its own power.</param>
internal sealed record DelayProfile(double[] Delays, double[] Powers)
{
    public static DelayProfile Of(BandObservations data, double earliestDelay)
    {
        const int MostValues = 200_000;
        ToneGrid grid = data.Grid;
        double Hann(double hz) => Math.Pow(
            Math.Sin(Math.PI * (hz - grid.FrequenciesHz[0] + grid.StepHz) / (grid.WidthHz + 2 * grid.StepHz)), 2);
        double[] window = [.. grid.FrequenciesHz.Select(Hann)];
        FrequencySweep Windowed(FrequencySweep sweep)
        {
            double sum = sweep.Tones.Sum(tone => window[tone]);
            return sweep.Map((tone, value) => value * window[tone] / sum);
        }

        int stride = 1 + (int)((long)data.Sweeps.Length * grid.Count / MostValues);
        FrequencySweep[] some = [.. data.Sweeps.Where((_, i) => i % stride == 0)];
        var spectra = new DelaySpectra(some.Select(Windowed), grid, earliestDelay);
        double[] delays = [.. Enumerable.Range(0, spectra.Count).Select(spectra.DelayOf)];
        return new(delays, [.. spectra.Profile().Select(power => power / some.Length)]);
    }

    /// <summary>How to fill in between the tones: for the span of delays that holds the sweeps' power.</summary>
    public static ToneInterpolation Interpolation(BandObservations data)
    {
        // A delay holds power if it stands clear of the quietest tenth, and of the window's far side lobes.
        const double AboveFloor = 2, FloorQuantile = 0.1, BelowPeak = 1e-5, Compact = 0.5;
        double period = data.Grid.Period, start = QuietStart(data);
        var (delays, powers) = Of(data, start);
        double threshold = Math.Max(AboveFloor * powers.Quantile(FloorQuantile), BelowPeak * powers.Max());
        double[] held = [.. delays.Where((_, i) => powers[i] > threshold)];
        if (held.Length < 2)
            return new(data.Grid.FrequenciesHz, start, start + period);

        // Power that is compact only when read across the period's end is taken to lie across it.
        var (first, last) = (held[0], held[^1]);
        var (before, after) = held.Zip(held.Skip(1)).MaxBy(gap => gap.Second - gap.First);
        if (period - (after - before) < Compact * (last - first))
        {
            bool mostlyEarly = delays.Zip(powers).MaxBy(sample => sample.Second).First <= before;
            (first, last) = mostlyEarly ? (after - period, before) : (after, before + period);
        }

        return new(data.Grid.FrequenciesHz, first, last);
    }

    // The window spreads the first ray's power to earlier delays. The period starts before that, where the power is
    // least.
    private static double QuietStart(BandObservations data)
    {
        const double WindowResolutions = 3;
        double earliest = data.GivenEarliestDelay ?? 0;
        var (delays, powers) =
            Of(data, earliest - Math.Min(WindowResolutions * data.Grid.Resolution, data.Grid.Period / 4));
        return delays.Zip(powers).Where(sample => sample.First <= earliest).MinBy(sample => sample.Second).First;
    }
}
