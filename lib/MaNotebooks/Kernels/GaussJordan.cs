using System.Runtime.CompilerServices;

namespace MaNotebooks.Kernels;

/// <summary>The inverse of a small Hermitian matrix, in place.</summary>
internal static class GaussJordan<TV, TS>
    where TV : struct
    where TS : ISimd<TV, double>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Invert(SplitMatrix matrix)
    {
        Window<double> all = matrix.From(0, 0);
        ref double re = ref all.Re, im = ref all.Im;
        nint size = matrix.Rows, stride = all.RowStep, width = TS.Width, end = size * stride;
        for (nint k = 0; k < size; k++)
        {
            nint pivotRow = k * stride;
            double pivot = Unsafe.Add(ref re, pivotRow + k), inverse = 1 / pivot;
            if (!(pivot > 0))
                return false;

            // With 1 + 1/pivot here once the row is scaled, the row updates also leave the right values in column k.
            Unsafe.Add(ref re, pivotRow + k) = pivot + 1;
            Unsafe.Add(ref im, pivotRow + k) = 0;

            // Every other row loses the pivot's row times its own entry in column k. The tile that holds that column goes last.
            nint last = k & -(2 * width), column = last;
            do
            {
                column = column + 2 * width >= size ? 0 : column + 2 * width;
                nint beside = column + width < size ? width : 0, from = pivotRow + column;
                TV scale = TS.All(inverse);
                TV x0 = TS.Multiply(scale, TS.Load(ref re, from)), x1 = TS.Multiply(scale, TS.Load(ref re, from + beside));
                TV y0 = TS.Multiply(scale, TS.Load(ref im, from)), y1 = TS.Multiply(scale, TS.Load(ref im, from + beside));
                Put(ref re, from, beside, x0, x1);
                Put(ref im, from, beside, y0, y1);

                // The next pivot's row goes first, so that its division overlaps the rest.
                for (nint row = pivotRow + stride == end ? 0 : pivotRow + stride; row != pivotRow; row = row + stride == end ? 0 : row + stride)
                {
                    nint at = row + column;
                    TV a = TS.Broadcast(ref re, row + k), b = TS.Broadcast(ref im, row + k);
                    TV r0 = TS.Fnma(a, x0, TS.Fma(b, y0, TS.Load(ref re, at))), r1 = TS.Fnma(a, x1, TS.Fma(b, y1, TS.Load(ref re, at + beside)));
                    TV i0 = TS.Fnma(a, y0, TS.Fnma(b, x0, TS.Load(ref im, at))), i1 = TS.Fnma(a, y1, TS.Fnma(b, x1, TS.Load(ref im, at + beside)));
                    Put(ref re, at, beside, r0, r1);
                    Put(ref im, at, beside, i0, i1);
                }
            }
            while (column != last);
            Unsafe.Add(ref re, pivotRow + k) = inverse;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(ref double values, nint at, nint beside, TV first, TV second)
    {
        TS.Store(first, ref values, at);
        TS.Store(second, ref values, at + beside);
    }
}
