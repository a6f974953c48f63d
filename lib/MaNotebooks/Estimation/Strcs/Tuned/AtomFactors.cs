namespace MaNotebooks.Estimation;

/// <summary>
/// The θ and φ factors of every atom of one layout: 2 G rows in place of the dictionary's G² columns.
/// Positions with the same y are stacked in one group, so a UPA's φ factor has 16 entries and not 256.
/// </summary>
internal sealed class AtomFactors
{
    // A search sums over positions for about one θ in every 25 atoms that it visits.
    private const int AtomsPerTheta = 25;

    // Coarse cells a third of a beam wide: wider ones rule little out, narrower ones cost more than they save.
    private const double CoarseCellInBeams = 0.32;

    public AtomFactors(Layout layout, AngleGrid grid)
    {
        // A correlation's size does not depend on the origin, and the centre gives the tightest bound on its curvature.
        Position centre = layout.Bounds.Centre;
        Position[] positions = [.. layout.Positions.Select(p => p.RelativeTo(centre))];
        int[][] rows = [.. Enumerable.Range(0, positions.Length)
            .GroupBy(i => Math.Round(positions[i].Y, 13)).Select(row => row.ToArray())];
        var rowLengths = rows.CountBy(row => row.Length).ToArray();
        Depth = Enumerable.Range(1, Math.Min(128, rows.Max(row => row.Length)))
            .MinBy(depth =>
                (long)(depth + AtomsPerTheta) * rowLengths.Sum(kind => kind.Value * ((kind.Key + depth - 1) / depth)));
        int[][] groups = [.. rows.SelectMany(row => row.Chunk(Depth))];

        int size = grid.Cosines.Length;
        (Grid, Theta, Phi) = (grid, new SplitMatrix(size * Depth, groups.Length), new SplitMatrix(size, groups.Length));
        var heights = new Phasors(groups.Length, g => (positions[groups[g][0]].Y, 0));
        Phasors[] layers = [.. Enumerable.Range(0, Depth)
            .Select(d => new Phasors(groups.Length, g => (d < groups[g].Length ? positions[groups[g][d]].X : 0, 0)))];
        for (int i = 0; i < size; i++)
        {
            heights.Fill(Phi, i, grid.Cosines[i], 0);
            for (int d = 0; d < Depth; d++)
                layers[d].Fill(Theta, i * Depth + d, -grid.Cosines[i], 0);
        }

        Slots = new int[positions.Length];
        for (int g = 0; g < groups.Length; g++)
        {
            for (int d = 0; d < groups[g].Length; d++)
                Slots[groups[g][d]] = d * Theta.Stride + g;
        }

        double radiansPerStep = Math.Tau * 2 / size;
        Curvatures = new SplitMatrix(1, positions.Length);
        foreach (var (m, at) in positions.Index())
            Curvatures[0, m] = new(Math.Pow(radiansPerStep * at.X, 2), Math.Pow(radiansPerStep * at.Y, 2));
        (CoarseTheta, CoarsePhi) =
            (CoarseIndices(layout.Bounds.Width, size), CoarseIndices(layout.Bounds.Height, size));
        CoarsePhiAdjoint = new SplitMatrix(groups.Length, CoarsePhi.Length);
        for (int g = 0; g < groups.Length; g++)
        {
            for (int j = 0; j < CoarsePhi.Length; j++)
                CoarsePhiAdjoint[g, j] = Complex.Conjugate(Phi[CoarsePhi[j], g]);
        }
    }

    public AngleGrid Grid { get; }

    /// <summary>The most positions in one group.</summary>
    public int Depth { get; }

    /// <summary>exp(−j 2π x θ): <see cref="Depth"/> rows for each θ, one column a group.</summary>
    public SplitMatrix Theta { get; }

    /// <summary>exp(+j 2π y φ): one row a φ, one column a group.</summary>
    public SplitMatrix Phi { get; }

    /// <summary>Where each position sits in a stack of one row a layer and one column a group.</summary>
    public int[] Slots { get; }

    /// <summary>
    /// The size of each position's second derivative per grid step, along θ (as the real part) and along φ.
    /// </summary>
    public SplitMatrix Curvatures { get; }

    public int[] CoarseTheta { get; }

    public int[] CoarsePhi { get; }

    /// <summary>The adjoint of the coarse rows of <see cref="Phi"/>.</summary>
    public SplitMatrix CoarsePhiAdjoint { get; }

    private static int[] CoarseIndices(double extent, int size)
    {
        int step = (int)Math.Clamp(CoarseCellInBeams * size / 2 / extent + 1e-9, 1, size - 1);
        return [.. Enumerable.Range(0, (size - 2) / step + 1).Select(i => i * step), size - 1];
    }
}
