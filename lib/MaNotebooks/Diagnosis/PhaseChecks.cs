using MathNet.Numerics.Statistics;

namespace MaNotebooks.Evaluation;

/// <summary>Values whose phase was lost on the way from the instrument. Nothing can be estimated from them.</summary>
internal static class PhaseChecks
{
    private const int FewestPilots = 8;

    public static string? Warning(IReadOnlyList<Pilot> pilots)
    {
        Complex[] values = [.. pilots.Select(pilot => pilot.Value).Where(value => value != Complex.Zero)];
        if (values.Length < FewestPilots)
            return null;
        double largest = values.Max(value => value.Magnitude);
        double[] sizes = [.. values.Select(value => value.Magnitude / largest)];
        double sizeSpread = sizes.PopulationStandardDeviation() / sizes.Average();
        double[] phases = [.. values.Select(value => value.Phase)];

        if (sizeSpread > 1e-3 && phases.All(phase => Math.Abs(Math.Sin(phase - phases[0])) < 1e-9))
        {
            return "The values have no phase: it is the same in every row, but for sign, while the magnitude changes. "
                + "Angles are found from phase, so the estimate means nothing. Record the phase, or both re and im.";
        }

        return LookLikeRadians(phases, sizeSpread)
            ? "Every phase lies within 6.3 degrees of zero, as when radians are read as degrees. "
                + "If the column holds radians, name it 'phase (rad)' and estimate again."
            : null;
    }

    private static bool LookLikeRadians(double[] phases, double sizeSpread)
    {
        // Radians fill most of a turn: 6.28 units, from -π or from 0.
        double[] degrees = [.. phases.Select(double.RadiansToDegrees)];
        double range = degrees.Max() - degrees.Min();
        bool fillsOneTurn = degrees.All(angle => Math.Abs(angle) < Math.Tau + 0.01) && range is > 2 and < Math.Tau + 0.02;

        // So may a steady value with noise, but noise moves its size and its phase alike.
        bool likeNoise = sizeSpread / phases.PopulationStandardDeviation() is > 0.6 and < 1.6;
        return fillsOneTurn && !likeNoise;
    }
}
