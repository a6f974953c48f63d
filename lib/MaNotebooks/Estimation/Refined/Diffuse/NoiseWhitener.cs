namespace MaNotebooks.Estimation;

/// <summary>
/// The covariance C = I + D / σ² of a diffuse part and the noise at the pilots, factored as UᴴU.
/// Multiplying by U⁻ᴴ makes them white, so the paths are then fitted just as they are in plain noise.
/// </summary>
internal sealed class NoiseWhitener
{
    private readonly SplitMatrix factor;

    private NoiseWhitener(DiffusePart diffuse, SplitMatrix factor, double price)
    {
        (Diffuse, this.factor) = (diffuse, factor);
        Cost = price + Enumerable.Range(0, factor.Rows).Sum(i => Math.Log(factor[i, i].Power()));
    }

    public DiffusePart Diffuse { get; }

    /// <summary>What it adds to a fit's cost: log det C, and the price of its shapes.</summary>
    public double Cost { get; }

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

        return Hermitian.Eliminate(covariance, data.Count) ? new(diffuse, covariance, diffuse.Price(data)) : null;
    }

    /// <summary>
    /// The upper triangle of Aᴴ C⁻¹ A, or of AᴴA where there is no background. The columns of A are the paths' waves,
    /// any derivatives, and the values.
    /// </summary>
    public static SplitMatrix UpperGram(NoiseWhitener? background, PathSet paths, IReadOnlyList<Pilot> pilots, Sensitivity? slopes = null)
    {
        if (background is null)
            return NormalEquations.WithValues(paths, pilots, slopes: slopes);
        using var columns = new PilotColumns(paths, slopes, pilots.Count);
        columns.Write(pilots.AsSpan(), scale: 1);
        using var matrix = new SplitMatrix(pilots.Count, columns.Rows.Rows);
        matrix.CopyTransposeOf(columns.Rows);
        background.Whiten(matrix);
        var gram = new SplitMatrix(matrix.Columns, matrix.Columns);
        Products.AddUpperGram(matrix, matrix.Rows, gram);
        return gram;
    }

    /// <summary>Lets the next background use this one's memory. Only for one that nothing else refers to.</summary>
    public void Release() => factor.Dispose();

    /// <summary>Multiplies by U⁻ᴴ, in place.</summary>
    public void Whiten(SplitMatrix columns) => Triangular.ForwardSubstitute(factor, columns);

    /// <summary>C⁻¹ times a vector.</summary>
    public Complex[] Solve(Complex[] values) => Triangular.Solve(factor, values);
}
