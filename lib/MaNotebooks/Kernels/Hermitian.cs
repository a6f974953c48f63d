using System.Numerics;
using System.Runtime.CompilerServices;
using static MaNotebooks.Kernels.Lanes;

namespace MaNotebooks.Kernels;

/// <summary>In-place factorisations of Hermitian positive definite matrices.</summary>
internal static class Hermitian
{
    /// <summary>Fills the lower triangle from the upper.</summary>
    public static void Mirror(SplitMatrix matrix)
    {
        for (int row = 1; row < matrix.Rows; row++)
        {
            for (int column = 0; column < row; column++)
                matrix[row, column] = Complex.Conjugate(matrix[column, row]);
        }
    }

    /// <summary>The trace of the product of two Hermitian matrices.</summary>
    public static double TraceOfProduct(SplitMatrix left, SplitMatrix right) =>
        Dot(left.Re, right.Re, left.Length) + Dot(left.Im, right.Im, left.Length);

    /// <summary>
    /// Cholesky elimination of the first <paramref name="pivots"/> rows, on the upper triangle. They become the factor U
    /// (further columns become U⁻ᴴ times what they were), and the rows below become the Schur complement.
    /// </summary>
    /// <returns>False if a pivot is not positive.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Eliminate(SplitMatrix matrix, int pivots)
    {
        for (int k = 0; k < pivots; k++)
        {
            double pivot = matrix[k, k].Real;
            if (!(pivot > 0))
                return false;
            ScaleRow(matrix, k, 1 / Math.Sqrt(pivot));
            for (int row = k + 1; row < matrix.Rows; row++)
                AddRow(matrix, row, -Complex.Conjugate(matrix[k, row]), matrix, k, fromColumn: row);
        }

        return true;
    }

    /// <summary>After <see cref="Eliminate"/>, solves the leading system for the right-hand side in one column.</summary>
    public static Complex[] BackSubstitute(SplitMatrix factor, int size, int column)
    {
        var solution = new Complex[size];
        for (int row = size - 1; row >= 0; row--)
        {
            Complex sum = factor[row, column];
            for (int k = row + 1; k < size; k++)
                sum -= factor[row, k] * solution[k];
            solution[row] = sum / factor[row, row].Real;
        }

        return solution;
    }

    /// <summary>Gauss-Jordan inversion of a full matrix whose diagonal is at most about one.</summary>
    /// <returns>False if a pivot is not positive.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Invert(SplitMatrix matrix)
    {
        int size = matrix.Rows;
        for (int k = 0; k < size; k++)
        {
            double pivot = matrix[k, k].Real, inverse = 1 / pivot;
            if (!(pivot > 0))
                return false;
            ScaleRow(matrix, k, inverse);

            // With 1 + 1/pivot here, the row update also leaves the right value in column k.
            matrix[k, k] = 1 + inverse;
            ClearColumn(matrix, k);
            matrix[k, k] = inverse;
        }

        return true;
    }

    // Takes row k times its own entry in column k from every other row. The tile that holds column k goes last.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ClearColumn(SplitMatrix matrix, int k)
    {
        double[] re = matrix.Re, im = matrix.Im;
        nint stride = matrix.Stride, tile = 2 * Width, pivotRow = k * stride, end = matrix.Rows * stride, last = k & -tile, column = last;
        do
        {
            column = column + tile == stride ? 0 : column + tile;
            Vector<double> x0 = Load(re, pivotRow + column), x1 = Load(re, pivotRow + column + Width);
            Vector<double> y0 = Load(im, pivotRow + column), y1 = Load(im, pivotRow + column + Width);
            for (nint row = 0, at = column; row < end; row += stride, at += stride)
            {
                if (row == pivotRow)
                    continue;
                Vector<double> a = new(At(re, row + k)), b = new(At(im, row + k));
                Store(Fma(-a, x0, Fma(b, y0, Load(re, at))), re, at);
                Store(Fma(-a, x1, Fma(b, y1, Load(re, at + Width))), re, at + Width);
                Store(Fma(-a, y0, Fma(-b, x0, Load(im, at))), im, at);
                Store(Fma(-a, y1, Fma(-b, x1, Load(im, at + Width))), im, at + Width);
            }
        }
        while (column != last);
    }
}
