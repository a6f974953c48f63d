namespace MaNotebooks.Estimation;

/// <summary>
/// The best gains for given angles, under a Gaussian prior on the gains, and how well that explains the pilots.
/// The prior keeps paths that nearly coincide from cancelling with huge gains.
/// </summary>
internal sealed class PathFit
{
    // The lowest noise variance, against unit signal power, that double precision can follow through a Gram matrix.
    public const double NoiseFloor = 1e-11;

    // Twenty to one, in nats: without it, pure noise yields a path about one time in twelve.
    private const double OddsAgainstAnyPath = 3;

    private PathFit(Observations data, PathSet paths, PathStructure structure, double[] ridges, SplitMatrix gram)
    {
        int links = paths.Links.Length;
        (Data, Paths, Structure, Ridges) = (data, paths, structure, ridges);
        using SplitMatrix system = gram.Copy();
        for (int i = 0; i < links; i++)
            system[i, i] += ridges[i];
        bool solved = Hermitian.Eliminate(system, links);
        Gains = solved ? Hermitian.BackSubstitute(system, links, links) : new Complex[links];
        Misfit = solved ? Math.Max(0, system[links, links].Real) + NoiseFloor * data.Count : double.MaxValue;
        Noise = Math.Min(1, Misfit / Math.Max(1, data.Count - AngleParameters / 2.0));
        double gainVolume = Enumerable.Range(0, links).Sum(i => Math.Log(system[i, i].Power() / ridges[i]));
        double prices = gainVolume + AngleVolume(gram) + (links > 0 ? OddsAgainstAnyPath : 0) + (data.Whitener?.Cost + CrowdPrice ?? 0);
        Cost = solved ? data.Count * Math.Log(Misfit) + prices : double.PositiveInfinity;
    }

    public Observations Data { get; }

    public PathSet Paths { get; }

    public PathStructure Structure { get; }

    /// <summary>For each link, the noise variance over its gain's prior variance.</summary>
    public double[] Ridges { get; }

    public Complex[] Gains { get; }

    /// <summary>The residual's energy plus the prior's penalty on the gains.</summary>
    public double Misfit { get; }

    /// <summary>The noise variance that the misfit implies.</summary>
    public double Noise { get; }

    /// <summary>Minus the log of the evidence for these paths, by Laplace's approximation. Lower is better, across path counts too.</summary>
    public double Cost { get; }

    /// <summary>
    /// One more nat for each ray, where rays compete with a diffuse part. Each chooses its own prior power, which flatters a crowd
    /// of faint ones.
    /// </summary>
    public double CrowdPrice => Structure == PathStructure.Rays ? Paths.Links.Length : 0;

    /// <summary>How many angle components and ranges are free.</summary>
    public int AngleParameters =>
        Data.MovingAxes.Sum(axis => (axis < 2 ? Paths.Departures : Paths.Arrivals).Length) + Paths.CurvedEnds().Count();

    /// <summary>No paths: everything is noise.</summary>
    public static PathFit Nothing(Observations data, PathStructure structure) => Of(data, new PathSet([], [], []), structure, 1, []);

    /// <summary>Fits the gains, then once more with the prior that the first fit suggests.</summary>
    /// <param name="data">The pilots.</param>
    /// <param name="paths">The angles and links.</param>
    /// <param name="structure">Which prior to use.</param>
    /// <param name="noise">A first guess at the noise variance.</param>
    /// <param name="powers">A first guess at each link's power, which only rays use.</param>
    public static PathFit Of(Observations data, PathSet paths, PathStructure structure, double noise, IEnumerable<double> powers)
    {
        using SplitMatrix gram = data.Gram(paths);
        double[] Prior(double variance, IEnumerable<double> guesses) => RidgesFor(data, paths.Links.Length, structure, variance, guesses);
        var first = new PathFit(data, paths, structure, Prior(noise, powers), gram);
        return new PathFit(data, paths, structure, Prior(first.Noise, first.Powers), gram);
    }

    /// <summary>The same links with other ends.</summary>
    public PathFit With(PathSet paths) => Of(Data, paths, Structure, Noise, Powers);

    /// <summary>The same paths on other pilots, or on another background.</summary>
    public PathFit On(Observations data) => Of(data, Paths, Structure, data.Whitener?.Diffuse.Noise ?? Noise, Powers);

