using MathNet.Numerics.Statistics;

namespace MaNotebooks.Evaluation;

/// <summary>
/// Corrected pilots beside their estimate, in units of the pilots' size: where a fault's pattern is looked for.
/// </summary>
internal sealed class Comparison
{
    private readonly double scale;

    public Comparison(Mending mending)
    {
        (Mending, Rows) = (mending, mending.SampledRows());
        Pilot[] pilots = mending.Corrected(Rows);
        scale = ValueScale.Of(pilots);
        Pairs = [.. pilots.Select(pilot => pilot.Pair)];
        Model = ModelAt(Pairs);
        Residual = [.. pilots.Select((pilot, i) => pilot.Value / scale - Model[i])];
        ClippedResidual = Clipped(Residual);
        Noise = mending.Fit.NoiseShare * pilots.Average(pilot => (pilot.Value / scale).Power());
    }

    public Mending Mending { get; }

    public int[] Rows { get; }

    public PositionPair[] Pairs { get; }

    public Complex[] Model { get; }

    public Complex[] Residual { get; }

    /// <summary>With any wild row cut down to size, or one glitch near an end of the scan would pass for a drift.</summary>
    public Complex[] ClippedResidual { get; }

    /// <summary>The variance of what the estimate does not explain.</summary>
    public double Noise { get; }

    /// <summary>The model's derivative along one of the four coordinates, per wavelength.</summary>
    public Complex[] Slope(int axis)
    {
        const double Step = 1e-4;
        Complex[] ahead = ModelAt([.. Pairs.Select(pair => Backlash.Moved(pair, axis, Step))]);
        return [.. ahead.Select((value, i) => (value - Model[i]) / Step)];
    }

    /// <summary>
    /// What a small turn of each row's phase would add to the model. The turn is given by index, not by row.
    /// </summary>
    public Complex[] Turned(Func<int, double> radians) =>
        [.. Model.Select((value, i) => Complex.ImaginaryOne * radians(i) * value)];

    private static Complex[] Clipped(Complex[] residual)
    {
        const double MostOverMedian = 4;
        double most = MostOverMedian * residual.Select(value => value.Magnitude).Median();
        return [.. residual.Select(value => value.Magnitude > most ? value * (most / value.Magnitude) : value)];
    }

    private Complex[] ModelAt(PositionPair[] pairs) => [.. Mending.Fit.Estimate.Responses(pairs).Select(value => value / scale)];
}
