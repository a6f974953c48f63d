using MaNotebooks.Estimation.Refined;

namespace MaNotebooks.Estimation;

/// <summary>The refined estimate, and what the data say about its quality.</summary>
public sealed class RefinedResult
{
    private readonly Solution solution;
    private readonly Observations data;
    private readonly Pilot[] pilots;
    private readonly Lazy<Channel> planeWaves;
    private readonly Lazy<(double Power, double Expected, double WorstCase)> errors;

    internal RefinedResult(Solution solution, Observations data, Pilot[] pilots)
    {
        (this.solution, this.data, this.pilots) = (solution, data, pilots);
        Estimate = data.Restore(solution.Waves, solution.Gains);
        planeWaves = new(() => Estimate as Channel ?? PlaneWaveExpansion.Of((NearFieldChannel)Estimate, data.Regions));
        errors = new(solution.Errors);
        Paths = FoundPath.Of(solution.Fit.Paths, solution.Gains.Select(gain => gain * data.Scale));
        NoiseShare = solution.Gains.Length == 0 ? 1 : Math.Min(1, solution.Noise);
        DiffuseShare = (1 - NoiseShare) * DiffuseShareOfSignal(solution);
    }

    /// <summary>
    /// The estimate: the separate paths, with their ranges, and the diffuse part. Where nothing stands above the noise,
    /// it is zero.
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

    /// <summary>
    /// Where the estimate is unsure: the error's expected power at each pair, over the channel's mean power.
    /// </summary>
    public double[] ExpectedNmseAt(IReadOnlyList<PositionPair> pairs)
    {
        if (solution.Gains.Length == 0 || ExpectedNmse == 1)
            return [.. pairs.Select(_ => 1.0)];

        // Paths too faint to find add the same error everywhere.
        var (power, expected, _) = errors.Value;
        double everywhere = solution is PathSolution ? Math.Max(0, expected - solution.SampledMeans().Variance) : 0;
        return [.. Variances(pairs).Select(variance => (variance + everywhere) / (power + expected))];
    }

    /// <summary>
    /// Each pilot's leave-one-out error over its variance, in the order given: |y − ŷ|² / (σ² (1 − leverage)),
    /// where the leverage is the posterior variance there over σ².
    /// </summary>
    internal double[] LeaveOneOutErrors()
    {
        // Among this many, no one pilot moves the fit.
        const int Many = 1500;
        const double MostLeverage = 1 - 1e-8;
        PositionPair[] pairs = [.. pilots.Select(pilot => pilot.Pair)];
        Complex[] fitted = Estimate.Responses(pairs);
        double[] errors = pilots.Length > Many ? new double[pilots.Length] : Variances(pairs);
        for (int i = 0; i < errors.Length && data.Scale > 0; i++)
        {
            double leverage = Math.Min(MostLeverage, errors[i] / solution.Noise);
            errors[i] = ((pilots[i].Value - fitted[i]) / data.Scale).Power() / (solution.Noise * (1 - leverage));
        }

        return errors;
    }

    /// <summary>
    /// The same paths and diffuse part on other pilots of the same regions, which is far quicker than a new search.
    /// </summary>
    internal RefinedResult Refit(Pilot[] others)
    {
        var moved = new Observations(others, data.Regions);
        return moved.Scale == 0
            ? RefinedEstimator.Search(others)
            : new(new ModelSearch(moved, null).Refit(solution), moved, others);
    }

    private static double DiffuseShareOfSignal(Solution solution)
    {
        ToneFit fit = solution.Fit;
        if (fit.Count == 0 || fit.Data.Whitener is null)
            return fit.Count == 0 ? 1 : 0;

        double ofPaths = fit.Paths.Responses(fit.Gains, fit.Data.Pairs).Average(value => value.Power());
        double diffuse = Math.Max(0, fit.Residual().Average(value => value.Power()) - solution.Noise);
        return diffuse / (diffuse + ofPaths + double.Epsilon);
    }

    private double[] Variances(IReadOnlyList<PositionPair> pairs) =>
        solution.Variances([.. pairs.Select(pair => pair.RelativeTo(data.Regions.Centre))]);

    // The channel's power is the estimate's plus the error's, so an estimate is never expected to be worse than none.
    private double AsNmse(double error)
    {
        double channelPower = errors.Value.Power + error;
        return double.IsFinite(error) && channelPower > 0 ? error / channelPower : 1;
    }
}
