using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// The covariance C = I + D / σ² of a diffuse part and the noise at the pilots, factored as UᴴU.
/// Multiplying by U⁻ᴴ makes them white, so the paths are then fitted just as they are in plain noise.
/// </summary>
internal sealed class NoiseWhitener
{
    private readonly SplitMatrix factor;

    private NoiseWhitener(DiffusePart diffuse, SplitMatrix factor, double shapePenalty)
    {
        (Diffuse, this.factor) = (diffuse, factor);
        Penalty = Hermitian.LogDeterminant(factor, factor.Rows) + shapePenalty;
    }

    public DiffusePart Diffuse { get; }

    /// <summary>What it adds to the negative log evidence: log det C, and the Occam penalty of its shapes.</summary>
    public double Penalty { get; }

    /// <summary>Null if rounding has left the covariance without a factor.</summary>
    public static NoiseWhitener? Of(DiffusePart diffuse, Observations data) =>
        Of(diffuse, data, ScatteringCovariance.Of(diffuse, data.Pairs, data.Pairs));

    /// <summary>The same, from the upper triangle of D, which it takes over.</summary>
    public static NoiseWhitener? Of(DiffusePart diffuse, Observations data, SplitMatrix covariance)
    {
        for (int i = 0; i < data.Count; i++)
        {
            Lanes.ScaleRow(covariance, i, 1 / diffuse.Noise, fromColumn: i);
            covariance[i, i] += 1;
        }

        return Hermitian.Eliminate(covariance, data.Count) ? new(diffuse, covariance, diffuse.Penalty(data)) : null;
    }

    /// <summary>
    /// The upper triangle of Bᴴ C⁻¹ B, where B holds the paths' waves, any derivatives, and the values.
    /// </summary>
    public SplitMatrix Gram(PathSet paths, Pilot[] pilots, Sensitivity? slopes)
    {
        using var columns = new PilotColumns(paths, slopes, pilots.Length);
        columns.Write(pilots, scale: 1);
        using var matrix = new SplitMatrix(pilots.Length, columns.Rows.Rows);
        matrix.CopyTransposeOf(columns.Rows);
        Whiten(matrix);

        var gram = new SplitMatrix(matrix.Columns, matrix.Columns);
        Products.AddUpperGram(matrix, matrix.Rows, gram);
        return gram;
    }

    /// <summary>Multiplies by U⁻ᴴ, in place.</summary>
    public void Whiten(SplitMatrix columns) => Triangular.ForwardSubstitute(factor, columns);

    /// <summary>C⁻¹ times a vector.</summary>
    public Complex[] Solve(Complex[] values) => Triangular.Solve(factor, values);

    /// <summary>
    /// C⁻¹ r, at the power of r: a residual with what the diffuse part expects played down. New paths are sought in
    /// this.
    /// </summary>
    public Complex[] Unexpected(Complex[] residual)
    {
        Complex[] weights = Solve(residual);
        double scale =
            Math.Sqrt(residual.Sum(value => value.Power()) / (weights.Sum(value => value.Power()) + double.Epsilon));
        return [.. weights.Select(weight => weight * scale)];
    }

    /// <summary>Lets the next whitener use this one's memory. Only for one that nothing else refers to.</summary>
    public void Release() => factor.Dispose();
}
