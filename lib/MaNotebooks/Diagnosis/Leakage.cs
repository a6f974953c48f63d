using MathNet.Numerics.Statistics;

namespace MaNotebooks.Evaluation;

/// <summary>
/// A constant that leaks from port to port. It is the same at every position, and so is a true path at exactly
/// broadside. The pilots cannot tell the two apart, so it is removed only on request.
/// </summary>
internal static class Leakage
{
    // How far from zero an angle may be, in its own standard deviations.
    private const double Deviations = 4;

    // The most likely that a path from a random direction may be to come so close.
    private const double Coincidence = 0.006;

    /// <summary>The constant, if the estimate has a path too close to broadside for chance.</summary>
    public static Complex? Find(Mending mending)
    {
        PositionPair[] pairs = [.. mending.Kept().Select(pilot => pilot.Pair)];
        double Spread(int axis) => pairs.Select(pair => pair.Coordinate(axis)).PopulationStandardDeviation();
        double[] spreads = [.. Enumerable.Range(0, 4).Select(Spread)];
        FoundPath[] broadside = [.. mending.Fit.Paths.Where(path => IsBroadside(path, mending.Fit, spreads, pairs.Length))];
        if (broadside is not [var strongest, ..])
            return null;

        // Its angle is not quite zero, so its gain is best known where the pilots are. It is given at the regions' centres.
        PositionPair centre = RegionPair.Around(pairs).Centre;
        var wave = Channel.FromRays([new Ray(strongest.Departure, strongest.Arrival, strongest.Gain)]);
        Complex[] values = wave.Responses([.. pairs.Select(pair => pair.RelativeTo(centre))]);
        return values.Aggregate(Complex.Zero, (mean, value) => mean + value / values.Length);
    }

    public static Mending Removed(Complex constant, Mending mending)
    {
        const double Rounding = 1e-6;
        Mending removed = mending with { Leakage = constant };
        Require.That(removed.RootMeanSquare() > Rounding * constant.Magnitude,
            "Every value is the same, so nothing is left when the leakage is removed. Check that the antennas are connected.");
        return removed.Searched();
    }

    public static string Warning(Complex constant, Mending mending) =>
        $"{Size(constant, mending)} is the same at every position. It may leak from port to port, though a true path at "
        + "exactly broadside looks the same. If it stays when the antennas are replaced by loads, it is leakage: "
        + "estimate again with --remove-leakage.";

    public static string Removal(Complex constant, Mending before) =>
        $"Mended: leakage was removed, as asked. {Size(constant, before)} was taken from every value.";

    private static string Size(Complex constant, Mending mending)
    {
        double share = (constant / mending.RootMeanSquare()).Power();
        return Invariant($"A constant of magnitude {constant.Magnitude:G3} ({share:0.#%} of the pilots' power)");
    }

    private static bool IsBroadside(FoundPath path, RefinedResult fit, double[] spreads, int pilots)
    {
        // In wavelengths: an axis that moved less shows no angle.
        const double Moved = 0.05;

        // Without noise, an angle is still known no better than the fit converges.
        const double Finest = 1e-4;

        // A diffuse part does not average out over close pilots as noise does.
        double independent = Math.Min(pilots, spreads.Aggregate(1.0, (count, spread) => count * (1 + 6 * spread)));
        double disturbance = fit.NoiseShare / pilots + fit.DiffuseShare / independent;
        double share = fit.PathShare / fit.Paths.Sum(other => (other.Gain / path.Gain).Power());

        double[] angles = [path.Departure.Theta, path.Departure.Phi, path.Arrival.Theta, path.Arrival.Phi];
        double chance = 1;
        foreach (int axis in Enumerable.Range(0, 4).Where(axis => spreads[axis] > Moved))
        {
            // The Cramér-Rao bound for one wave's angle.
            double deviation = Math.Sqrt(disturbance / (2 * share)) / (Math.Tau * spreads[axis]);
            double tolerance = Math.Max(Finest, Deviations * deviation);
            if (!(Math.Abs(angles[axis]) <= tolerance))
                return false;
            chance *= Math.Min(1, tolerance);
        }

        return chance < Coincidence && path is { DepartureRange: null, ArrivalRange: null };
    }
}
