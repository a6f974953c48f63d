using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Diagnosis;

/// <summary>
/// Peaks of some positions' beam pattern, beside its main lobe. Two angles that far apart look alike.
/// </summary>
internal static class GratingLobes
{
    // A peak this high, against the main lobe, is no side lobe.
    private const double Height = 0.9;

    // Real angles differ by at most two, and only the two rims themselves by that much.
    private const double WidestGap = 1.97;

    // The pattern is sampled six times a beam width, on a bounded grid and from a bounded share of the positions.
    private const int StepsPerWavelength = 12, MostSteps = 300, MostPositions = 2000;

    /// <summary>
    /// The smallest gap between two real angles that the positions cannot tell apart. It shuffles them.
    /// </summary>
    public static double? Nearest(Position[] positions)
    {
        new SeededRandom(0, Purpose.Positions).Shuffle(positions);
        Position[] some = positions[..Math.Min(positions.Length, MostPositions)];
        var bounds = Region.Around(some);
        double[] thetas = Gaps(bounds.Width), phis = Gaps(bounds.Height);
        using SplitMatrix pattern = GridCorrelator.Correlate(some, _ => 1.0 / some.Length, thetas, phis);

        double Size(int i, int k) =>
            pattern[Math.Clamp(i, 0, thetas.Length - 1), Math.Clamp(k, 0, phis.Length - 1)].Magnitude;
        bool IsPeak(int i, int k) =>
            Enumerable.Range(0, 9).All(neighbour => Size(i + neighbour / 3 - 1, k + neighbour % 3 - 1) <= Size(i, k));

        double? nearest = null;
        for (int i = 0; i < thetas.Length; i++)
        {
            for (int k = 0; k < phis.Length; k++)
            {
                double gap = double.Hypot(thetas[i], phis[k]);
                if (gap > 0 && gap < (nearest ?? WidestGap) && Size(i, k) > Height && IsPeak(i, k))
                    nearest = gap;
            }
        }

        return nearest;
    }

    private static double[] Gaps(double extent)
    {
        int steps = (int)Math.Ceiling(StepsPerWavelength * extent), kept = Math.Min(steps + 1, MostSteps);
        return steps == 0 ? [0] : [.. Enumerable.Range(-kept, 2 * kept + 1).Select(i => 2.0 * i / steps)];
    }
}
