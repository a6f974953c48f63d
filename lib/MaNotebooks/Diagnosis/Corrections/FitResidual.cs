namespace MaNotebooks.Diagnosis;

/// <summary>
/// A sample of a corrected scan's values beside their estimate, in units of their size: where a fault's pattern is
/// sought.
/// </summary>
internal sealed class FitResidual
{
    // Over a band, tones are thinned to about this many values in all.
    private const int MostValues = 4000;

    private readonly Recording sample;
    private readonly double scale;
    private readonly Complex[]?[] slopes = new Complex[4][];

    public FitResidual(CorrectedScan scan)
        : this(scan, scan.SampledVisits(), Thinned)
    {
    }

    /// <summary>At one tone of some visits, or the next tone that each has.</summary>
    public FitResidual(CorrectedScan scan, (int[] Visits, int Tone) only)
        : this(scan, only.Visits, all => all.With(all.Sweeps.Select(sweep => sweep.Only([sweep.IndexNear(only.Tone)]))))
    {
    }

    private FitResidual(CorrectedScan scan, int[] visits, Func<Recording, Recording> thin)
    {
        Scan = scan;
        sample = thin(scan.Corrected(visits));
        scale = sample.RootMeanSquare();
        Entries =
            [.. sample.Sweeps.SelectMany((sweep, i) => sweep.Tones.Select(tone => (visits[i], sweep.Pair, tone)))];
        Model = ModelAt(sample);
        Residual = [.. sample.Values.Select((value, i) => value / scale - Model[i])];
        Noise = scan.Findings.Posterior is null
            ? Residual.Average(value => value.Power())
            : scan.Findings.NoiseShare!.Value;
    }

    public CorrectedScan Scan { get; }

    /// <summary>Where and when each value was measured.</summary>
    public (int Visit, PositionPair Pair, int Tone)[] Entries { get; }

    public Complex[] Model { get; }

    public Complex[] Residual { get; }

    /// <summary>The variance of what the estimate does not explain.</summary>
    public double Noise { get; }

    /// <summary>
    /// The residual of the scan's own estimate, and then those of its coarser ones. None if nothing was learned.
    /// </summary>
    public static FitResidual[] FullAndCoarse(CorrectedScan scan)
    {
        if (!scan.Findings.LearnedAnything)
            return [];
        return [new(scan), .. scan.Findings.Coarser()
            .Select(coarse => new FitResidual((scan with { Findings = coarse }).Refitted()))];
    }

    /// <summary>The model's derivative along one of the four coordinates, per wavelength.</summary>
    public Complex[] Slope(int axis) => slopes[axis] ??= Differenced(axis);

    /// <summary>What a small turn of each entry's phase would add to the model: j × radians × model.</summary>
    public Complex[] Turned(Func<int, double> radiansAtEntry) =>
        [.. Model.Select((value, i) => Complex.ImaginaryOne * radiansAtEntry(i) * value)];

    // Every n-th tone, starting one later at each visit, so that all of the band is seen.
    private static Recording Thinned(Recording all)
    {
        int stride = (int)Math.Ceiling((double)all.Sweeps.Sum(sweep => sweep.Values.Length) / MostValues);
        FrequencySweep Thin(FrequencySweep sweep, int visit)
        {
            int step = Math.Min(stride, sweep.Values.Length);
            return sweep.Only([.. Enumerable.Range(0, sweep.Values.Length).Where(i => i % step == visit % step)]);
        }

        return stride == 1 ? all : all.With(all.Sweeps.Select(Thin));
    }

    private Complex[] Differenced(int axis)
    {
        const double Step = 1e-4;
        Complex[] ahead =
            ModelAt(sample.With(sample.Sweeps.Select(sweep => sweep with { Pair = sweep.Pair.Moved(axis, Step) })));
        return [.. ahead.Select((value, i) => (value - Model[i]) / Step)];
    }

    private Complex[] ModelAt(Recording at) => Array.ConvertAll(Scan.Findings.Predict(at), value => value / scale);
}
