namespace MaNotebooks.Estimation.Fitting;

/// <summary>
/// The likeliest gains in y = A g + n, where gain i is Gaussian with the variance σ² / λᵢ beforehand. The ridges λ keep
/// waves that nearly coincide from cancelling with huge gains. With Λ = diag(λ), y has the covariance σ² K = σ² (I + A
/// Λ⁻¹ Aᴴ).
/// </summary>
/// <param name="Gains">g = (AᴴA + Λ)⁻¹ Aᴴ y.</param>
/// <param name="Misfit">yᴴ K⁻¹ y = ‖y − A g‖² + gᴴ Λ g.</param>
/// <param name="LogDeterminant">log det K = log det(AᴴA + Λ) − log det Λ.</param>
internal sealed record RidgeRegression(Complex[] Gains, double Misfit, double LogDeterminant)
{
    /// <summary>
    /// From the Gram matrix of [A, y], which is left factored. Null if rounding has made it singular.
    /// </summary>
    public static RidgeRegression? Solve(SplitMatrix gram, double[] ridges)
    {
        if (!EliminateGains(gram, ridges))
            return null;

        int count = ridges.Length;
        double logDeterminant = 0;
        for (int i = 0; i < count; i++)
            logDeterminant += Math.Log(gram[i, i].Power() / ridges[i]);

        Complex[] gains = Hermitian.BackSubstitute(gram, count, count);
        return new(gains, Math.Max(0, gram[count, count].Real), logDeterminant);
    }

    /// <summary>
    /// Factors the leading block AᴴA + Λ of the Gram matrix of [A, B], in place. That leaves Bᴴ K⁻¹ B in the trailing
    /// block: what remains of B's columns once the gains have explained all that they can.
    /// </summary>
    public static bool EliminateGains(SplitMatrix gram, double[] ridges)
    {
        for (int i = 0; i < ridges.Length; i++)
            gram[i, i] += ridges[i];
        return Hermitian.Eliminate(gram, ridges.Length);
    }

    /// <summary>
    /// From that factor: the fit's variance over σ² at each pair, which is aᵀ (AᴴA + Λ)⁻¹ a* for the waves a there.
    /// </summary>
    public static double[] Variances(SplitMatrix factor, PathSet waves, IEnumerable<PositionPair> pairs)
    {
        const int Block = 128;
        using var writer = new KroneckerRows(waves);

        double[] OfBlock(PositionPair[] block)
        {
            int links = waves.Links.Length;
            using SplitMatrix rows = new(block.Length, links), columns = new(links, block.Length);
            foreach (var (i, pair) in block.Index())
                writer.Write(rows, i, pair);
            columns.CopyAdjointOf(rows);
            Triangular.ForwardSubstitute(factor, columns);
            return columns.ColumnPowers();
        }

        return [.. pairs.Chunk(Block).SelectMany(OfBlock)];
    }
}
