using System.Numerics;
using System.Runtime.CompilerServices;
using static MaNotebooks.Kernels.Lanes;

namespace MaNotebooks.Kernels;

/// <summary>Rows of exp(j 2π (x a + y b)) for a fixed list of pairs (a, b): angles at a position, or positions at an angle.</summary>
internal sealed class Phasors
{
    private readonly double[] first, second, present;

    public Phasors(int count, Func<int, (double, double)> pair)
    {
        Count = count;
        int padded = (count + Width - 1) & -Width;
        (first, second, present) = (new double[padded], new double[padded], new double[padded]);
        for (int i = 0; i < count; i++)
        {
            (first[i], second[i]) = pair(i);
            present[i] = 1;
        }
    }

    public int Count { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(SplitMatrix target, int row, double x, double y)
    {
        nint start = row * target.Stride;
        for (nint i = 0; i < first.Length; i += Width)
        {
            var (sin, cos) = SinCosOfTurns(Fma(Load(first, i), new(x), Load(second, i) * y));
            Store(cos * Load(present, i), target.Re, start + i);
            Store(sin * Load(present, i), target.Im, start + i);
        }
    }

    /// <summary>
    /// Sine and cosine of 2π turns, to a few parts in 10¹⁶. In turns the range reduction is exact and needs no branch,
    /// which <see cref="Vector.SinCos(Vector{double})"/> cannot assume; the benchmarks compare the two.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector<double> Sin, Vector<double> Cos) SinCosOfTurns(Vector<double> turns)
    {
        // Taylor series at a quarter of the angle, which is within ±π/4, then two doublings.
        Vector<double> x = (turns - Vector.Round(turns)) * (Math.PI / 2), z = x * x;
        Vector<double> s = Fma(z, new(-1.0 / 1307674368000), new(1.0 / 6227020800));
        s = Fma(z, Fma(z, Fma(z, s, new(-1.0 / 39916800)), new(1.0 / 362880)), new(-1.0 / 5040));
        s = Fma(x * z, Fma(z, Fma(z, s, new(1.0 / 120)), new(-1.0 / 6)), x);
        Vector<double> c = Fma(z, Fma(z, new(1.0 / 20922789888000), new(-1.0 / 87178291200)), new(1.0 / 479001600));
        c = Fma(z, Fma(z, Fma(z, c, new(-1.0 / 3628800)), new(1.0 / 40320)), new(-1.0 / 720));
        c = Fma(z, Fma(z, Fma(z, c, new(1.0 / 24)), new(-0.5)), Vector<double>.One);
        (s, c) = ((s + s) * c, (c - s) * (c + s));
        return ((s + s) * c, (c - s) * (c + s));
    }
}
