using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace MaNotebooks.Kernels;

/// <summary>
/// A row-major complex matrix with its real and imaginary parts apart, as vector instructions want them.
/// Rows are padded with zeros to whole cache lines. Storage is pooled: dispose of it to avoid allocation.
/// </summary>
internal sealed class SplitMatrix : IDisposable
{
    private readonly AlignedBuffer<double> storage;
    private readonly int imaginaryStart;

    public SplitMatrix(int rows, int columns)
        : this(rows, columns, cleared: true)
    {
    }

    private SplitMatrix(int rows, int columns, bool cleared)
    {
        // Long rows an even number of lines apart would compete for a few of the cache's sets.
        const int ShortRowLines = 4;
        int lines = (columns + Simd.Line - 1) / Simd.Line;
        (Rows, Columns, Stride) = (rows, columns, Simd.Line * (lines > ShortRowLines ? lines | 1 : lines));
        Length = checked(rows * Stride);
        imaginaryStart = Length + Simd.Line;
        storage = new AlignedBuffer<double>(checked(imaginaryStart + Length));
        if (cleared)
            Clear();
    }

    public int Rows { get; }

    public int Columns { get; }

    public int Stride { get; }

    /// <summary>Doubles in use in each part, padding included.</summary>
    public int Length { get; }

    public Span<double> Re
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => storage.Slice(0, Length);
    }

    public Span<double> Im
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => storage.Slice(imaginaryStart, Length);
    }

    /// <summary>Set by <see cref="Hermitian.Eliminate"/> if the factor has no imaginary part, which spares arithmetic.</summary>
    public bool IsRealFactor { get; set; }

    public Complex this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(storage[row * Stride + column], storage[imaginaryStart + row * Stride + column]);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => (storage[row * Stride + column], storage[imaginaryStart + row * Stride + column]) = (value.Real, value.Imaginary);
    }

    /// <summary>For a caller that writes every entry it will read, padding included.</summary>
    public static SplitMatrix Uncleared(int rows, int columns) => new(rows, columns, cleared: false);

    /// <summary>The block whose first entry is at a row and column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Window<double> From(int row, int column = 0) =>
        new(ref storage.At(row * Stride + column), ref storage.At(imaginaryStart + row * Stride + column), Stride, 1);

    public void Clear() => storage.Slice(0, imaginaryStart + Length).Clear();

    public void ClearRow(int row)
    {
        Re.Slice(row * Stride, Stride).Clear();
        Im.Slice(row * Stride, Stride).Clear();
    }

    public void CopyFrom(SplitMatrix sameShape)
    {
        sameShape.Re.CopyTo(Re);
        sameShape.Im.CopyTo(Im);
    }

    public SplitMatrix Copy()
    {
        var copy = Uncleared(Rows, Columns);
        copy.CopyFrom(this);
        return copy;
    }

    public void Scale(double factor) => LongRows.Mix(this, factor, this, 0);

    public void Conjugate() => Lanes.Combine(Im, -1, Im, 0, Im, Length);

    public void CopyAdjointOf(SplitMatrix other) => CopyTransposeOf(other, imaginarySign: -1);

    /// <summary>A few rows at a time, so that both matrices are read and written in whole cache lines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTransposeOf(SplitMatrix other, double imaginarySign = 1)
    {
        Span<double> re = Re, im = Im, otherRe = other.Re, otherIm = other.Im;
        for (int first = 0; first < Rows; first += Simd.Line)
        {
            int end = Math.Min(Rows, first + Simd.Line);
            for (int column = 0; column < Columns; column++)
            {
                for (int row = first, from = column * other.Stride + first; row < end; row++, from++)
                    (re[row * Stride + column], im[row * Stride + column]) = (otherRe[from], imaginarySign * otherIm[from]);
            }
        }
    }

    /// <summary>Each column's squared length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] ColumnPowers()
    {
        var powers = new double[Stride];
        for (nint start = 0; start < Length; start += Stride)
        {
            for (nint i = 0; i < Columns; i += Lanes.Width)
            {
                var (re, im) = (Lanes.Load(Re, start + i), Lanes.Load(Im, start + i));
                Lanes.Store(Lanes.Fma(re, re, Lanes.Fma(im, im, Lanes.Load(powers, i))), powers, i);
            }
        }

        return powers[..Columns];
    }

    public double Trace()
    {
        double sum = 0;
        for (int i = 0; i < Rows; i++)
            sum += Re[i * Stride + i];
        return sum;
    }

    /// <summary>The real part of a block that starts on the diagonal.</summary>
    public SplitMatrix RealBlock(int first, int rows, int columns)
    {
        var block = new SplitMatrix(rows, columns);
        for (int row = 0; row < rows; row++)
            Re.Slice((first + row) * Stride + first, columns).CopyTo(block.Re[(row * block.Stride)..]);
        return block;
    }

    /// <summary>The leading square block, for MathNet's decompositions.</summary>
    public Matrix<Complex> LeadingBlock(int size) => Matrix<Complex>.Build.Dense(size, size, (i, j) => this[i, j]);

    public void Dispose() => storage.Dispose();
}
