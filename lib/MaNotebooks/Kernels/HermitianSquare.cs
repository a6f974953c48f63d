using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MaNotebooks.Kernels;

/// <summary>
/// The square of a Hermitian matrix A + jB in two real products and not four. P = A (A + B) + B (A − B) is the square's real part
/// plus its imaginary part. The one is symmetric and the other antisymmetric, so P and its transpose part them again.
/// </summary>
internal static class HermitianSquare
{
    /// <summary>It pays only where registers can transpose a block. Elsewhere, this is the plain product.</summary>
    public static void Write(SplitMatrix matrix, SplitMatrix square)
    {
        bool fillsTiles = matrix.Rows % Math.Max(Simd.Line, 2 * Simd.Width) == 0;
        if (!Transposes.IsSupported || !fillsTiles)
            Products.Multiply(matrix, matrix, square);
        else if (Simd.IsWide)
            Loops<Vector512<double>, WideDoubles>.Write(matrix.From(0), square.From(0), matrix.Rows);
        else
            Loops<Vector<double>, PortableDoubles>.Write(matrix.From(0), square.From(0), matrix.Rows);
    }

    private static class Loops<TV, TS>
        where TV : struct
        where TS : ISimd<TV, double>
    {
        public static void Write(Window<double> matrix, Window<double> square, nint size)
        {
            SumParts(matrix, square, size);
            Part(square, size);
        }

        // Writes half of P into the real part, four rows by two vectors at a time.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void SumParts(Window<double> matrix, Window<double> square, nint size)
        {
            ref double re = ref matrix.Re, im = ref matrix.Im;
            nint step = matrix.RowStep, width = TS.Width;
            for (nint column = 0; column < size; column += 2 * width)
            {
                for (nint top = 0; top < size * step; top += 4 * step)
                {
                    TV p00 = default, p01 = default, p10 = default, p11 = default, p20 = default, p21 = default, p30 = default, p31 = default;
                    for (nint left = top, right = column; left < top + size; left++, right += step)
                    {
                        TV a0 = TS.Load(ref re, right), b0 = TS.Load(ref im, right), sum0 = TS.Add(a0, b0), difference0 = TS.Subtract(a0, b0);
                        TV a1 = TS.Load(ref re, right + width), b1 = TS.Load(ref im, right + width), sum1 = TS.Add(a1, b1), difference1 = TS.Subtract(a1, b1);
                        AddTerm(TS.Broadcast(ref re, left), sum0, sum1, ref p00, ref p01);
                        AddTerm(TS.Broadcast(ref im, left), difference0, difference1, ref p00, ref p01);
                        AddTerm(TS.Broadcast(ref re, left + step), sum0, sum1, ref p10, ref p11);
                        AddTerm(TS.Broadcast(ref im, left + step), difference0, difference1, ref p10, ref p11);
                        AddTerm(TS.Broadcast(ref re, left + 2 * step), sum0, sum1, ref p20, ref p21);
                        AddTerm(TS.Broadcast(ref im, left + 2 * step), difference0, difference1, ref p20, ref p21);
                        AddTerm(TS.Broadcast(ref re, left + 3 * step), sum0, sum1, ref p30, ref p31);
                        AddTerm(TS.Broadcast(ref im, left + 3 * step), difference0, difference1, ref p30, ref p31);
                    }

                    StoreHalved(p00, p01, ref square.Re, top + column);
                    StoreHalved(p10, p11, ref square.Re, top + step + column);
                    StoreHalved(p20, p21, ref square.Re, top + 2 * step + column);
                    StoreHalved(p30, p31, ref square.Re, top + 3 * step + column);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Part(Window<double> square, nint size)
        {
            ref double re = ref square.Re, im = ref square.Im;
            nint step = square.RowStep;
            Transposes.Write(ref re, ref im, size, step);
            for (nint i = 0; i < size * step; i += TS.Width)
            {
                TV half = TS.Load(ref re, i), transposed = TS.Load(ref im, i);
                TS.Store(TS.Add(half, transposed), ref re, i);
                TS.Store(TS.Subtract(half, transposed), ref im, i);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void AddTerm(TV factor, TV x0, TV x1, ref TV sum0, ref TV sum1) =>
            ProductTiles<TV, double, TS>.AddTerm(factor, x0, x1, ref sum0, ref sum1);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void StoreHalved(TV first, TV second, ref double values, nint at)
        {
            TS.Store(TS.Multiply(first, TS.All(0.5)), ref values, at);
            TS.Store(TS.Multiply(second, TS.All(0.5)), ref values, at + TS.Width);
        }
    }
}
