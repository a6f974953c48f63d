using System.Runtime.CompilerServices;

namespace MaNotebooks.Kernels;

/// <summary>The loops behind <see cref="LongRows"/>.</summary>
internal static class RowLoops<TV, TS>
    where TV : struct
    where TS : ISimd<TV, double>
{
    // This many rows of a Gram matrix's factor stay in the second cache.
    private const int RowBlock = 32;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(Window<double> target, Window<double> left, Window<double> right, int count)
    {
        for (nint i = 0; i < count; i += TS.Width)
        {
            TV a = TS.Load(ref left.Re, i), b = TS.Load(ref left.Im, i), c = TS.Load(ref right.Re, i), d = TS.Load(ref right.Im, i);
            TS.Store(TS.Fnma(b, d, TS.Multiply(a, c)), ref target.Re, i);
            TS.Store(TS.Fma(b, c, TS.Multiply(a, d)), ref target.Im, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Window<double> target, Complex factor, Window<double> source, int count)
    {
        TV a = TS.All(factor.Real), b = TS.All(factor.Imaginary);
        for (nint i = 0; i < count; i += TS.Width)
        {
            TV c = TS.Load(ref source.Re, i), d = TS.Load(ref source.Im, i);
            TS.Store(TS.Fnma(b, d, TS.Fma(a, c, TS.Load(ref target.Re, i))), ref target.Re, i);
            TS.Store(TS.Fma(b, c, TS.Fma(a, d, TS.Load(ref target.Im, i))), ref target.Im, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Mix(Window<double> target, double a, Window<double> other, double b, int count)
    {
        TV own = TS.All(a), others = TS.All(b);
        for (nint i = 0; i < count; i += TS.Width)
        {
            TS.Store(TS.Fma(own, TS.Load(ref target.Re, i), TS.Multiply(others, TS.Load(ref other.Re, i))), ref target.Re, i);
            TS.Store(TS.Fma(own, TS.Load(ref target.Im, i), TS.Multiply(others, TS.Load(ref other.Im, i))), ref target.Im, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double RealInner(Window<double> left, Window<double> right, int count)
    {
        TV sum = default;
        for (nint i = 0; i < count; i += TS.Width)
        {
            TV ofReal = TS.Multiply(TS.Load(ref left.Re, i), TS.Load(ref right.Re, i));
            sum = TS.Add(sum, TS.Fma(TS.Load(ref left.Im, i), TS.Load(ref right.Im, i), ofReal));
        }

        return TS.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FromPolar(Window<double> row, int count)
    {
        for (nint i = 0; i < count; i += TS.Width)
        {
            var (sin, cos) = Turns<TV, double, TS>.SinCos(TS.Load(ref row.Im, i));
            TV size = TS.Load(ref row.Re, i);
            TS.Store(TS.Multiply(size, cos), ref row.Re, i);
            TS.Store(TS.Multiply(size, sin), ref row.Im, i);
        }
    }

    // Two rows against two rows. An odd last row is taken twice.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddUpperGram(Window<double> rows, int count, SplitMatrix gram)
    {
        int size = gram.Rows;
        for (int block = 0; block < size; block += RowBlock)
        {
            int end = Math.Min(size, block + RowBlock);
            for (int i = 0; i < end; i += 2)
            {
                for (int k = Math.Max(i, block); k < end; k += 2)
                    AddTile(rows, count, gram, i, k);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddTile(Window<double> rows, nint count, SplitMatrix gram, int i, int k)
    {
        bool below = i + 1 < gram.Rows, beside = k + 1 < gram.Rows;
        nint left0 = i * rows.RowStep, left1 = below ? left0 + rows.RowStep : left0;
        nint right0 = k * rows.RowStep, right1 = beside ? right0 + rows.RowStep : right0;
        TV r00 = default, r01 = default, r10 = default, r11 = default, i00 = default, i01 = default, i10 = default, i11 = default;
        for (nint m = 0; m < count; m += TS.Width)
        {
            ref double re = ref Unsafe.Add(ref rows.Re, m), im = ref Unsafe.Add(ref rows.Im, m);
            TV x0 = TS.Load(ref re, right0), x1 = TS.Load(ref re, right1), y0 = TS.Load(ref im, right0), y1 = TS.Load(ref im, right1);
            TV f = TS.Load(ref re, left0);
            (r00, r01, i00, i01) = (TS.Fma(f, x0, r00), TS.Fma(f, x1, r01), TS.Fma(f, y0, i00), TS.Fma(f, y1, i01));
            f = TS.Load(ref re, left1);
            (r10, r11, i10, i11) = (TS.Fma(f, x0, r10), TS.Fma(f, x1, r11), TS.Fma(f, y0, i10), TS.Fma(f, y1, i11));
            f = TS.Load(ref im, left0);
            (r00, r01, i00, i01) = (TS.Fma(f, y0, r00), TS.Fma(f, y1, r01), TS.Fnma(f, x0, i00), TS.Fnma(f, x1, i01));
            f = TS.Load(ref im, left1);
            (r10, r11, i10, i11) = (TS.Fma(f, y0, r10), TS.Fma(f, y1, r11), TS.Fnma(f, x0, i10), TS.Fnma(f, x1, i11));
        }

        Window<double> at = gram.From(i, k);
        AddEntry(at, 0, r00, i00);
        if (beside)
            AddEntry(at, 1, r01, i01);
        if (below)
            AddEntry(at, at.RowStep, r10, i10);
        if (below && beside)
            AddEntry(at, at.RowStep + 1, r11, i11);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddEntry(Window<double> at, nint offset, TV re, TV im)
    {
        Unsafe.Add(ref at.Re, offset) += TS.Sum(re);
        Unsafe.Add(ref at.Im, offset) += TS.Sum(im);
    }
}
