namespace MaNotebooks.Estimation;

/// <summary>Separate paths, a diffuse part and noise, solved through the covariance of the pilots or, when they are many, of the waves.</summary>
internal sealed record MixedSolution(PathFit Fit, PathSet Waves, Complex[] Gains, double Noise, Func<IReadOnlyList<PositionPair>, double[]> VariancesAt)
    : Solution(Fit, Waves, Gains, Noise)
{
    // Each way is cubic in its own size. The second is also linear in the pilots, up to this many multiplications.
    private const int MostPilots = 1500, MostWaves = 1500;
    private const double Budget = 1e11;

    /// <summary>Null if the diffuse part needs more waves than a channel can hold.</summary>
    public static MixedSolution? Of(PathFit chosen, Observations all)
    {
        var waves = new DiffuseWaves(chosen.Data.Whitener!.Diffuse, chosen.Data.Spanned);
        if (!waves.FitBeside(chosen.Paths))
            return null;
        if (all.Count == chosen.Data.Count)
            return ThroughPilots(chosen, waves);
        if (waves.Links <= Math.Min(all.Count, MostWaves))
            return ThroughWaves(chosen, waves, all.AtMost((int)(Budget / (waves.Links * waves.Links + 1e5))));
        Observations more = all.AtMost(MostPilots);
        return NoiseWhitener.Of(chosen.Data.Whitener.Diffuse, more) is { } background ? ThroughPilots(chosen.On(more.Under(background)), waves) : null;
    }

    public override double[] Variances(IReadOnlyList<PositionPair> pairs) => VariancesAt(pairs);

    public override (double Power, double Expected, double WorstCase) Errors()
    {
        PositionPair[] sample = Sample(Fit.Data);
        double expected = Variances(sample).Average() + ErrorEstimate.Unmodelled(Fit);
        return (Waves.Responses(Gains, sample).Average(value => value.Power()), expected, expected + Noise);
    }

    // The waves only approximate the clouds' correlation, and close pilots would magnify the difference. So they get their own solve.
    private static MixedSolution? ThroughPilots(PathFit chosen, DiffuseWaves waves)
    {
        var (data, diffuse) = (chosen.Data, chosen.Data.Whitener!.Diffuse);
        if (NoiseWhitener.Of(diffuse, data, waves.Covariance(data.Pairs)) is not { } background)
            return null;
        PathFit fit = chosen.On(data.Under(background));
        Complex[] weights = [.. background.Solve(fit.Residual()).Select(weight => weight / diffuse.Noise)];
        Complex[] gains = [.. fit.Gains, .. waves.Gains(data.Pairs, weights)];
        return new(chosen, waves.After(fit.Paths), gains, chosen.Noise, new Posterior(chosen).Variances);
    }

    // Least squares on all the waves, each held back by its prior.
    private static MixedSolution? ThroughWaves(PathFit chosen, DiffuseWaves waves, Observations data)
    {
        PathSet all = waves.After(chosen.Paths);
        int links = all.Links.Length;
        double[] ridges = [.. chosen.Ridges, .. waves.Variances.Select(variance => chosen.Data.Whitener!.Diffuse.Noise / variance)];
        SplitMatrix system = NormalEquations.WithValues(all, data.Pilots);
        for (int i = 0; i < links; i++)
            system[i, i] += Math.Max(ridges[i], PathFit.NoiseFloor * data.Count);
        if (!Hermitian.Eliminate(system, links))
            return null;
        double noise = Math.Max(system[links, links].Real / data.Count, PathFit.NoiseFloor);

        IEnumerable<double> Variances(PositionPair[] pairs)
        {
            using SplitMatrix rows = new(pairs.Length, links), columns = new(links, pairs.Length);
            using var writer = new KroneckerRows(all);
            foreach (var (i, pair) in pairs.Index())
                writer.Write(rows, i, pair);
            columns.CopyAdjointOf(rows);
            Triangular.ForwardSubstitute(system, columns);
            return [.. columns.ColumnPowers().Select(power => noise * power)];
        }

        return new(chosen, all, Hermitian.BackSubstitute(system, links, links), noise, pairs => [.. pairs.Chunk(64).SelectMany(Variances)]);
    }
}
