namespace MaNotebooks.Sounding;

/// <summary>Lets values of any size be squared without overflow or underflow.</summary>
internal static class ValueScale
{
    /// <summary>
    /// A power of two near the largest value, so dividing by it rounds nothing. One if all values are zero.
    /// </summary>
    public static double Of(IReadOnlyList<Pilot> pilots)
    {
        double largest = 0;
        foreach (ref readonly Pilot pilot in pilots.AsSpan())
        {
            largest = double.MaxNative(
                largest, double.MaxNative(Math.Abs(pilot.Value.Real), Math.Abs(pilot.Value.Imaginary)));
        }

        return largest > 0 ? Math.ScaleB(1, Math.ILogB(largest)) : 1;
    }

    /// <summary>The root of the values' mean power.</summary>
    public static double RootMeanSquare(IReadOnlyList<Pilot> pilots)
    {
        double coarse = Of(pilots);
        return coarse * Math.Sqrt(pilots.Average(pilot => (pilot.Value / coarse).Power()));
    }
}
