namespace MaNotebooks.Estimation;

/// <summary>Lets values of any size be squared without overflow or underflow.</summary>
internal static class ValueScale
{
    /// <summary>A power of two near the largest value, so dividing by it rounds nothing. One if all values are zero.</summary>
    public static double Of(IReadOnlyList<Pilot> pilots)
    {
        double largest = 0;
        for (int i = 0; i < pilots.Count; i++)
        {
            Complex value = pilots[i].Value;
            largest = double.MaxNative(largest, double.MaxNative(Math.Abs(value.Real), Math.Abs(value.Imaginary)));
        }

        return largest > 0 ? Math.ScaleB(1, Math.ILogB(largest)) : 1;
    }
}
