namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// A model that assumes no shape: the strongest rays, and a Gaussian wave in every cell of the angles, whose variances
/// are learned from the pilots. It is sparse Bayesian learning (M. E. Tipping, JMLR, 2001), stopped early, with
/// neighbouring cells sharing what they learn.
/// </summary>
internal sealed class LearnedSpectrum
{
    // A line of sight is too sharp for the cells. Weaker rays may be chance, so they only say where the cells start.
    private const double KeptShare = 0.25;

    // Run to the end, the updates take the noise for waves.
    private const int Updates = 4;
    private const double FirstShareOfNoise = 0.5, LeastShareOfNoise = 0.03;

    // Where the cells are more than a channel can hold, only this many are solved for. The rest count as noise.
    private const int StrongestCells = 700;

    // The multiplications in one update.
    private const double Budget = 3e8;

    // In nats a pilot. The updates never make up for a start that is so far behind.
    private const double Hopeless = 1;

    private readonly ToneFit rays;
    private readonly AngleCells cells;
    private readonly double costOfRays, leastNoise;
    private readonly double[] rayVariances;
    private double[] cellVariances;
    private double noise;
    private int[] solved = [];
    private PathSet? waves;

    private LearnedSpectrum(ToneFit sparse, AngleCells cells, double highNoise)
    {
        this.cells = cells;
        rays = sparse.Only([.. Enumerable.Range(0, sparse.Count).Where(ray => sparse.Gains[ray].Power() > KeptShare)]);
        rays = rays.With(PathSet.Paired(rays.Paths.Departures, rays.Paths.Arrivals));
        costOfRays = ModelScore.CostOf(rays);
        rayVariances = [.. rays.Powers];

        var weakPowers = sparse.Powers.Select(power => power > KeptShare ? 0 : power);
        cellVariances = cells.Spread(sparse.Paths, weakPowers, evenPower: sparse.Noise);
        leastNoise = Math.Max(LeastShareOfNoise * highNoise, DiffuseFit.LeastNoise);
        noise = Math.Max(leastNoise, Math.Min(highNoise, FirstShareOfNoise * sparse.Noise));
        Posterior = Solve();
    }

    /// <summary>The rays, and then the cells.</summary>
    public GaussianWaves Posterior { get; private set; }

    /// <inheritdoc cref="ModelScore"/>
    public double Score => Posterior.NegLogEvidence + costOfRays
        + ModelScore.CostOfCells(SettledCells, rays.Data) + ModelScore.CostOfChoice(SettledCells, cells, rays.Data);

    private double SettledCells => Posterior.Settled[rays.Count..].Sum();

    /// <summary>Null where it would take too long, or cannot come near another model's score.</summary>
    /// <param name="sparse">Separate rays, fitted to all the pilots. Their ranges are dropped.</param>
    /// <param name="noise">A guess at the noise variance, which may be too high.</param>
    /// <param name="otherScore">That score.</param>
    public static LearnedSpectrum? Of(ToneFit sparse, double noise, double otherScore)
    {
        double pilots = sparse.Data.Count;
        var cells = new AngleCells(sparse.Data.Spanned);
        double solved = SolvesAll(cells) ? cells.Count : StrongestCells;
        if (pilots > ModelSearch.MostRows || pilots * (pilots * solved + cells.Count) > Budget)
            return null;

        // On one side, so many cells mean pilots so far apart that the strongest cells would be the noise's.
        if (!SolvesAll(cells) && sparse.Data.Aperture.OneSideMoves)
            return null;

        var spectrum = new LearnedSpectrum(sparse, cells, noise);
        bool HasHope() => spectrum.Score < otherScore + Hopeless * pilots;
        for (int update = 0; update < Updates && HasHope(); update++)
            spectrum.Update();
        return HasHope() ? spectrum : null;
    }

    public Complex[] Responses(IReadOnlyList<PositionPair> pairs) => Posterior.Waves.Responses(Posterior.Gains, pairs);

    /// <summary>The error's power to expect at some pairs.</summary>
    public double[] Variances(IReadOnlyList<PositionPair> pairs)
    {
        double growth = ErrorEstimate.ForFittedShape(ModelScore.CostOfCells(SettledCells, rays.Data), rays.Data);
        return [.. Posterior.Variances(pairs).Select(variance => growth * variance)];
    }

    private static bool SolvesAll(AngleCells cells) => cells.Count <= Limits.ChannelPaths;

    private GaussianWaves Solve()
    {
        if (waves is null || !SolvesAll(cells))
        {
            solved = SolvesAll(cells)
                ? [.. Enumerable.Range(0, cellVariances.Length)]
                : [.. HighestValues.Of(cellVariances, StrongestCells).Select(cell => cell.Index).Order()];
            waves = rays.Paths.Joined(cells.Waves(solved));
        }

        double[] ofSolved = Array.ConvertAll(solved, cell => cellVariances[cell]);
        double ofTheRest = Math.Max(0, cellVariances.Sum() - ofSolved.Sum());
        return new(rays.Data, waves, [.. rayVariances, .. ofSolved], noise + ofTheRest);
    }

    // MacKay's updates: a variance becomes its gain's power, over how far the pilots have settled that gain.
    private void Update()
    {
        var (powers, settled) = SolvesAll(cells) ? (new double[cells.Count], new double[cells.Count]) : AsIfAlone();
        for (int i = 0; i < solved.Length; i++)
        {
            powers[solved[i]] = Posterior.Gains[rays.Count + i].Power();
            settled[solved[i]] = Posterior.Settled[rays.Count + i];
        }

        cellVariances = cells.Variances(powers, settled);
        for (int ray = 0; ray < rays.Count; ray++)
            rayVariances[ray] = Posterior.Gains[ray].Power() / (Posterior.Settled[ray] + double.Epsilon);

        double residual = noise * Posterior.Unexpected.Sum(value => value.Power()) / Posterior.Precision;
        noise = residual > leastNoise ? residual : leastNoise;
        Posterior = Solve();
    }

    // For a cell that was not solved for, the likeliest gain is still its variance times aᴴ C⁻¹ y.
    private (double[] Powers, double[] Settled) AsIfAlone()
    {
        double precision = Posterior.Precision;
        double[] powers = cells.Correlations(rays.Data.Pairs, Posterior.Unexpected);
        var settled = new double[powers.Length];
        for (int cell = 0; cell < powers.Length; cell++)
        {
            powers[cell] *= cellVariances[cell] * cellVariances[cell];
            settled[cell] = cellVariances[cell] * precision;
        }

        return (powers, settled);
    }
}
