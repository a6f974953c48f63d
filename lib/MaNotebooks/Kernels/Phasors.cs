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

    /// <summary>Sine and cosine of 2π turns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector<double> Sin, Vector<double> Cos) SinCosOfTurns(Vector<double> turns) =>
        Turns<Vector<double>, double, PortableDoubles>.SinCos(turns);
}
