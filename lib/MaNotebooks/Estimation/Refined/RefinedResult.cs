namespace MaNotebooks.Estimation;

/// <summary>How departures and arrivals are joined.</summary>
public enum PathStructure
{
    /// <summary>Every departure reaches every arrival, as in the letter: a full PRM.</summary>
    Dense,

    /// <summary>Each departure has its own arrival, as in a room: a diagonal PRM.</summary>
    Rays,
}

/// <summary>The refined estimate, and what the data say about its quality.</summary>
public sealed class RefinedResult
{
    // An estimate that is expected to be within a decibel of knowing nothing has taught nothing.
    private const double UselessNmse = 0.8;

    private readonly Solution solution;
    private readonly Observations data;
    private readonly Pilot[] pilots;
    private readonly Lazy<Channel> planeWaves;
    private readonly Lazy<(double Power, double Expected, double WorstCase)> errors;

    internal RefinedResult(Solution solution, Observations data, Pilot[] pilots)
    {
        (this.solution, this.data, this.pilots) = (solution, data, pilots);
        Estimate = solution.Gains.Length > 0
            ? data.Restore(solution.Waves, solution.Gains)
            : new Channel(PathSet.Dense([default], [default]), [0]);
        planeWaves = new(() => Estimate as Channel ?? PlaneWaveExpansion.Of((NearFieldChannel)Estimate, data.Regions));
        errors = new(solution.Errors);

        static double? Range(PathEnd end) => end.InverseRange is { } inverse and not 0 ? 1 / inverse : null;
        var paths = solution.Fit.Paths.Rays().Zip(solution.Gains, (ray, gain) => new FoundPath(ray.Departure.Angle, ray.Arrival.Angle, gain * data.Scale)
        {
            DepartureRange = Range(ray.Departure),
            ArrivalRange = Range(ray.Arrival),
        });
        Paths = [.. paths.OrderByDescending(path => path.Gain.Magnitude)];

        PathFit fit = solution.Fit;
        NoiseShare = solution.Gains.Length == 0 ? 1 : Math.Min(1, solution.Noise);
        double ofPaths = fit.Data.Whitener is null ? 1 : fit.Paths.Responses(fit.Gains, fit.Data.Pairs).Average(value => value.Power());
        double diffuse = fit.Data.Whitener is null ? 0 : fit.Residual().Average(value => value.Power()) - solution.Noise;
        DiffuseShare = FoundPaths ? (1 - NoiseShare) * Math.Max(0, diffuse) / (Math.Max(0, diffuse) + ofPaths + double.Epsilon) : 1 - NoiseShare;
    }

    /// <summary>The estimate: the separate paths, with their ranges, and the diffuse part. Where nothing stands above the noise, it is zero.</summary>
    public IChannel Estimate { get; }

    /// <summary>
    /// The estimate in plane waves alone, the diffuse part's among them. It is <see cref="Estimate"/> itself unless a path has a
    /// range. A curved wave is then spelled out in hundreds of plane ones, which hold only inside the regions.
    /// </summary>
    public Channel Channel => planeWaves.Value;

    /// <summary>The separate paths, strongest first. A full PRM gives one for each entry.</summary>
    public IReadOnlyList<FoundPath> Paths { get; }

    /// <summary>Whether any separate path stands above the noise and the diffuse part.</summary>
    public bool FoundPaths => Paths.Count > 0;

    /// <summary>Whether the estimate is expected to be better than none.</summary>
    public bool LearnedAnything => ExpectedNmse < UselessNmse;

    /// <summary>The structure of the separate paths that explained the pilots best.</summary>
    public PathStructure Structure => solution.Fit.Structure;

    /// <summary>The share of the pilots' power that is in the separate paths.</summary>
    public double PathShare => Math.Max(0, 1 - DiffuseShare - NoiseShare);

    /// <summary>The share of the pilots' power that is in paths too many to tell apart.</summary>
    public double DiffuseShare { get; }

    /// <summary>The share of the pilots' power that is noise, or cannot be told from it.</summary>
    public double NoiseShare { get; }

    /// <summary>σ² / P, in the squared units of the pilots. Whatever the estimate does not explain counts as noise.</summary>
    public double NoiseVariance => solution.Noise * data.Scale * data.Scale;

    /// <summary>The NMSE to expect over the regions, if what the estimate leaves unexplained is noise.</summary>
    public double ExpectedNmse => AsNmse(errors.Value.Expected);

    /// <summary>The NMSE if what the estimate leaves unexplained is all channel, as it can be in a very clean measurement.</summary>
    public double WorstCaseNmse => AsNmse(errors.Value.WorstCase);

    /// <summary>Where the estimate is unsure: the error's expected power at each pair, over the channel's mean power.</summary>
    public double[] ExpectedNmseAt(IReadOnlyList<PositionPair> pairs)
    {
        if (solution.Gains.Length == 0 || ExpectedNmse == 1)
            return [.. pairs.Select(_ => 1.0)];

        // Paths too faint to find add the same error everywhere.
        var (power, expected, _) = errors.Value;
        double everywhere = solution is PathSolution ? Math.Max(0, expected - solution.Variances(Solution.Sample(data)).Average()) : 0;
        return [.. Variances(pairs).Select(variance => (variance + everywhere) / (power + expected))];
    }

    /// <summary>Each pilot less what the others predict for it, over the standard deviation of that, in the order given.</summary>
    internal Complex[] LeaveOneOutResiduals()
    {
        // Among this many, no one pilot moves the fit.
        const int Many = 1500;
        const double MostLeverage = 1 - 1e-8;
        PositionPair[] pairs = [.. pilots.Select(pilot => pilot.Pair)];
        Complex[] fitted = Estimate.Responses(pairs);
        double[] variances = pilots.Length > Many ? new double[pilots.Length] : Variances(pairs);
        double Deviation(int i) => data.Scale * Math.Sqrt(solution.Noise * (1 - Math.Min(MostLeverage, variances[i] / solution.Noise)));
        return [.. pilots.Select((pilot, i) => data.Scale == 0 ? 0 : (pilot.Value - fitted[i]) / Deviation(i))];
    }

    /// <summary>Up to so many of the pilots, drawn at random whatever their order, at unit power and measured from the regions' centres.</summary>
    internal Pilot[] SomePilots(int most) => data.AtMost(most).Pilots;

    /// <summary>The same paths and clouds on other pilots of the same regions, which is far quicker than a new search.</summary>
    internal RefinedResult Refit(IReadOnlyList<Pilot> others)
    {
        var moved = new Observations(others, data.Regions);
        return moved.Scale == 0 ? RefinedEstimator.Estimate(others) : new(new ModelSearch(moved, null).Refit(solution), moved, [.. others]);
    }

    private double[] Variances(IReadOnlyList<PositionPair> pairs) => solution.Variances([.. pairs.Select(pair => pair.RelativeTo(data.Regions.Centre))]);

    // An estimate is never expected to be worse than knowing nothing.
    private double AsNmse(double error) => double.IsFinite(error) && errors.Value.Power + error > 0 ? error / (errors.Value.Power + error) : 1;
}
