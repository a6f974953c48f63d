namespace MaNotebooks.Evaluation;

/// <summary>
/// Rows that hold exactly zero. Even in the deepest fade an instrument reads its noise, so it gave no reading.
/// </summary>
internal static class Dropouts
{
    public static int[] Rows(IReadOnlyList<Pilot> pilots)
    {
        int[] zeros = [.. Enumerable.Range(0, pilots.Count).Where(row => pilots[row].Value == Complex.Zero)];
        return zeros.Length == 0 || RoundingExplainsZeros(pilots) ? [] : zeros;
    }

    // Values rounded so coarsely that a fade becomes zero have many rows in which just one part is zero.
    private static bool RoundingExplainsZeros(IReadOnlyList<Pilot> pilots)
    {
        const double Many = 0.03;
        int halfZero = pilots.Count(pilot => (pilot.Value.Real == 0) != (pilot.Value.Imaginary == 0));
        return halfZero > Math.Max(2, Many * pilots.Count);
    }
}
