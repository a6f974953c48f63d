using System.Runtime.CompilerServices;

namespace MaNotebooks.Kernels;

/// <summary>The sizes of a product, and how it meets the result.</summary>
/// <param name="Rows">Of the result.</param>
/// <param name="Columns">Of the result.</param>
/// <param name="Inner">The terms in each sum.</param>
/// <param name="Sign">The product's factor.</param>
/// <param name="Diagonal">The column of the first row's diagonal entry. Tiles wholly below the diagonal are skipped.</param>
internal readonly record struct ProductShape(int Rows, int Columns, int Inner, double Sign = 1, int Diagonal = int.MinValue / 2);

/// <summary>
/// The inner loops of matrix products, a few rows by two vectors at a time so that eight sums stay in registers.
/// At an edge, a tile repeats its last row or vector, which stores the same value twice.
/// </summary>
internal static class ProductTiles<TV, T, TS>
    where TV : struct
    where TS : ISimd<TV, T>
{
    // This many rows of a tile's right factor stay in the first cache.
    private const int InnerBlock = 64;

    /// <summary>result = left · right, or result += sign · left · right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Complex(Window<T> left, Window<T> right, Window<T> result, in ProductShape shape, bool add)
    {
        nint width = TS.Width, leftStep = left.ColumnStep, rightStep = right.RowStep;
        nint first = 0;
        do
        {
            nint terms = Math.Min(InnerBlock, shape.Inner - first);
            for (nint column = 0; column < shape.Columns; column += 2 * width)
            {
                nint beside = column + width < shape.Columns ? width : 0, rows = Math.Min(shape.Rows, column + 2 * width - shape.Diagonal);
                for (nint row = 0; row < rows; row += 2)
                {
                    nint next = row + 1 < rows ? 1 : 0, below = next * left.RowStep;
                    TV r00 = default, r01 = default, r10 = default, r11 = default, i00 = default, i01 = default, i10 = default, i11 = default;
                    nint a = row * left.RowStep + first * leftStep, b = first * rightStep + column;
                    for (nint k = terms; k > 0; k--, a += leftStep, b += rightStep)
                    {
                        TV x0 = TS.Load(ref right.Re, b), x1 = TS.Load(ref right.Re, b + beside);
                        TV y0 = TS.Load(ref right.Im, b), y1 = TS.Load(ref right.Im, b + beside);
                        TV f = TS.Broadcast(ref left.Re, a);
                        (r00, r01, i00, i01) = (TS.Fma(f, x0, r00), TS.Fma(f, x1, r01), TS.Fma(f, y0, i00), TS.Fma(f, y1, i01));
                        f = TS.Broadcast(ref left.Re, a + below);
                        (r10, r11, i10, i11) = (TS.Fma(f, x0, r10), TS.Fma(f, x1, r11), TS.Fma(f, y0, i10), TS.Fma(f, y1, i11));
                        f = TS.Broadcast(ref left.Im, a);
                        (r00, r01, i00, i01) = (TS.Fnma(f, y0, r00), TS.Fnma(f, y1, r01), TS.Fma(f, x0, i00), TS.Fma(f, x1, i01));
                        f = TS.Broadcast(ref left.Im, a + below);
                        (r10, r11, i10, i11) = (TS.Fnma(f, y0, r10), TS.Fnma(f, y1, r11), TS.Fma(f, x0, i10), TS.Fma(f, x1, i11));
                    }

                    nint top = row * result.RowStep + column, bottom = top + next * result.RowStep;
                    Put(r00, r01, r10, r11, ref result.Re, top, bottom, beside, shape.Sign, add);
                    Put(i00, i01, i10, i11, ref result.Im, top, bottom, beside, shape.Sign, add);
                }
            }

            (first, add) = (first + InnerBlock, true);
        }
        while (first < shape.Inner);
    }

    /// <summary>result += sign · left · right, on the real parts alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Real(Window<T> left, Window<T> right, Window<T> result, in ProductShape shape)
    {
        nint width = TS.Width, leftStep = left.ColumnStep, rightStep = right.RowStep;
        for (nint first = 0; first < shape.Inner; first += 2 * InnerBlock)
        {
            nint terms = Math.Min(2 * InnerBlock, shape.Inner - first);
            for (nint column = 0; column < shape.Columns; column += 2 * width)
            {
                nint beside = column + width < shape.Columns ? width : 0, rows = Math.Min(shape.Rows, column + 2 * width - shape.Diagonal);
                for (nint row = 0; row < rows; row += 4)
                {
                    // The upper two rows, and the lower two if there are four.
                    nint next = row + 1 < rows ? 1 : 0, lower = Math.Max(0, Math.Min(2, rows - row - 2));
                    TV s00 = default, s01 = default, s10 = default, s11 = default, s20 = default, s21 = default, s30 = default, s31 = default;

                    // With a reference for each row and vector, the loop computes no addresses.
                    ref T row0 = ref Unsafe.Add(ref left.Re, row * left.RowStep + first * leftStep), row1 = ref Unsafe.Add(ref row0, next * left.RowStep);
                    ref T row2 = ref Unsafe.Add(ref row0, lower * left.RowStep), row3 = ref Unsafe.Add(ref row1, lower * left.RowStep);
                    ref T vector0 = ref Unsafe.Add(ref right.Re, first * rightStep + column), vector1 = ref Unsafe.Add(ref vector0, beside);
                    for (nint k = terms, a = 0, b = 0; k > 0; k--, a += leftStep, b += rightStep)
                    {
                        TV x0 = TS.Load(ref vector0, b), x1 = TS.Load(ref vector1, b);
                        AddTerm(TS.Broadcast(ref row0, a), x0, x1, ref s00, ref s01);
                        AddTerm(TS.Broadcast(ref row1, a), x0, x1, ref s10, ref s11);
                        AddTerm(TS.Broadcast(ref row2, a), x0, x1, ref s20, ref s21);
                        AddTerm(TS.Broadcast(ref row3, a), x0, x1, ref s30, ref s31);
                    }

                    nint top = row * result.RowStep + column, step = result.RowStep;
                    Put(s00, s01, s10, s11, ref result.Re, top, top + next * step, beside, shape.Sign, add: true);
                    if (lower > 0)
                    {
                        // Of three rows, the middle one is done already.
                        (s20, s21) = lower == 2 ? (s20, s21) : (default, default);
                        Put(s20, s21, s30, s31, ref result.Re, top + lower * step, top + (lower + 1) * step, beside, shape.Sign, add: true);
                    }
                }
            }
        }
    }

    /// <summary>One term of the two sums in a tile's row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTerm(TV factor, TV x0, TV x1, ref TV sum0, ref TV sum1)
    {
        sum0 = TS.Fma(factor, x0, sum0);
        sum1 = TS.Fma(factor, x1, sum1);
    }

    // All four are loaded before any is stored, since two may be the same place.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(TV a, TV b, TV c, TV d, ref T values, nint top, nint bottom, nint beside, double sign, bool add)
    {
        if (add)
        {
            TV factor = TS.All(sign);
            a = TS.Fma(factor, a, TS.Load(ref values, top));
            b = TS.Fma(factor, b, TS.Load(ref values, top + beside));
            c = TS.Fma(factor, c, TS.Load(ref values, bottom));
            d = TS.Fma(factor, d, TS.Load(ref values, bottom + beside));
        }

        TS.Store(a, ref values, top);
        TS.Store(b, ref values, top + beside);
        TS.Store(c, ref values, bottom);
        TS.Store(d, ref values, bottom + beside);
    }
}
