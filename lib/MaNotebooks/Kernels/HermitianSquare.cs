using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using static MaNotebooks.Kernels.WideDoubles;
using Row = System.Runtime.Intrinsics.Vector512<double>;

namespace MaNotebooks.Kernels;

/// <summary>
/// The square of a Hermitian matrix A + jB in two real products and not four. P = A (A + B) + B (A − B) is the square's real part
/// plus its imaginary part. The one is symmetric and the other antisymmetric, so P and its transpose part them again.
/// </summary>
internal static class HermitianSquare
{
    private const int Side = Simd.Line;

    /// <summary>It pays only where registers can transpose a block. Elsewhere, this is the plain product.</summary>
    public static void Write(SplitMatrix matrix, SplitMatrix square)
    {
        if (Simd.IsWide && Avx512F.IsSupported && matrix.Rows % (2 * Side) == 0)
        {
            SumParts(matrix.From(0), square.From(0), matrix.Rows);
            Part(square.From(0), matrix.Rows);
        }
        else
        {
            Products.Multiply(matrix, matrix, square);
        }
    }

    // Writes half of P into the real part, four rows by two vectors at a time.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumParts(Window<double> matrix, Window<double> square, nint size)
    {
        ref double re = ref matrix.Re, im = ref matrix.Im;
        nint step = matrix.RowStep;
        for (nint column = 0; column < size; column += 2 * Side)
        {
            for (nint top = 0; top < size * step; top += 4 * step)
            {
                Row p00 = default, p01 = default, p10 = default, p11 = default, p20 = default, p21 = default, p30 = default, p31 = default;
                for (nint left = top, right = column; left < top + size; left++, right += step)
                {
                    Row a0 = Load(ref re, right), a1 = Load(ref re, right + Side), b0 = Load(ref im, right), b1 = Load(ref im, right + Side);
                    Row sum0 = a0 + b0, sum1 = a1 + b1, difference0 = a0 - b0, difference1 = a1 - b1;
                    Row a = Broadcast(ref re, left), b = Broadcast(ref im, left);
                    (p00, p01) = (Fma(b, difference0, Fma(a, sum0, p00)), Fma(b, difference1, Fma(a, sum1, p01)));
                    (a, b) = (Broadcast(ref re, left + step), Broadcast(ref im, left + step));
                    (p10, p11) = (Fma(b, difference0, Fma(a, sum0, p10)), Fma(b, difference1, Fma(a, sum1, p11)));
                    (a, b) = (Broadcast(ref re, left + 2 * step), Broadcast(ref im, left + 2 * step));
                    (p20, p21) = (Fma(b, difference0, Fma(a, sum0, p20)), Fma(b, difference1, Fma(a, sum1, p21)));
                    (a, b) = (Broadcast(ref re, left + 3 * step), Broadcast(ref im, left + 3 * step));
                    (p30, p31) = (Fma(b, difference0, Fma(a, sum0, p30)), Fma(b, difference1, Fma(a, sum1, p31)));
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
        for (nint row = 0; row < size; row += Side)
        {
            for (nint column = 0; column < size; column += Side)
                Transpose(ref Unsafe.Add(ref re, row * step + column), ref Unsafe.Add(ref im, column * step + row), step);
        }

        for (nint i = 0; i < size * step; i += Side)
        {
            Row half = Load(ref re, i), transposed = Load(ref im, i);
            Store(half + transposed, ref re, i);
            Store(half - transposed, ref im, i);
        }
    }

    // An 8 × 8 block: neighbouring rows swap single entries, and then quarters of a row change places.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Transpose(ref double from, ref double to, nint step)
    {
        Row r0 = Load(ref from, 0), r1 = Load(ref from, step), r2 = Load(ref from, 2 * step), r3 = Load(ref from, 3 * step);
        Row r4 = Load(ref from, 4 * step), r5 = Load(ref from, 5 * step), r6 = Load(ref from, 6 * step), r7 = Load(ref from, 7 * step);
        TransposeQuarters(
            Avx512F.UnpackLow(r0, r1), Avx512F.UnpackLow(r2, r3), Avx512F.UnpackLow(r4, r5), Avx512F.UnpackLow(r6, r7),
            ref to, 2 * step);
        TransposeQuarters(
            Avx512F.UnpackHigh(r0, r1), Avx512F.UnpackHigh(r2, r3), Avx512F.UnpackHigh(r4, r5), Avx512F.UnpackHigh(r6, r7),
            ref Unsafe.Add(ref to, step), 2 * step);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TransposeQuarters(Row a, Row b, Row c, Row d, ref double to, nint step)
    {
        const byte Even = 0b10_00_10_00, Odd = 0b11_01_11_01;
        Row upperEven = Avx512F.Shuffle4x128(a, b, Even), lowerEven = Avx512F.Shuffle4x128(c, d, Even);
        Row upperOdd = Avx512F.Shuffle4x128(a, b, Odd), lowerOdd = Avx512F.Shuffle4x128(c, d, Odd);
        Store(Avx512F.Shuffle4x128(upperEven, lowerEven, Even), ref to, 0);
        Store(Avx512F.Shuffle4x128(upperOdd, lowerOdd, Even), ref to, step);
        Store(Avx512F.Shuffle4x128(upperEven, lowerEven, Odd), ref to, 2 * step);
        Store(Avx512F.Shuffle4x128(upperOdd, lowerOdd, Odd), ref to, 3 * step);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreHalved(Row first, Row second, ref double values, nint at)
    {
        Store(first * 0.5, ref values, at);
        Store(second * 0.5, ref values, at + Side);
    }
}
