namespace MaNotebooks.Tests;

/// <summary>Between the kernels' matrices and MathNet's, and between the kernels' two widths.</summary>
internal static class SplitMatrices
{
    public static TheoryData<bool, T> WithBothWidths<T>(params T[] cases)
    {
        TheoryData<bool, T> rows = [];
        foreach (T one in cases)
        {
            rows.Add(true, one);
            rows.Add(false, one);
        }

        return rows;
    }

    public static void AtWidth(bool wide, Action test) => Simd.With(wide, () =>
    {
        Assert.Equal(wide, Simd.IsWide);
        test();
        return true;
    });

    public static Matrix<Complex> Drawn(int rows, int columns, int seed) => CreateMatrix.Random<Complex>(rows, columns, seed);

    public static SplitMatrix Split(Matrix<Complex> matrix)
    {
        var split = new SplitMatrix(matrix.RowCount, matrix.ColumnCount);
        foreach (var (row, column, value) in matrix.EnumerateIndexed())
            split[row, column] = value;
        return split;
    }

    public static Matrix<Complex> Joined(SplitMatrix split) => CreateMatrix.Dense(split.Rows, split.Columns, (row, column) => split[row, column]);

    /// <summary>The Hermitian matrix that an upper triangle stands for.</summary>
    public static Matrix<Complex> Mirrored(SplitMatrix upper) =>
        CreateMatrix.Dense(upper.Rows, upper.Rows, (i, k) => i <= k ? upper[i, k] : Complex.Conjugate(upper[k, i]));

    public static void AssertSame(Matrix<Complex> expected, Matrix<Complex> actual, double relativeTolerance) =>
        Assert.InRange((actual - expected).FrobeniusNorm() / expected.FrobeniusNorm(), 0, relativeTolerance);
}
