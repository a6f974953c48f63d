using MathNet.Numerics.LinearAlgebra;

namespace MaNotebooks.Kernels;

/// <summary>The R of a QR factorisation, without forming Q.</summary>
internal static class Householder
{
    /// <summary>The square upper triangle R of a tall matrix A, with RᴴR = AᴴA.</summary>
    public static Matrix<Complex> Triangle(Matrix<Complex> tall)
    {
        int size = tall.ColumnCount;

        // Columns are stored as rows, so that each reflection runs along contiguous memory.
        using var columns = new SplitMatrix(size, tall.RowCount);
        foreach (var (row, column, value) in tall.EnumerateIndexed())
            columns[column, row] = value;

        var triangle = Matrix<Complex>.Build.Dense(size, size);
        for (int k = 0; k < size; k++)
        {
            double norm = Math.Sqrt(Lanes.Inner(columns, k, columns, k).Real);
            Complex head = columns[k, k];
            triangle[k, k] = -Complex.FromPolarCoordinates(norm, head.Phase);
            columns[k, k] -= triangle[k, k];
            double halfEnergy = norm * (norm + head.Magnitude);
            for (int later = k + 1; later < size; later++)
            {
                if (halfEnergy > 1e-280)
                    Lanes.AddRow(columns, later, -Lanes.Inner(columns, k, columns, later) / halfEnergy, columns, k);
                (triangle[k, later], columns[later, k]) = (columns[later, k], 0);
            }
        }

        return triangle;
    }
}
