namespace MaNotebooks.Estimation;

/// <summary>A quick look at a fit of separate paths, to spare clean sparse channels the search for a diffuse part.</summary>
internal static class DiffuseSigns
{
    private const int MostRows = 256, ManyRays = 4, ManyEntries = 20;

    // In standard deviations of what white noise gives.
    private const double Suspicious = 1.5, Clear = 3;
    private const double MuchUnexplained = 0.15;

    public static bool In(PathFit fit)
    {
        // Many paths may be patching up a cloud, and then leave no sign of it.
        if (fit.Gains.Length >= (fit.Structure == PathStructure.Rays ? ManyRays : ManyEntries))
            return true;
        double score = NeighbourScore(fit);
        return fit.Data.OneSideMoves ? score > Suspicious || fit.Noise > MuchUnexplained : score > Clear;
    }

    // Noise is independent from pilot to pilot, and a field is not. This is the residual's agreement with a field from all around.
    private static double NeighbourScore(PathFit fit)
    {
        int[] rows = fit.Data.SomeRows(MostRows);
        PositionPair[] pairs = [.. rows.Select(row => fit.Data.Pairs[row])];
        Complex[] residual = [.. fit.Paths.Responses(fit.Gains, pairs).Select((fitted, i) => fit.Data.Pilots[rows[i]].Value - fitted)];
        using SplitMatrix field = ScatteringCovariance.Of(new([new IsotropicScattering(1, Spread.Sphere)], Noise: 0), pairs, pairs);
        double agreement = 0, variance = double.Epsilon;
        for (int i = 0; i < rows.Length; i++)
        {
            for (int k = i + 1; k < rows.Length; k++)
            {
                double correlation = field[i, k].Real;
                agreement += correlation * (residual[i] * Complex.Conjugate(residual[k])).Real;
                variance += correlation * correlation * residual[i].Power() * residual[k].Power() / 2;
            }
        }

        return agreement / Math.Sqrt(variance);
    }
}
