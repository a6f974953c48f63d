namespace MaNotebooks.Estimation.Fitting;

/// <summary>
/// Paths fitted to measurements, at one tone or over a band: y = A(angles, ranges, delays) g + n. It holds the
/// likeliest gains g for the given paths, and the evidence for those paths.
/// </summary>
/// <typeparam name="TData">The kind of measurements.</typeparam>
internal sealed class PathFit<TData> : ISeparableFit<PathFit<TData>>
    where TData : IObservations
{
    // For each link, the mean of its wave's power, times N: the diagonal of AᴴA.
    private readonly double[] waveEnergies;

    private PathFit(TData data, PathSet paths, PathStructure structure, double[] ridges, SplitMatrix gram)
    {
        (Data, Paths, Structure, Ridges) = (data, paths, structure, ridges);
        Parameters = PathParameter.Of(paths, data.Aperture.Covered);
        waveEnergies = [.. ridges.Select((_, link) => gram[link, link].Real)];

        using SplitMatrix system = gram.Copy();
        RidgeRegression? regression = RidgeRegression.Solve(system, ridges);
        Gains = regression?.Gains ?? new Complex[ridges.Length];
        Misfit = regression?.Misfit + Evidence.NoiseFloor * data.Count ?? double.PositiveInfinity;
        LogDeterminant = regression?.LogDeterminant ?? 0;

        // A real parameter absorbs half a value's noise. What a gain absorbs, its prior puts back into the misfit.
        double freedom = data.Count - Parameters.Length / 2.0 - data.NuisanceUnknowns;
        Noise = Math.Min(1, Misfit / Math.Max(1, freedom));
    }

    public TData Data { get; }

    public PathSet Paths { get; }

    public PathStructure Structure { get; }

    public PathParameter[] Parameters { get; }

    /// <summary>λ: for each link, the noise variance over its gain's prior variance.</summary>
    public double[] Ridges { get; }

    public Complex[] Gains { get; }

    /// <summary>The number of links, each of which has a gain.</summary>
    public int Count => Gains.Length;

    /// <summary>The number of links, unless they are the entries of a full PRM.</summary>
    public int RayCount => Structure == PathStructure.Rays ? Count : 0;

    public IEnumerable<double> Powers => Gains.Select(gain => gain.Power());

    /// <summary>The residual's energy, plus the prior's penalty on the gains.</summary>
    public double Misfit { get; }

    /// <summary>σ², the noise variance that the misfit implies.</summary>
    public double Noise { get; }

    /// <summary>−log p(y | paths). Lower is better, between fits with different numbers of paths too.</summary>
    public double NegLogEvidence =>
        KnownNegLogEvidence ??= Evidence.NegativeLog(Data.Count, Misfit, LogDeterminant, Penalty());

    private double LogDeterminant { get; }

    private double? KnownNegLogEvidence { get; set; }

    /// <summary>No paths: everything is noise.</summary>
    public static PathFit<TData> Nothing(TData data, PathStructure structure = PathStructure.Rays) =>
        Of(data, new PathSet([], [], []), structure, noise: 1, []);

    /// <summary>
    /// Fits the gains under a guessed prior, then once more under the prior that the first fit suggests.
    /// </summary>
    /// <param name="data">The measurements.</param>
    /// <param name="paths">The paths' ends, links and delays.</param>
    /// <param name="structure">Which prior the gains have.</param>
    /// <param name="noise">A guess at the noise variance.</param>
    /// <param name="powers">A guess at each link's power, which only rays use.</param>
    public static PathFit<TData> Of(
        TData data, PathSet paths, PathStructure structure, double noise, IEnumerable<double> powers)
    {
        using SplitMatrix gram = data.Gram(paths);
        double[] ridges = RidgesFor(data.Count, paths.Links.Length, structure, noise, powers);
        return new PathFit<TData>(data, paths, structure, ridges, gram).UnderOwnPrior(gram);
    }

    /// <summary>The same links with other ends or delays.</summary>
    public PathFit<TData> With(PathSet paths) => Of(Data, paths, Structure, Noise, Powers);

    /// <summary>The same paths on other measurements, whose noise variance may be known roughly.</summary>
    public PathFit<TData> On(TData data, double? noise = null) => Of(data, Paths, Structure, noise ?? Noise, Powers);

    /// <summary>These rays and some more, with a guess at each new one's power.</summary>
    public PathFit<TData> Plus(PathSet rays, IEnumerable<double> powers) =>
        Of(Data, Paths.Joined(rays), Structure, Noise, Powers.Concat(powers));

    /// <summary>Some of these rays, by their indices.</summary>
    public PathFit<TData> Only(int[] rays) =>
        Of(Data, Paths.OnlyRays(rays), Structure, Noise, rays.Select(ray => Gains[ray].Power()));

    public PathFit<TData> Without(params int[] rays) => Only(Lists.IndicesExcept(Count, rays));

    /// <summary>Moved far enough to judge whether a change of paths is worth keeping.</summary>
    public PathFit<TData> RoughlyRefined() =>
        LevenbergMarquardt.Minimise(this, Data.StepBudget(Count), smallestGain: 0.3);

    /// <summary>
    /// Moved until a step gains next to nothing beside the noise, which is worth a nat or more a link.
    /// </summary>
    public PathFit<TData> FullyRefined() =>
        LevenbergMarquardt.Minimise(this, 2 * Data.StepBudget(Count), smallestGain: 1e-3 * Count);

    public GaussNewtonSystem? Linearise() => Linearise(Paths);

    /// <summary>The same, for a description of the same waves that has more parameters.</summary>
    public GaussNewtonSystem? Linearise(PathSet sameWaves)
    {
        Aperture aperture = Data.Aperture;
        var slopes = new Sensitivity(sameWaves, Gains, aperture.Covered);
        if (slopes.Parameters.Length == 0)
            return null;

        var system = new GaussNewtonSystem(
            values: [.. slopes.Parameters.Select(parameter => parameter.ValueIn(sameWaves))],
            limits: [.. slopes.Parameters.Select(aperture.Limit)],
            priors: [.. slopes.Parameters.Select(PriorInformation)]);
        using SplitMatrix gram = Data.Gram(sameWaves, slopes);
        return system.Add(gram, Ridges) ? system : null;
    }

    /// <summary>The two are compared under the same prior, which is then brought up to date.</summary>
    public (PathFit<TData> Fit, double Gain)? TryMove(double[] values)
    {
        PathSet paths = PathParameter.Set(Paths, Parameters, values);
        using SplitMatrix gram = Data.Gram(paths);
        var moved = new PathFit<TData>(Data, paths, Structure, Ridges, gram);
        return moved.Misfit < Misfit ? (moved.UnderOwnPrior(gram), Data.Count * Math.Log(Misfit / moved.Misfit)) : null;
    }

    /// <summary>
    /// Each gain's power over its own posterior variance: the nats of likelihood that dropping its link would lose.
    /// </summary>
    public double[] Significances()
    {
        using SplitMatrix system = Data.Gram(Paths);
        if (!RidgeRegression.EliminateGains(system, Ridges))
            return new double[Count];

        double[] inverses = Triangular.InverseDiagonal(system, Count);
        return [.. Powers.Zip(inverses, (power, inverse) => power / (Noise * inverse))];
    }

    /// <summary>What the priors add to the diagonal of the Gram matrix of [A, D].</summary>
    public double[] Priors(Sensitivity slopes) => [.. Ridges, .. slopes.Parameters.Select(PriorInformation)];

    /// <summary>The nats that each of some parameters costs, at the SNR of the path that it belongs to.</summary>
    public double[] OccamPenalties(IEnumerable<PathParameter> parameters)
    {
        double[][] energies = [new double[Paths.Departures.Length], new double[Paths.Arrivals.Length]];
        for (int link = 0; link < Count; link++)
        {
            double energy = waveEnergies[link] * Gains[link].Power();
            energies[0][Paths.Links[link].Departure] += energy;
            energies[1][Paths.Links[link].Arrival] += energy;
        }

        double Snr(PathParameter of) => energies[(int)of.Side][of.Path] / Noise;
        return [.. parameters.Select(parameter => Evidence.OccamPenalty(Data.Aperture, parameter, Snr(parameter)))];
    }

    // The entries of a full PRM share the signal's power equally. Each ray has its own, since rays differ by tens of
    // decibels.
    private static double[] RidgesFor(
        int values, int links, PathStructure structure, double noise, IEnumerable<double> powers)
    {
        double faintest = noise / values;
        IEnumerable<double> variances = structure == PathStructure.Dense
            ? Enumerable.Repeat(Math.Max(1 - noise, 10 * faintest) / links, links)
            : powers.Select(power => Math.Min(1, power + faintest));
        return [.. variances.Select(variance => Math.Max(noise / variance, Evidence.NoiseFloor * values))];
    }

    private PathFit<TData> UnderOwnPrior(SplitMatrix gram) =>
        new(Data, Paths, Structure, RidgesFor(Data.Count, Count, Structure, Noise, Powers), gram);

    // The Fisher information is 2 / σ² times the Gram matrix, so a precision enters that matrix times σ² / 2.
    private double PriorInformation(PathParameter parameter) => Data.Aperture.PriorPrecision(parameter) * Noise / 2;

    private double Penalty() =>
        OccamPenalties(Parameters).Sum() + Evidence.CountPenalty(Paths, Structure) + Data.NuisancePenalty(RayCount);
}
