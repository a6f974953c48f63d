using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace MaNotebooks.Estimation.Refined;

/// <summary>A spread's correlation against x = 2π distance, from a table, since Bessel functions are slow.</summary>
internal sealed class RadialCorrelation
{
    // Cubic interpolation at this step is good to 1e-8. Past the end, the correlation is taken as zero.
    private const double Step = 1.0 / 24, End = 250;

    private static readonly Lazy<RadialCorrelation>[] Tables =
        [.. Enum.GetValues<Spread>().Select(spread => new Lazy<RadialCorrelation>(() => new(spread)))];

    private readonly (double Value, double Slope)[] table;

    private RadialCorrelation(Spread spread) =>
        table = [(1, 0), .. Enumerable.Range(1, (int)(End / Step) + 1).Select(i => Exact(spread, i * Step))];

    public static RadialCorrelation Of(Spread spread) => Tables[(int)spread].Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Value, double Slope) At(double x)
    {
        if (x is 0 or >= End)
            return (x == 0 ? 1 : 0, 0);
        int index = (int)(x * (1 / Step));
        double t = x * (1 / Step) - index;
        var (left, right) = (table[index], table[index + 1]);
        double rise = right.Value - left.Value, first = left.Slope * Step, last = right.Slope * Step;
        double square = 3 * rise - 2 * first - last, cube = first + last - 2 * rise;
        double value = left.Value + t * (first + t * (square + t * cube));
        double slope = (first + t * (2 * square + 3 * t * cube)) * (1 / Step);
        return (value, slope);
    }

    private static (double Value, double Slope) Exact(Spread spread, double x)
    {
        if (spread == Spread.Sphere)
            return (Math.Sin(x) / x, (Math.Cos(x) - Math.Sin(x) / x) / x);
        double j0 = SpecialFunctions.BesselJ(0, x), j1 = SpecialFunctions.BesselJ(1, x);
        return spread == Spread.Ring ? (j0, -j1) : (2 * j1 / x, 2 * (j0 - 2 * j1 / x) / x);
    }
}
