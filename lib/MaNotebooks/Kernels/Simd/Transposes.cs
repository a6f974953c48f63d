using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static MaNotebooks.Kernels.WideDoubles;
using Row = System.Runtime.Intrinsics.Vector512<double>;

namespace MaNotebooks.Kernels;

/// <summary>Transposes a real square matrix a block at a time, in the registers of x64.</summary>
internal static class Transposes
{
    public static bool IsSupported => Avx.IsSupported;

    /// <summary>The size is a whole number of cache lines, and both matrices have rows <paramref name="step"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(ref double from, ref double to, nint size, nint step)
    {
        bool wide = Avx512F.IsSupported && Simd.IsWide;
        nint side = wide ? 8 : 4;
        for (nint row = 0; row < size; row += side)
        {
            for (nint column = 0; column < size; column += side)
            {
                ref double block = ref Unsafe.Add(ref from, row * step + column), mirror = ref Unsafe.Add(ref to, column * step + row);
                if (wide)
                    Eight(ref block, ref mirror, step);
                else
                    Four(ref block, ref mirror, (nuint)step);
            }
        }
    }

    // A 4 × 4 block: neighbouring rows swap single entries, and then halves of a row change places.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Four(ref double from, ref double to, nuint step)
    {
        const byte FirstHalves = 0x20, SecondHalves = 0x31;
        Vector256<double> r0 = Vector256.LoadUnsafe(ref from), r1 = Vector256.LoadUnsafe(ref from, step);
        Vector256<double> r2 = Vector256.LoadUnsafe(ref from, 2 * step), r3 = Vector256.LoadUnsafe(ref from, 3 * step);
        Vector256<double> upperEven = Avx.UnpackLow(r0, r1), lowerEven = Avx.UnpackLow(r2, r3);
        Vector256<double> upperOdd = Avx.UnpackHigh(r0, r1), lowerOdd = Avx.UnpackHigh(r2, r3);
        Avx.Permute2x128(upperEven, lowerEven, FirstHalves).StoreUnsafe(ref to);
        Avx.Permute2x128(upperOdd, lowerOdd, FirstHalves).StoreUnsafe(ref to, step);
        Avx.Permute2x128(upperEven, lowerEven, SecondHalves).StoreUnsafe(ref to, 2 * step);
        Avx.Permute2x128(upperOdd, lowerOdd, SecondHalves).StoreUnsafe(ref to, 3 * step);
    }

    // An 8 × 8 block: neighbouring rows swap single entries, and then quarters of a row change places.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Eight(ref double from, ref double to, nint step)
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
}
