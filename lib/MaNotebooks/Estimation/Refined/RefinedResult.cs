using MaNotebooks.Estimation.Fitting;
using MaNotebooks.Estimation.Refined;

namespace MaNotebooks.Estimation;

/// <summary>The refined estimate, and what the data say about its quality.</summary>
public sealed class RefinedResult
{
    private readonly Solution solution;
    private readonly Observations data;
    private readonly Pilot[] pilots;
    private readonly Func<IReadOnlyList<PositionPair>, double[]> variances;
    private readonly Lazy<Channel> planeWaves;
    private readonly Lazy<double> meanVariance;
    private readonly Lazy<(double Power, double Expected, double WorstCase)> errors;

    internal RefinedResult(Solution solution, Observations data, Pilot[] pilots, ModelAverage? average = null)
    {
        (this.solution, this.data, this.pilots) = (solution, data, pilots);
        Estimate = data.Restore(average?.Waves ?? solution.Waves, average?.Gains ?? solution.Gains);
        planeWaves = new(() => Estimate as Channel ?? PlaneWaveExpansion.Of((NearFieldChannel)Estimate, data.Regions));
        errors = new(() => AtLeast(solution.Errors(), solution.LeastNmse) is var own && average is null
            ? own
            : average.Errors(own));
        variances = average is null ? solution.Variances : average.Variances;
        meanVariance = new(() => variances(RegionGram.Sample(solution.Fit.Data.Regions)).Average());
        Paths = FoundPath.Of(solution.Fit.Paths, solution.Gains.Select(gain => gain * data.Scale));
        NoiseShare = solution.Gains.Length == 0 ? 1 : Math.Min(1, solution.Noise);
        DiffuseShare = (1 - NoiseShare) * DiffuseShareOfSignal(solution, data);
    }

    /// <summary>
    /// The estimate: the separate paths, with their ranges, and the diffuse part. Where nothing stands above the noise,
    /// it is zero. Where few pilots leave the model in doubt, it is averaged with a spectrum that is learned from them.
    /// </summary>
    public IChannel Estimate { get; }

    /// <summary>
    /// The estimate in plane waves alone, the diffuse part's among them. It is <see cref="Estimate"/> itself unless a
    /// path has a range. A curved wave is then spelled out in hundreds of plane ones, which hold only inside the
    /// regions.
    /// </summary>
    public Channel Channel => planeWaves.Value;

    /// <summary>The separate paths, strongest first. A full PRM gives one for each entry.</summary>
    public IReadOnlyList<FoundPath> Paths { get; }

    /// <summary>Whether any separate path stands above the noise and the diffuse part.</summary>
    public bool FoundPaths => Paths.Count > 0;

    /// <summary>Whether the estimate is expected to be better than none.</summary>
    public bool LearnedAnything => ExpectedNmse < Findings.UselessNmse;

    /// <summary>The structure of the separate paths that explained the pilots best.</summary>
    public PathStructure Structure => solution.Fit.Structure;

    /// <summary>The share of the pilots' power that is in the separate paths.</summary>
    public double PathShare => Math.Max(0, 1 - DiffuseShare - NoiseShare);

    /// <summary>The share of the pilots' power that is in paths too many to tell apart.</summary>
    public double DiffuseShare { get; }

    /// <summary>The share of the pilots' power that is noise, or cannot be told from it.</summary>
    public double NoiseShare { get; }

    /// <summary>
    /// σ² / P, in the squared units of the pilots. Whatever the estimate does not explain counts as noise.
    /// </summary>
    public double NoiseVariance => solution.Noise * data.Scale * data.Scale;

    /// <summary>The NMSE to expect over the regions, if what the estimate leaves unexplained is noise.</summary>
    public double ExpectedNmse => AsNmse(errors.Value.Expected);

    /// <summary>
    /// The NMSE if what the estimate leaves unexplained is all channel, as it can be in a very clean measurement.
    /// </summary>
    public double WorstCaseNmse => AsNmse(errors.Value.WorstCase);

    internal Observations Data => data;

    internal Solution Solution => solution;

