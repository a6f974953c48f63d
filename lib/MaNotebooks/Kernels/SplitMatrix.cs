using System.Buffers;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace MaNotebooks.Kernels;

/// <summary>
/// A row-major complex matrix with its real and imaginary parts apart, as vector instructions want them.
/// Rows are padded with zeros to whole vectors. Storage is pooled: dispose of it to avoid allocation.
/// </summary>
internal sealed class SplitMatrix : IDisposable
{
    // Pooled arrays of different threads end up side by side. An unused tail keeps them out of each other's cache lines.
    private const int Guard = 16;

    public SplitMatrix(int rows, int columns)
    {
        int tile = 2 * Lanes.Width;
        (Rows, Columns, Stride) = (rows, columns, (columns + tile - 1) / tile * tile);
        Length = checked((rows + 1) / 2 * 2 * Stride);
        (Re, Im) = (ArrayPool<double>.Shared.Rent(Length + Guard), ArrayPool<double>.Shared.Rent(Length + Guard));
        Clear();
    }

    public int Rows { get; }

    public int Columns { get; }

    public int Stride { get; }

    /// <summary>Doubles in use in each part, padding included.</summary>
    public int Length { get; }

    public double[] Re { get; }

    public double[] Im { get; }

    public Complex this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Re[row * Stride + column], Im[row * Stride + column]);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => (Re[row * Stride + column], Im[row * Stride + column]) = (value.Real, value.Imaginary);
    }

    public void Clear()
    {
        Array.Clear(Re, 0, Length);
        Array.Clear(Im, 0, Length);
    }

    public void CopyFrom(SplitMatrix sameShape)
    {
        Array.Copy(sameShape.Re, Re, Length);
        Array.Copy(sameShape.Im, Im, Length);
    }

    public SplitMatrix Copy()
    {
        var copy = new SplitMatrix(Rows, Columns);
        copy.CopyFrom(this);
        return copy;
    }

    public void CopyAdjointOf(SplitMatrix other)
    {
        for (int row = 0; row < Rows; row++)
        {
            for (int column = 0; column < Columns; column++)
                this[row, column] = Complex.Conjugate(other[column, row]);
        }
    }

    public double Trace()
    {
        double sum = 0;
        for (int i = 0; i < Rows; i++)
            sum += Re[i * Stride + i];
        return sum;
    }

    /// <summary>The leading square block, for MathNet's decompositions.</summary>
    public Matrix<Complex> LeadingBlock(int size) => Matrix<Complex>.Build.Dense(size, size, (i, j) => this[i, j]);

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(Re);
        ArrayPool<double>.Shared.Return(Im);
    }
}
