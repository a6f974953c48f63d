using System.Runtime.CompilerServices;
using PortableLoops = MaNotebooks.Estimation.Refined.ClusterLoops<
    System.Numerics.Vector<double>, MaNotebooks.Kernels.PortableDoubles>;
using WideLoops = MaNotebooks.Estimation.Refined.ClusterLoops<
    System.Runtime.Intrinsics.Vector512<double>, MaNotebooks.Kernels.WideDoubles>;

namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// Whole matrices of a component's <see cref="Scattering.Correlation"/>. Clusters have a quicker way than one entry at
/// a time.
/// </summary>
internal static class ScatteringCovariance
{
    /// <summary>
    /// The field's covariance between two lists of pairs. Of a list with itself, only the upper triangle is written.
    /// </summary>
    public static SplitMatrix Of(DiffusePart diffuse, PositionPair[] rows, PositionPair[] columns)
    {
        var sum = new SplitMatrix(rows.Length, columns.Length);
        foreach (Scattering component in diffuse.Components)
        {
            if (component is Cluster cluster)
                Add(cluster, rows, columns, sum);
            else
                Add((IsotropicScattering)component, rows, columns, sum);
        }

        return sum;
    }

    public static void Add(Cluster cluster, PositionPair[] rows, PositionPair[] columns, SplitMatrix sum)
    {
        using PairBlock rowBlock = PairBlock.Of(rows);
        using PairBlock? other = rows == columns ? null : PairBlock.Of(columns);
        using SplitMatrix rowWaves = CentreWave(cluster, rowBlock);
        using SplitMatrix? otherWaves = other is null ? null : CentreWave(cluster, other);
        if (Simd.IsWide)
            WideLoops.Add(cluster, rowBlock, rowWaves, other ?? rowBlock, otherWaves ?? rowWaves, sum);
        else
            PortableLoops.Add(cluster, rowBlock, rowWaves, other ?? rowBlock, otherWaves ?? rowWaves, sum);
    }

    /// <summary>
    /// Adds Re Σ conj(weight) ∂covariance, for weights that are zero below the diagonal: for the log of the power, then
    /// the shape.
    /// </summary>
    public static void AddSlopes(Cluster cluster, PositionPair[] pairs, SplitMatrix weights, Span<double> sums)
    {
        using PairBlock block = PairBlock.Of(pairs);
        using SplitMatrix waves = CentreWave(cluster, block);
        if (Simd.IsWide)
            WideLoops.AddSlopes(cluster, block, waves, weights, sums);
        else
            PortableLoops.AddSlopes(cluster, block, waves, weights, sums);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(IsotropicScattering isotropic, PositionPair[] rows, PositionPair[] columns, SplitMatrix sum)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            var (tx, rx) = rows[i];
            Span<double> row = sum.Re.Slice(i * sum.Stride, columns.Length);
            for (int k = rows == columns ? i : 0; k < row.Length; k++)
            {
                row[k] += isotropic.Power
                    * isotropic.After(tx.DistanceTo(columns[k].Tx), rx.DistanceTo(columns[k].Rx)).Correlation;
            }
        }
    }

    private static SplitMatrix CentreWave(Cluster cluster, PairBlock block)
    {
        var wave = new SplitMatrix(1, block.Capacity);
        EndRows.Apply(cluster.Departure, Side.Transmit, block, wave, 0, isFirst: true);
        EndRows.Apply(cluster.Arrival, Side.Receive, block, wave, 0, isFirst: false);
        LongRows.FromPolar(wave.From(0), block.Padded);
        return wave;
    }
}
