namespace MaNotebooks.Estimation.Fitting;

/// <summary>
/// Gram matrices of tall matrices, built a block of rows at a time so that the tall matrix is never stored.
/// </summary>
internal static class NormalEquations
{
    private const int Block = 32;

    /// <summary>
    /// The upper triangle of AᴴA, where <paramref name="writeRow"/>(block, row in block, row of A) supplies A.
    /// </summary>
    public static SplitMatrix UpperGram(int rows, int columns, Action<SplitMatrix, int, int> writeRow)
    {
        var gram = new SplitMatrix(columns, columns);
        using var block = new SplitMatrix(Block, columns);
        for (int start = 0; start < rows; start += Block)
        {
            int count = Math.Min(Block, rows - start);
            for (int row = 0; row < count; row++)
                writeRow(block, row, start + row);
            Products.AddUpperGram(block, count, gram);
        }

        return gram;
    }

    /// <summary>ΨᴴΨ, whole.</summary>
    public static SplitMatrix Gram(PathSet paths, IReadOnlyList<PositionPair> pairs)
    {
        ReadOnlySpan<PositionPair> all = pairs.AsSpan();
        int links = paths.Links.Length;
        using var block = new PairBlock(PairBlock.CapacityFor(all.Length, links));
        using var waves = new WaveRows(paths, block);
        using var columns = SplitMatrix.Uncleared(links, block.Capacity);
        var gram = new SplitMatrix(links, links);
        for (int start = 0; start < all.Length; start += block.Capacity)
        {
            block.Load(all.Slice(start, Math.Min(block.Capacity, all.Length - start)));
            waves.Write(columns);
            LongRows.AddUpperGram(columns, block.Padded, gram);
        }

        Hermitian.Mirror(gram);
        return gram;
    }

    /// <summary>
    /// The upper triangle of the Gram matrix of [Ψ, y / scale], with any derivatives between the two.
    /// </summary>
    public static SplitMatrix WithValues(
        PathSet paths, IReadOnlyList<Pilot> pilots, double scale = 1, Sensitivity? slopes = null)
    {
        ReadOnlySpan<Pilot> all = pilots.AsSpan();
        if (slopes is not null && RayGram.Suits(paths, slopes))
            return RayGram.Of(paths, slopes, all, scale);
        int size = PilotColumns.Count(paths, slopes), capacity = PairBlock.CapacityFor(all.Length, size);
        using var columns = new PilotColumns(paths, slopes, capacity);
        var gram = new SplitMatrix(size, size);
        for (int start = 0; start < all.Length; start += capacity)
        {
            columns.Write(all.Slice(start, Math.Min(capacity, all.Length - start)), scale);
            LongRows.AddUpperGram(columns.Rows, columns.Length, gram);
        }

        return gram;
    }
}
