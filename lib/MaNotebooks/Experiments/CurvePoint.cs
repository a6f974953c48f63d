namespace MaNotebooks.Experiments;

/// <summary>One point of a figure: one row of a results table. NMSE is linear.</summary>
/// <param name="Scheme">The scheme's name.</param>
/// <param name="Layout">Its layout's name.</param>
/// <param name="SnrDb">P / σ² in decibels.</param>
/// <param name="ExtraPairs">K, or zero where there is no step 3.</param>
/// <param name="Pilots">Pilots in one trial.</param>
/// <param name="Trials">Channels averaged over.</param>
/// <param name="Nmse">The mean NMSE.</param>
/// <param name="NmseLow">The lower end of the mean's 95% interval.</param>
/// <param name="NmseHigh">The upper end of the mean's 95% interval.</param>
/// <param name="NmseMedian">The median NMSE.</param>
public sealed record CurvePoint(
    string Scheme, string Layout, double SnrDb, int ExtraPairs, int Pilots, int Trials, double Nmse,
        double NmseLow, double NmseHigh, double NmseMedian)
{
    /// <summary>Each trial's NMSE, in trial order. Empty for a point read from a table.</summary>
    public IReadOnlyList<double> Samples { get; internal init; } = [];

    /// <summary>Summarises the NMSE of each trial of a scheme.</summary>
    internal static CurvePoint FromSamples(Scheme scheme, Scenario scenario, int pilots, IReadOnlyList<double> samples)
    {
        var (mean, low, high) = Interval.OfMean(samples);
        double median = MathNet.Numerics.Statistics.Statistics.Median(samples);
        return new(scheme.Name, scheme.Layout, scenario.SnrDb, scheme.ExtraPairs, pilots, samples.Count,
            mean, low, high, double.IsNaN(median) ? mean : median)
        { Samples = samples };
    }
}
