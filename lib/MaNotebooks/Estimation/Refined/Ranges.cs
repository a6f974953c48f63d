namespace MaNotebooks.Estimation;

/// <summary>Gives a path a range where the pilots show that its front is curved, and takes it away where they do not.</summary>
internal static class Ranges
{
    // A range is tried when it promises this many nats. Noise alone promises a half, on average.
    private const double Promise = 8;

    /// <summary>The largest inverse range: a point no nearer than a quarter of the region's size.</summary>
    public static double Largest(Region region) => 4 / Math.Max(1, Math.Max(region.Width, region.Height));

    /// <summary>The fit with a range on every end that pays for one.</summary>
    public static PathFit Added(PathFit fit)
    {
        const int MostRounds = 3;
        for (int round = 0; round < MostRounds && fit.Gains.Length > 0; round++)
        {
            var wanted = Promises(fit).Where(end => end.Nats > Promise).Select(end => (end.Side, end.Path)).ToHashSet();
            if (wanted.Count == 0)
                break;
            PathFit curved = Pruned(AngleRefinement.Roughly(fit.With(fit.Paths.Curved((side, path) => wanted.Contains((side, path))))));
            if (curved.Cost >= fit.Cost - 1)
                break;
            fit = curved;
        }

        return fit;
    }

    /// <summary>The fit without the ranges that do not pay.</summary>
    public static PathFit Pruned(PathFit fit)
    {
        // A range whose loss costs this much before any refit is kept untested.
        const double Sure = 200;
        foreach (var (side, path) in fit.Paths.CurvedEnds().ToArray())
        {
            PathFit flat = fit.With(fit.Paths.Flattened(side, path));
            if (flat.Cost >= fit.Cost && flat.Cost < fit.Cost + Sure)
                flat = AngleRefinement.Roughly(flat);
            if (flat.Cost < fit.Cost)
                fit = flat;
        }

        return fit;
    }

    // What one Gauss-Newton step on each plane end's range would gain, with the gains and angles free to follow.
    private static List<(Side Side, int Path, double Nats)> Promises(PathFit fit)
    {
        var all = new Sensitivity(fit.Paths.Curved((side, _) => !fit.Data.Covered.On(side).IsFixed), fit.Gains, fit.Data.Covered);
        int angles = all.Parameters.Count(parameter => parameter.Kind != ParameterKind.InverseRange), size = all.Parameters.Length;
        using SplitMatrix? system = AngleRefinement.WithoutGains(fit, all);
        using var real = new SplitMatrix(size + 1, size + 1);
        for (int i = 0; system is not null && i <= size; i++)
        {
            for (int k = i; k <= size; k++)
                real[i, k] = system[all.Links + i, all.Links + k].Real + (i == k ? fit.Noise : 0);
        }

        if (system is null || !Hermitian.Eliminate(real, angles))
            return [];
        var plane = Enumerable.Range(angles, size - angles).Where(i => !fit.Paths.IsCurved(all.Parameters[i].Side, all.Parameters[i].Path));
        return [.. plane.Select(i => (all.Parameters[i].Side, all.Parameters[i].Path, real[i, size].Power() / real[i, i].Real / fit.Noise))];
    }
}
