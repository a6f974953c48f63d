namespace MaNotebooks.Evaluation;

/// <summary>
/// The estimates against which a fault is looked for. Drift and backlash give each path faint ghosts. A full estimate
/// takes these for paths, and so leaves little trace of the fault in its residual. A coarse one leaves it whole.
/// </summary>
internal static class Views
{
    // The powers of the noise that hides the ghosts, as shares of the pilots' power.
    private static readonly double[] Veils = [0.5, 0.05, 0.005];

    // Strong paths need no more rows than this.
    private const int MostRows = 400;

    /// <summary>The full estimate, and then the coarse ones.</summary>
    public static Comparison[] Of(Mending mending)
    {
        Ahead<RefinedResult>[] veiled = [.. Veils.Where(veil => veil > 2 * mending.Fit.NoiseShare)
            .Select(veil => SpareCores.Start(() => StrongPaths(mending, veil)))];
        var coarse = veiled.Select(fit => fit.Value)
            .Where(fit => fit.FoundPaths)
            .DistinctBy(fit => fit.Paths.Count);
        return [new(mending), .. coarse.Select(fit => new Comparison((mending with { Fit = fit }).Refitted()))];
    }

    // Only strong paths are found under added noise. They are then fitted to the pilots without it.
    private static RefinedResult StrongPaths(Mending mending, double veil)
    {
        var random = new SeededRandom(0, Purpose.Noise);
        double size = Math.Sqrt(veil) * mending.RootMeanSquare();
        Pilot[] veiled = [.. mending.Corrected(mending.SampledRows(MostRows))
            .Select(pilot => pilot with { Value = pilot.Value + size * random.NextComplexGaussian() })];
        return RefinedEstimator.Estimate(veiled, structure: PathStructure.Rays);
    }
}
