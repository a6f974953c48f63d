namespace MaNotebooks.Estimation.Fitting;

/// <summary>
/// Correlates samples with every atom of an angle grid. An atom is a factor in θ times a factor in φ, so this is one
/// matrix product.
/// </summary>
internal static class GridCorrelator
{
    private const int Block = 64;

    /// <summary>Σ value(m) exp(−j 2π (x_m θ + y_m φ)), one row a θ and one column a φ.</summary>
    public static SplitMatrix Correlate(
        IReadOnlyList<Position> positions, Func<int, Complex> value, double[] thetas, double[] phis)
    {
        Phasors alongX = new(thetas.Length, i => (thetas[i], 0)), alongY = new(phis.Length, i => (phis[i], 0));
        return Correlate(
            positions.Count, value, thetas.Length, phis.Length,
            (target, row, m) => alongX.Fill(target, row, positions[m].X, 0),
            (target, row, m) => alongY.Fill(target, row, -positions[m].Y, 0));
    }

    /// <summary>Σ value(m) left(m)ᴴ right(m), where the two callbacks write sample m's row of each factor.</summary>
    public static SplitMatrix Correlate(
        int samples, Func<int, Complex> value, int rows, int columns,
        Action<SplitMatrix, int, int> writeLeft, Action<SplitMatrix, int, int> writeRight)
    {
        var map = new SplitMatrix(rows, columns);
        using SplitMatrix left = new(Block, rows), right = new(Block, columns), unweighted = new(1, columns);
        for (int start = 0; start < samples; start += Block)
        {
            int count = Math.Min(Block, samples - start);
            right.Clear();
            for (int row = 0; row < count; row++)
            {
                writeLeft(left, row, start + row);
                writeRight(unweighted, 0, start + row);
                Lanes.AddRow(right, row, value(start + row), unweighted, 0);
            }

            Products.AddAdjointProduct(left, right, count, map);
        }

        return map;
    }
}
