using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// The posterior of waves whose gains are Gaussian, in white noise. The waves may far outnumber the pilots, since it is
/// solved through the pilots' covariance C = A diag(variances) Aᴴ + σ² I.
/// </summary>
internal sealed class GaussianWaves
{
    private readonly Observations data;
    private readonly double[] variances;
    private readonly double noise;

    public GaussianWaves(Observations data, PathSet waves, double[] variances, double noise)
    {
        (this.data, Waves, this.variances, this.noise) = (data, waves, variances, noise);
        using SplitMatrix columns = Columns(data.Pairs);
        using SplitMatrix? factor = Factor(columns);
        (Gains, Settled) = (new Complex[variances.Length], new double[variances.Length]);
        if (factor is null)
            return;

        Complex[] values = data.Values();
        Unexpected = Triangular.Solve(factor, values);
        double misfit = values.Zip(Unexpected, (value, solved) => (Complex.Conjugate(value) * solved).Real).Sum();
        NegLogEvidence = Evidence.NegativeLog(data.Count, misfit, Hermitian.LogDeterminant(factor, data.Count));

        // A wave a has the gain (its variance) aᴴ C⁻¹ y, which is settled by (its variance) aᴴ C⁻¹ a.
        using var correlations = new SplitMatrix(1, variances.Length);
        for (int row = 0; row < data.Count; row++)
            Lanes.AddRow(correlations, 0, Complex.Conjugate(Unexpected[row]), columns, row);
        Triangular.ForwardSubstitute(factor, columns);
        double[] energies = columns.ColumnPowers();
        for (int wave = 0; wave < variances.Length; wave++)
        {
            Gains[wave] = variances[wave] * Complex.Conjugate(correlations[0, wave]);
            Settled[wave] = variances[wave] * energies[wave];
        }
    }

    public PathSet Waves { get; }

    public Complex[] Gains { get; }

    /// <summary>
    /// For each wave, how far the pilots have settled its gain. The sum counts the gains that were fitted.
    /// </summary>
    public double[] Settled { get; }

    /// <summary>With the variances taken as known. Infinite if C cannot be factored.</summary>
    public double NegLogEvidence { get; } = double.PositiveInfinity;

    /// <summary>tr C⁻¹, which is aᴴ C⁻¹ a for a wave that is unlike all of these.</summary>
    public double Precision => (data.Count - Settled.Sum()) / noise;

    /// <summary>C⁻¹ y, which is the residual over σ².</summary>
    public Complex[] Unexpected { get; } = [];

    /// <summary>The posterior variance of h, at pairs that are measured from the regions' centres.</summary>
    public double[] Variances(IReadOnlyList<PositionPair> pairs)
    {
        const int Block = 256;
        using SplitMatrix columns = Columns(data.Pairs), factor = Factor(columns)!;
        Triangular.ForwardSubstitute(factor, columns);
        double prior = variances.Sum();
        double[] Known(PositionPair[] block)
        {
            using SplitMatrix wanted = Columns(block), weighted = Weighted(wanted, 1);
            using var known = new SplitMatrix(data.Count, block.Length);
            Products.Multiply(columns, weighted, known);
            return known.ColumnPowers();
        }

        return [.. pairs.Chunk(Block).SelectMany(Known).Select(known => Math.Max(0, prior - known))];
    }

    // U, where C = UᴴU. Null if rounding has left C without one.
    private SplitMatrix? Factor(SplitMatrix columns)
    {
        using SplitMatrix rooted = Weighted(columns, exponent: 0.5);
        var covariance = new SplitMatrix(data.Count, data.Count);
        Products.AddUpperGram(rooted, variances.Length, covariance);
        for (int i = 0; i < data.Count; i++)
            covariance[i, i] += noise;
        if (Hermitian.Eliminate(covariance, data.Count))
            return covariance;

        covariance.Dispose();
        return null;
    }

    // One row a pair, and one column a wave.
    private SplitMatrix Columns(PositionPair[] pairs)
    {
        using var rows = new KroneckerRows(Waves);
        var columns = new SplitMatrix(pairs.Length, variances.Length);
        for (int row = 0; row < pairs.Length; row++)
            rows.Write(columns, row, pairs[row]);
        return columns;
    }

    // The adjoint of such columns, with each wave times a power of its variance.
    private SplitMatrix Weighted(SplitMatrix columns, double exponent)
    {
        var adjoint = new SplitMatrix(columns.Columns, columns.Rows);
        adjoint.CopyAdjointOf(columns);
        for (int wave = 0; wave < variances.Length; wave++)
            Lanes.ScaleRow(adjoint, wave, Math.Pow(variances[wave], exponent));
        return adjoint;
    }
}
