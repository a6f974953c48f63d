namespace MaNotebooks.Estimation;

/// <summary>Gram matrices of tall matrices, built a block of rows at a time so that the tall matrix is never stored.</summary>
internal static class NormalEquations
{
    private const int Block = 32;

    /// <summary>The upper triangle of AᴴA, where <paramref name="writeRow"/>(block, row in block, row of A) supplies A.</summary>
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
        using var rows = new KroneckerRows(paths);
        var gram = UpperGram(pairs.Count, paths.Links.Length, (block, row, i) => rows.Write(block, row, pairs[i]));
        Hermitian.Mirror(gram);
        return gram;
    }

    /// <summary>The upper triangle of the Gram matrix of [Ψ, y / scale].</summary>
    public static SplitMatrix WithValues(PathSet paths, IReadOnlyList<Pilot> pilots, double scale = 1)
    {
        using var rows = new KroneckerRows(paths);
        int links = paths.Links.Length;
        return UpperGram(pilots.Count, links + 1, (block, row, i) =>
        {
            Pilot pilot = pilots[i];
            rows.Write(block, row, pilot.Pair);
            block[row, links] = pilot.Value / scale;
        });
    }
}
