using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace MaNotebooks.Estimation.Wideband;

/// <summary>
/// Each sweep against delay: Z(τ) = Σ value(f) exp(j 2π (f − reference) τ), by a padded Fourier transform.
/// </summary>
internal sealed class DelaySpectra
{
    // Uneven tones are moved to the nearest point of a finer grid. That is close enough for a search.
    private const int Padding = 4, FinerGrid = 8, LargestTransform = 1 << 18;

    private readonly Complex[][] spectra;
    private readonly int size;

    public DelaySpectra(IEnumerable<FrequencySweep> sweeps, ToneGrid grid, double earliestDelay)
    {
        double binHz = Math.Max(
            grid.StepHz / (grid.IsEven ? 1 : FinerGrid), Padding * grid.WidthHz / (LargestTransform - Padding));
        size = (int)BitOperations.RoundUpToPowerOf2((uint)(Padding * Math.Round(grid.WidthHz / binHz + 1)));
        (EarliestDelay, Step) = (earliestDelay, 1 / (binHz * size));
        Count = Math.Min(size, (int)Math.Round(grid.Period / Step));

        int[] bins = [.. grid.OffsetsHz.Select(offset => (int)Math.Round(offset / binHz) & (size - 1))];
        Complex[] advance =
            [.. grid.OffsetsHz.Select(offset => Complex.FromPolarCoordinates(1, Math.Tau * offset * earliestDelay))];
        spectra = [.. sweeps.Select(sweep =>
        {
            var spectrum = new Complex[size];
            foreach (var (tone, value) in sweep.Tones.Zip(sweep.Values))
                spectrum[bins[tone]] += value * advance[tone];
            Fourier.Inverse(spectrum, FourierOptions.NoScaling);
            return spectrum;
        })];
    }

    public double EarliestDelay { get; }

    /// <summary>The seconds between samples.</summary>
    public double Step { get; }

    /// <summary>The samples in one period of delay.</summary>
    public int Count { get; }

    public Complex this[int sweep, int sample] => spectra[sweep][sample & (size - 1)];

    public double DelayOf(int sample) => EarliestDelay + sample * Step;

    /// <summary>
    /// The power at each sample, added over the sweeps. It needs no angle, so it comes first in the search.
    /// </summary>
    public double[] Profile()
    {
        var profile = new double[Count];
        foreach (Complex[] spectrum in spectra)
        {
            for (int sample = 0; sample < Count; sample++)
                profile[sample] += spectrum[sample].Power();
        }

        return profile;
    }

    /// <summary>Z and its derivative at any delay, by a cubic through the four nearest samples.</summary>
    public (Complex Value, Complex Slope) At(int sweep, double delay)
    {
        double place = (delay - EarliestDelay) / Step;
        int sample = (int)Math.Floor(place);
        double x = place - sample;
        Complex before = this[sweep, sample - 1], here = this[sweep, sample];
        Complex next = this[sweep, sample + 1], after = this[sweep, sample + 2];
        Complex square = (before + next) * 0.5 - here;
        Complex cube = (after - before) * (1.0 / 6) + (here - next) * 0.5;
        Complex linear = next - here - square - cube;
        return (here + x * (linear + x * (square + x * cube)), (linear + x * (2 * square + 3 * x * cube)) * (1 / Step));
    }
}
