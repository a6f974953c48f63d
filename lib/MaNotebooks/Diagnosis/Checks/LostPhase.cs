using MathNet.Numerics.Statistics;

namespace MaNotebooks.Diagnosis;

/// <summary>
/// Values whose phase was lost on the way from the instrument. Nothing can be estimated from them, so this comes first.
/// </summary>
internal static class LostPhase
{
    // Fewer values could line up by chance.
    private const int FewestValues = 8;

    public static string? In(Recording recording)
    {
        Complex[] values = [.. recording.Values.Where(value => value != Complex.Zero)];
        if (values.Length < FewestValues)
            return null;

        double largest = values.Max(value => value.Magnitude);
        IEnumerable<double> sizes = values.Select(value => value.Magnitude / largest);
        double sizeSpread = sizes.PopulationStandardDeviation() / sizes.Average();
        double[] phases = Array.ConvertAll(values, value => value.Phase);

        // A constant has one phase too, but that is leakage or a stuck stage.
        bool isOnOneLine = Array.TrueForAll(phases, phase => Math.Abs(Math.Sin(phase - phases[0])) < 1e-9);
        if (isOnOneLine && sizeSpread > 1e-3)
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
        // Radians fill a good part of a turn, 6.28 units from -π or from 0, and may have been rounded.
        const double Turn = Math.Tau + 0.02, LeastRange = 2;
        double lowest = double.RadiansToDegrees(phases.Min()), highest = double.RadiansToDegrees(phases.Max());
        bool fillsOneTurn = lowest > -Turn && highest < Turn && highest - lowest is > LeastRange and < Turn;

        // So may a steady value with noise, but noise moves its size and its phase alike.
        return fillsOneTurn && sizeSpread / phases.PopulationStandardDeviation() is not (> 0.6 and < 1.6);
    }
}
