using MathNet.Numerics.Statistics;

namespace MaNotebooks.Sounding;

/// <summary>The different frequencies of a measurement, and what they can tell of delay.</summary>
internal sealed class ToneGrid
{
    // Frequencies that agree to this share are one tone, written with other rounding.
    private const double Rounding = 1e-9;

    // A tone this share of a step from its place still counts as on an even grid.
    private const double Uneven = 0.02;

    public ToneGrid(IEnumerable<double> frequenciesHz)
    {
        double[] rising = [.. frequenciesHz.Distinct().Order()];
        Require.That(rising.All(hz => hz > 0 && double.IsFinite(hz)), "Every frequency must be a positive number.");
        FrequenciesHz = [.. rising.Where((hz, i) => i == 0 || hz > rising[i - 1] * (1 + Rounding))];
        Require.That(
            Count > 1, "The pilots are all at one frequency. A band needs two or more; use RefinedEstimator for one.");
        Require.Between(Count, 2, Limits.Tones, "The number of different frequencies");

        double usualStep = FrequenciesHz.Zip(FrequenciesHz.Skip(1), (lower, higher) => higher - lower).Median();
        StepHz = WidthHz / Math.Round(WidthHz / usualStep);
        IsEven = FrequenciesHz.All(hz => Math.Abs(Math.IEEERemainder(hz - FrequenciesHz[0], StepHz)) < Uneven * StepHz);
        ReferenceHz = FrequenciesHz[0] + StepHz * Math.Round(WidthHz / StepHz / 2);
        OffsetsHz = [.. FrequenciesHz.Select(hz => hz - ReferenceHz)];
        SpreadHz = OffsetsHz.PopulationStandardDeviation();
    }

    public double[] FrequenciesHz { get; }

    public int Count => FrequenciesHz.Length;

    public double WidthHz => FrequenciesHz[^1] - FrequenciesHz[0];

    /// <summary>The usual gap between tones.</summary>
    public double StepHz { get; }

    /// <summary>Whether every tone lies a whole number of steps from the first.</summary>
    public bool IsEven { get; }

    /// <summary>A frequency in the middle, which is the carrier while rays are searched for and fitted.</summary>
    public double ReferenceHz { get; }

    public double[] OffsetsHz { get; }

    /// <summary>The tones' standard deviation, which sets how sharply a delay can be known.</summary>
    public double SpreadHz { get; }

    /// <summary>Delays this far apart, in seconds, look alike at every tone.</summary>
    public double Period => 1 / StepHz;

    /// <summary>About the smallest gap in delay that the band resolves, in seconds.</summary>
    public double Resolution => 1 / (WidthHz + StepHz);

    /// <summary>Up to so many tones, from all over the band.</summary>
    public int[] EvenlySpaced(int count) =>
        [.. Enumerable.Range(0, count).Select(part => (int)((part + 0.5) * Count / count)).Distinct()];

    public int IndexOf(double frequencyHz) =>
        Array.BinarySearch(FrequenciesHz, frequencyHz) is var found && found >= 0 ? found : ~found - 1;
}
