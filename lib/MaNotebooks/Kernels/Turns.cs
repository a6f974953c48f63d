using System.Runtime.CompilerServices;

namespace MaNotebooks.Kernels;

/// <summary>
/// Sines of angles that are given in turns. The range reduction is then exact and needs no branch, which the runtime's own
/// cannot assume; the benchmarks compare the two.
/// </summary>
internal static class Turns<TV, T, TS>
    where TV : struct
    where TS : ISimd<TV, T>
{
    /// <summary>Sine and cosine of 2π turns, to a few parts in 10¹⁶.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (TV Sin, TV Cos) SinCos(TV turns)
    {
        // Taylor series at a quarter of the angle, which is within ±π/4, then two doublings.
        TV x = QuarterAngle(turns), z = TS.Multiply(x, x);
        TV s = TS.Fma(z, TS.All(-1.0 / 1307674368000), TS.All(1.0 / 6227020800));
        s = TS.Fma(z, TS.Fma(z, TS.Fma(z, s, TS.All(-1.0 / 39916800)), TS.All(1.0 / 362880)), TS.All(-1.0 / 5040));
        s = TS.Fma(TS.Multiply(x, z), TS.Fma(z, TS.Fma(z, s, TS.All(1.0 / 120)), TS.All(-1.0 / 6)), x);
        TV c = TS.Fma(z, TS.Fma(z, TS.All(1.0 / 20922789888000), TS.All(-1.0 / 87178291200)), TS.All(1.0 / 479001600));
        c = TS.Fma(z, TS.Fma(z, TS.Fma(z, c, TS.All(-1.0 / 3628800)), TS.All(1.0 / 40320)), TS.All(-1.0 / 720));
        c = TS.Fma(z, TS.Fma(z, TS.Fma(z, c, TS.All(1.0 / 24)), TS.All(-0.5)), TS.All(1));
        (s, c) = Doubled(s, c);
        return Doubled(s, c);
    }

    /// <summary>The same to two parts in a million, which is enough to screen candidates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (TV Sin, TV Cos) RoughSinCos(TV turns)
    {
        TV x = QuarterAngle(turns), z = TS.Multiply(x, x);
        TV s = TS.Fma(TS.Multiply(x, z), TS.Fma(z, TS.Fma(z, TS.All(-1.0 / 5040), TS.All(1.0 / 120)), TS.All(-1.0 / 6)), x);
        TV c = TS.Fma(z, TS.Fma(z, TS.All(1.0 / 40320), TS.All(-1.0 / 720)), TS.All(1.0 / 24));
        c = TS.Fma(z, TS.Fma(z, c, TS.All(-0.5)), TS.All(1));
        (s, c) = Doubled(s, c);
        return Doubled(s, c);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV QuarterAngle(TV turns) => TS.Multiply(TS.Subtract(turns, TS.Round(turns)), TS.All(Math.PI / 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (TV Sin, TV Cos) Doubled(TV s, TV c) => (TS.Multiply(TS.Add(s, s), c), TS.Multiply(TS.Subtract(c, s), TS.Add(c, s)));
}
