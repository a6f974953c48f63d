using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static MaNotebooks.Kernels.Lanes;

namespace MaNotebooks.Kernels;

/// <summary>In-place factorisations of Hermitian positive definite matrices.</summary>
internal static class Hermitian
{
    /// <summary>
    /// Up to this many rows are eliminated one by one. More are halved, which puts most of the work into matrix
    /// products.
    /// </summary>
    public const int FewRows = 4;

    /// <summary>Fills the lower triangle from the upper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Mirror(SplitMatrix matrix)
    {
        for (int row = 1; row < matrix.Rows; row++)
        {
            for (int column = 0; column < row; column++)
                matrix[row, column] = Complex.Conjugate(matrix[column, row]);
        }
    }

    /// <summary>
    /// Doubles the entries above the diagonal and clears those below, so that a sum over the triangle stands for the
    /// whole.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fold(SplitMatrix matrix)
    {
        for (int row = 0; row < matrix.Rows; row++)
        {
            ScaleRow(matrix, row, 2, fromColumn: row);
            matrix[row, row] *= 0.5;
            matrix.Re.Slice(row * matrix.Stride, row).Clear();
            matrix.Im.Slice(row * matrix.Stride, row).Clear();
        }
    }

    /// <summary>The trace of the product of two Hermitian matrices.</summary>
    public static double TraceOfProduct(SplitMatrix left, SplitMatrix right) => LongRows.RealInner(left, right);

    /// <summary>
    /// Cholesky elimination of the first <paramref name="pivots"/> rows, on the upper triangle. They become the factor
    /// U (further columns become U⁻ᴴ times what they were), and the rows below become the Schur complement.
    /// </summary>
    /// <returns>False if a pivot is not positive.</returns>
    public static bool Eliminate(SplitMatrix matrix, int pivots)
    {
        matrix.IsRealFactor =
            matrix.Rows > FewRows && matrix[0, 1].Imaginary == 0 && Dot(matrix.Im, matrix.Im, matrix.Length) == 0;
        if (!Factor(matrix, 0, pivots))
            return false;
        Deduct(matrix, 0, pivots, matrix.Rows);
        return true;
    }

    /// <summary>
    /// After <see cref="Eliminate"/>, solves the leading system for the right-hand side in one column.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    /// <summary>After <see cref="Eliminate"/>, the log of the leading block's determinant: Σ log |Uᵢᵢ|².</summary>
    public static double LogDeterminant(SplitMatrix factor, int size) =>
        Enumerable.Range(0, size).Sum(i => Math.Log(factor[i, i].Power()));

    /// <summary>Gauss-Jordan inversion of a full matrix whose diagonal is at most about one.</summary>
    /// <returns>False if a pivot is not positive.</returns>
    public static bool Invert(SplitMatrix matrix) => Simd.IsWide
        ? GaussJordan<Vector512<double>, WideDoubles>.Invert(matrix)
        : GaussJordan<Vector<double>, PortableDoubles>.Invert(matrix);

    /// <summary>Where to cut a run of rows in two, so that the halves stay whole tiles.</summary>
    public static int Middle(int from, int to) => from + ((to - from) / 2 + FewRows - 1) / FewRows * FewRows;

    // The rows in a range become rows of U, given that all earlier pivots have been deducted from them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Factor(SplitMatrix matrix, int from, int to)
    {
        if (to - from > FewRows)
        {
            int middle = Middle(from, to);
            if (!Factor(matrix, from, middle))
                return false;
            Deduct(matrix, from, middle, to);
            return Factor(matrix, middle, to);
        }

        for (int k = from; k < to; k++)
        {
            double pivot = matrix[k, k].Real;
            if (!(pivot > 0))
                return false;
            ScaleRow(matrix, k, 1 / Math.Sqrt(pivot), fromColumn: k);
            for (int row = k + 1; row < to; row++)
                AddRow(matrix, row, -Complex.Conjugate(matrix[k, row]), matrix, k, fromColumn: row);
        }

        return true;
    }

    // Takes the pivots from..middle out of the rows middle..to.
    private static void Deduct(SplitMatrix matrix, int from, int middle, int to)
    {
        if (from == middle || middle == to)
            return;
        int column = middle & -Simd.Line;
        var shape =
            new ProductShape(to - middle, matrix.Columns - column, middle - from, Sign: -1, Diagonal: middle - column);
        if (matrix.IsRealFactor)
        {
            Products.AddReal(
                matrix.From(from, middle).Transposed, matrix.From(from, column), matrix.From(middle, column), shape);
        }
        else
        {
            Products.AddAdjoint(
                matrix.From(from, middle), matrix.From(from, column), matrix.From(middle, column), shape);
        }
    }
}