    /// <summary>
    /// Where the estimate is unsure: the error's expected power at each pair, over the channel's mean power.
    /// </summary>
    public double[] ExpectedNmseAt(IReadOnlyList<PositionPair> pairs)
    {
        if (ExpectedNmse == 1)
            return [.. pairs.Select(_ => 1.0)];

        // Paths too faint to find, and whatever else only held-out pilots show, add the same error everywhere.
        var (power, expected, _) = errors.Value;
        double everywhere = Math.Max(0, expected - meanVariance.Value);
        double share = expected < meanVariance.Value ? expected / meanVariance.Value : 1;
        return [.. Variances(pairs).Select(variance => (share * variance + everywhere) / (power + expected))];
    }

    /// <summary>
    /// Some pilots' leave-one-out errors over their variances: |y − ŷ|² / (σ² (1 − leverage)),
    /// where the leverage is the posterior variance there over σ².
    /// </summary>
    internal double[] LeaveOneOutErrors(int[] rows)
    {
        // For more, the leverages would take long, and are taken as zero.
        const int Many = 1500;
        const double MostLeverage = 1 - 1e-8;
        PositionPair[] pairs = [.. rows.Select(row => pilots[row].Pair)];
        Complex[] fitted = Estimate.Responses(pairs);
        double[] errors = rows.Length > Many ? new double[rows.Length] : Variances(pairs);
        for (int i = 0; i < errors.Length && data.Scale > 0; i++)
        {
            double leverage = Math.Min(MostLeverage, errors[i] / solution.Noise);
            Complex residual = (pilots[rows[i]].Value - fitted[i]) / data.Scale;
            errors[i] = residual.Power() / (solution.Noise * (1 - leverage));
        }

        return errors;
    }

    /// <summary>
    /// The same paths and diffuse part on other pilots of the same regions, which is far quicker than a new search.
    /// </summary>
    internal RefinedResult Refit(Pilot[] others)
    {
        var moved = new Observations(others, data.Regions);
        return moved.Scale == 0 ? RefinedEstimator.Search(others) : new(solution.Refit(moved), moved, others);
    }

    /// <summary>
    /// The answer to give. The search for faults works on the chosen model alone, whose residual is the noise.
    /// </summary>
    internal RefinedResult Averaged() =>
        ModelAverage.Of(solution) is { } average ? new(solution, data, pilots, average) : this;

    /// <summary>The chosen model, where a doubt about the bench adds so much to the NMSE.</summary>
    internal RefinedResult Worsened(double nmse) =>
        new(solution with { LeastNmse = Math.Min(1, ExpectedNmse + nmse) }, data, pilots);

    private static double DiffuseShareOfSignal(Solution solution, Observations data)
    {
        ToneFit fit = solution.Fit;
        if (fit.Count == 0 || !solution.HasField)
            return fit.Count == 0 ? 1 : 0;

        Observations some = data.AtMost(ModelSearch.MostRows);
        Complex[] ofPaths = fit.Paths.Responses(solution.Gains[..fit.Count], some.Pairs);
        double left = some.Values().Zip(ofPaths, (value, paths) => (value - paths).Power()).Average();
        double diffuse = Math.Max(0, left - solution.Noise);
        return diffuse / (diffuse + ofPaths.Average(value => value.Power()) + double.Epsilon);
    }

    private static (double Power, double Expected, double WorstCase) AtLeast(
        (double Power, double Expected, double WorstCase) own, double nmse)
    {
        double channelPower = own.Power + own.Expected, least = nmse * channelPower;
        return least > own.Expected ? (channelPower - least, least, Math.Max(least, own.WorstCase)) : own;
    }

    private double[] Variances(IReadOnlyList<PositionPair> pairs) =>
        variances([.. pairs.Select(pair => pair.RelativeTo(data.Regions.Centre))]);

    // The channel's power is the estimate's plus the error's, so an estimate is never expected to be worse than none.
    private double AsNmse(double error)
    {
        double channelPower = errors.Value.Power + error;
        return double.IsFinite(error) && channelPower > 0 ? error / channelPower : 1;
    }
}
