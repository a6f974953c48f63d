using System.Numerics;
using System.Runtime.CompilerServices;
using static MaNotebooks.Kernels.Lanes;

namespace MaNotebooks.Kernels;

/// <summary>Complex matrix products, two rows by two vectors at a time so that the sums stay in registers.</summary>
internal static class Products
{
    /// <summary>result = left · right.</summary>
    public static void Multiply(SplitMatrix left, SplitMatrix right, SplitMatrix result) =>
        Tiles(left, left.Stride, 1, 1, right, left.Columns, result, accumulate: false, upperOnly: false);

    /// <summary>result += leftᴴ · right, over the first <paramref name="rows"/> rows of both.</summary>
    public static void AddAdjointProduct(SplitMatrix left, SplitMatrix right, int rows, SplitMatrix result) =>
        Tiles(left, 1, left.Stride, -1, right, rows, result, accumulate: true, upperOnly: false);

    /// <summary>The upper triangle of gram += blockᴴ · block. <see cref="Hermitian.Mirror"/> completes it.</summary>
    public static void AddUpperGram(SplitMatrix block, int rows, SplitMatrix gram) =>
        Tiles(block, 1, block.Stride, -1, block, rows, gram, accumulate: true, upperOnly: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tiles(
        SplitMatrix left, nint rowStep, nint innerStep, double imaginarySign,
        SplitMatrix right, int inner, SplitMatrix result, bool accumulate, bool upperOnly)
    {
        double[] leftRe = left.Re, leftIm = left.Im, rightRe = right.Re, rightIm = right.Im, re = result.Re, im = result.Im;
        nint stride = result.Stride, rightStride = right.Stride;
        Vector<double> sign = new(imaginarySign);
        for (nint column = 0; column < result.Columns; column += 2 * Width)
        {
            nint rows = upperOnly ? Math.Min(result.Rows, column + 2 * Width) : result.Rows;
            for (nint row = 0; row < rows; row += 2)
            {
                nint top = row * stride + column, bottom = top + stride;
                Vector<double> r00 = default, r01 = default, r10 = default, r11 = default;
                Vector<double> i00 = default, i01 = default, i10 = default, i11 = default;
                if (accumulate)
                {
                    (r00, r01, r10, r11) = (Load(re, top), Load(re, top + Width), Load(re, bottom), Load(re, bottom + Width));
                    (i00, i01, i10, i11) = (Load(im, top), Load(im, top + Width), Load(im, bottom), Load(im, bottom + Width));
                }

                for (nint k = inner, a = row * rowStep, b = column; k > 0; k--, a += innerStep, b += rightStride)
                {
                    Vector<double> x0 = Load(rightRe, b), x1 = Load(rightRe, b + Width), y0 = Load(rightIm, b), y1 = Load(rightIm, b + Width);
                    Vector<double> factor = new(At(leftRe, a));
                    (r00, r01, i00, i01) = (Fma(factor, x0, r00), Fma(factor, x1, r01), Fma(factor, y0, i00), Fma(factor, y1, i01));
                    factor = new(At(leftRe, a + rowStep));
                    (r10, r11, i10, i11) = (Fma(factor, x0, r10), Fma(factor, x1, r11), Fma(factor, y0, i10), Fma(factor, y1, i11));
                    factor = new Vector<double>(At(leftIm, a)) * sign;
                    (r00, r01, i00, i01) = (Fma(-factor, y0, r00), Fma(-factor, y1, r01), Fma(factor, x0, i00), Fma(factor, x1, i01));
                    factor = new Vector<double>(At(leftIm, a + rowStep)) * sign;
                    (r10, r11, i10, i11) = (Fma(-factor, y0, r10), Fma(-factor, y1, r11), Fma(factor, x0, i10), Fma(factor, x1, i11));
                }

                StorePair(r00, r01, re, top);
                StorePair(r10, r11, re, bottom);
                StorePair(i00, i01, im, top);
                StorePair(i10, i11, im, bottom);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StorePair(Vector<double> first, Vector<double> second, double[] values, nint index)
    {
        Store(first, values, index);
        Store(second, values, index + Width);
    }
}