    /// <summary>A residual with what a background expects played down, at its own power. New paths are looked for in this.</summary>
    public static Complex[] Unexpected(Complex[] residual, NoiseWhitener? background)
    {
        if (background is null)
            return residual;
        Complex[] weights = background.Solve(residual);
        double scale = Math.Sqrt(residual.Sum(value => value.Power()) / (weights.Sum(value => value.Power()) + double.Epsilon));
        return [.. weights.Select(weight => weight * scale)];
    }

    public IEnumerable<double> Powers => Gains.Select(gain => gain.Power());

    /// <summary>The same links at other angles, if they fit better under the same prior; the prior is then brought up to date.</summary>
    public (PathFit Fit, double Gain)? TryMove(PathSet moved)
    {
        using SplitMatrix gram = Data.Gram(moved);
        var fit = new PathFit(Data, moved, Structure, Ridges, gram);
        return fit.Misfit < Misfit
            ? (new PathFit(Data, moved, Structure, RidgesFor(Data, Gains.Length, Structure, fit.Noise, fit.Powers), gram),
                Data.Count * Math.Log(Misfit / fit.Misfit))
            : null;
    }

    public Complex[] Residual()
    {
        Complex[] values = Paths.Responses(Gains, Data.Pairs);
        for (int i = 0; i < values.Length; i++)
            values[i] = Data.Pilots[i].Value - values[i];
        return values;
    }

    /// <summary>Each gain's power over its own uncertainty: what dropping that link would add to the misfit, in units of the noise.</summary>
    public double[] Significances()
    {
        using SplitMatrix system = Data.Gram(Paths);
        for (int i = 0; i < Gains.Length; i++)
            system[i, i] += Ridges[i];
        if (!Hermitian.Eliminate(system, Gains.Length))
            return new double[Gains.Length];
        return [.. Gains.Zip(Triangular.InverseDiagonal(system, Gains.Length), (gain, variance) => gain.Power() / (Noise * variance))];
    }

    // Dense entries share the signal's power equally. Each ray keeps its own, because rays differ by tens of decibels.
    private static double[] RidgesFor(Observations data, int links, PathStructure structure, double noise, IEnumerable<double> powers)
    {
        double faintest = noise / data.Count;
        var variances = structure == PathStructure.Dense
            ? Enumerable.Repeat(Math.Max(1 - noise, 10 * faintest) / links, links)
            : powers.Select(power => Math.Min(1, power + faintest));
        return [.. variances.Select(variance => Math.Max(noise / variance, NoiseFloor * data.Count))];
    }

    // The log of how many distinguishable values the angles and ranges could have taken: the price of being free to choose them.
    private double AngleVolume(SplitMatrix gram)
    {
        const double FaintestSnr = 10, OddsAgainstRange = 3;
        double[] SnrsOn(Side side)
        {
            var snrs = new double[Paths.On(side).Length];
            for (int i = 0; i < Gains.Length; i++)
                snrs[Paths.Links[i].On(side)] += gram[i, i].Real * Gains[i].Power();
            return [.. snrs.Select(energy => Math.Max(FaintestSnr, Math.Min(Data.Count, energy) / Noise))];
        }

        double[][] snrs = [SnrsOn(Side.Transmit), SnrsOn(Side.Receive)];
        double volume = Data.MovingAxes.Sum(axis => snrs[axis / 2].Sum(snr => Math.Log(1 + 8 * Math.Tau * Data.Spreads[axis] * snr) / 2));
        foreach (var (side, path) in Paths.CurvedEnds())
        {
            // A range bends the phase by π |position|² over the range.
            double bend = Ranges.Largest(Data.Covered.On(side)) * double.Hypot(Data.Spreads[2 * (int)side], Data.Spreads[2 * (int)side + 1]);
            volume += OddsAgainstRange + Math.Log(1 + bend * bend * snrs[(int)side][path]) / 2;
        }

        // Relabelling the paths gives the same channel.
        int[] labels = Structure == PathStructure.Dense ? [Paths.Departures.Length, Paths.Arrivals.Length] : [Gains.Length];
        return volume - labels.Sum(MathNet.Numerics.SpecialFunctions.FactorialLn) + (Structure == PathStructure.Dense ? 0 : Gains.Length);
    }
}
