using System.Runtime.CompilerServices;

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
        Lanes.Dot(left.Re, right.Re, left.Length) + Lanes.Dot(left.Im, right.Im, left.Length);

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
            Lanes.ScaleRow(matrix, k, 1 / Math.Sqrt(pivot));
            for (int row = k + 1; row < matrix.Rows; row++)
                Lanes.AddRow(matrix, row, -Complex.Conjugate(matrix[k, row]), matrix, k, fromColumn: row);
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
            Lanes.ScaleRow(matrix, k, inverse);

            // With 1 + 1/pivot here, the row update also leaves the right value in column k.
            matrix[k, k] = 1 + inverse;
            for (int row = 0; row < size; row++)
            {
                if (row != k)
                    Lanes.AddRow(matrix, row, -matrix[row, k], matrix, k);
            }

            matrix[k, k] = inverse;
        }

        return true;
    }
}
