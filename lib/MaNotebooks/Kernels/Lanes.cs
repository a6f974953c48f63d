using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MaNotebooks.Kernels;

/// <summary>
/// Inlined vector arithmetic at the runtime's own width (AVX2 on x64, NEON on Arm).
/// Loads are unchecked: callers keep to the padded rows of a <see cref="SplitMatrix"/>.
/// </summary>
internal static class Lanes
{
    // Inlined into optimised callers, and optimised for the others: a command can end before the runtime gets round to it.
    private const MethodImplOptions AlwaysFast = MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization;

    public static int Width => Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double At(Span<double> values, nint index) =>
        ref Unsafe.Add(ref MemoryMarshal.GetReference(values), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Load(Span<double> values, nint index) => Vector.LoadUnsafe(ref At(values, index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<double> lanes, Span<double> values, nint index) => lanes.StoreUnsafe(ref At(values, index));

    /// <summary>a b + c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Fma(Vector<double> a, Vector<double> b, Vector<double> c) => Vector.MultiplyAddEstimate(a, b, c);

    /// <summary>Adds factor times a row of the source to a row of the target, from the vector that holds a column on.</summary>
    [MethodImpl(AlwaysFast)]
    public static void AddRow(SplitMatrix target, int targetRow, Complex factor, SplitMatrix source, int sourceRow, int fromColumn = 0)
    {
        Vector<double> re = new(factor.Real), im = new(factor.Imaginary), minusIm = -im;
        Span<double> targetRe = target.Re, targetIm = target.Im, sourceRe = source.Re, sourceIm = source.Im;
        nint to = targetRow * target.Stride, from = sourceRow * source.Stride, columns = source.Columns;
        for (nint i = fromColumn & -Width; i < columns; i += Width)
        {
            Vector<double> x = Load(sourceRe, from + i), y = Load(sourceIm, from + i);
            Store(Fma(re, x, Fma(minusIm, y, Load(targetRe, to + i))), targetRe, to + i);
            Store(Fma(re, y, Fma(im, x, Load(targetIm, to + i))), targetIm, to + i);
        }
    }

    [MethodImpl(AlwaysFast)]
    public static void ScaleRow(SplitMatrix matrix, int row, double factor, int fromColumn = 0)
    {
        Span<double> re = matrix.Re, im = matrix.Im;
        for (nint i = row * matrix.Stride + (fromColumn & -Width), end = row * matrix.Stride + matrix.Columns; i < end; i += Width)
        {
            Store(Load(re, i) * factor, re, i);
            Store(Load(im, i) * factor, im, i);
        }
    }

    /// <summary>The inner product of two rows, conjugating the first, from the vector that holds a column on.</summary>
    [MethodImpl(AlwaysFast)]
    public static Complex Inner(SplitMatrix left, int leftRow, SplitMatrix right, int rightRow, int fromColumn = 0)
    {
        Vector<double> rr = default, ii = default, ri = default, ir = default;
        Span<double> leftRe = left.Re, leftIm = left.Im, rightRe = right.Re, rightIm = right.Im;
        nint l = leftRow * left.Stride, r = rightRow * right.Stride, columns = left.Columns;
        for (nint i = fromColumn & -Width; i < columns; i += Width)
        {
            Vector<double> a = Load(leftRe, l + i), b = Load(leftIm, l + i), c = Load(rightRe, r + i), d = Load(rightIm, r + i);
            (rr, ii, ri, ir) = (Fma(a, c, rr), Fma(b, d, ii), Fma(a, d, ri), Fma(b, c, ir));
        }

        return new Complex(Vector.Sum(rr + ii), Vector.Sum(ri - ir));
    }

    /// <summary>The dot product of the first <paramref name="length"/> entries, a whole number of vectors.</summary>
    [MethodImpl(AlwaysFast)]
    public static double Dot(Span<double> left, Span<double> right, int length)
    {
        Vector<double> even = default, odd = default;
        nint i = 0;
        for (; i + Width < length; i += 2 * Width)
            (even, odd) = (Fma(Load(left, i), Load(right, i), even), Fma(Load(left, i + Width), Load(right, i + Width), odd));
        return Vector.Sum((i < length ? Fma(Load(left, i), Load(right, i), even) : even) + odd);
    }

    /// <summary>target = a x + b y over the first <paramref name="length"/> entries, a whole number of vectors.</summary>
    [MethodImpl(AlwaysFast)]
    public static void Combine(Span<double> target, double a, Span<double> x, double b, Span<double> y, int length)
    {
        for (nint i = 0; i < length; i += Width)
            Store(Fma(new(a), Load(x, i), Load(y, i) * b), target, i);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Power(this Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;
}
