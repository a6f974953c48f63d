using System.Runtime.CompilerServices;

namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// An isotropic field's correlation between each two pairs of a patch, and its derivative. They are kept until the
/// shape changes, which most steps of a fit leave alone.
/// </summary>
internal sealed class IsotropicTable : IDisposable
{
    // Upper triangles, two real ones in each: the transmitter's move and the receiver's; the correlation and its slope.
    private readonly SplitMatrix moves, table;
    private (Spread Spread, double Radius) shape = (default, double.NaN);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public IsotropicTable(PositionPair[] pairs)
    {
        (moves, table) = (new(pairs.Length, pairs.Length), new(pairs.Length, pairs.Length));
        for (int i = 0; i < pairs.Length; i++)
        {
            for (int k = i + 1; k < pairs.Length; k++)
                moves[i, k] = new(pairs[i].Tx.DistanceTo(pairs[k].Tx), pairs[i].Rx.DistanceTo(pairs[k].Rx));
        }
    }

    public void Add(IsotropicScattering isotropic, SplitMatrix sum)
    {
        Update(isotropic);
        Lanes.Combine(sum.Re, 1, sum.Re, isotropic.Power, table.Re, sum.Length);
    }

    /// <summary>Adds Re Σ conj(weight) ∂covariance: for the log of the power, and then for the shape.</summary>
    public void AddSlopes(IsotropicScattering isotropic, SplitMatrix weights, Span<double> sums)
    {
        Update(isotropic);
        sums[0] += isotropic.Power * Lanes.Dot(weights.Re, table.Re, table.Length);
        sums[1] += isotropic.Power * Lanes.Dot(weights.Re, table.Im, table.Length);
    }

    public void Dispose()
    {
        moves.Dispose();
        table.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(IsotropicScattering isotropic)
    {
        if (shape == (isotropic.Spread, isotropic.Radius))
            return;
        shape = (isotropic.Spread, isotropic.Radius);
        Span<double> transmit = moves.Re, receive = moves.Im, values = table.Re, slopes = table.Im;
        for (int i = 0; i < table.Rows; i++)
        {
            for (int at = i * table.Stride + i, end = i * table.Stride + table.Columns; at < end; at++)
                (values[at], slopes[at]) = isotropic.After(transmit[at], receive[at]);
        }
    }
}
