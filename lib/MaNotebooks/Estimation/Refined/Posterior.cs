namespace MaNotebooks.Estimation;

/// <summary>
/// How unsure a fit is of h at any pair, to first order in its parameters. The diffuse part leaves k(x, x) − kᴴ K⁻¹ k there.
/// The paths add bᴴ F⁻¹ b, where F is their Fisher information, and b their derivatives less what the diffuse part makes up for.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "It lives as long as its result, and a matrix need not go back to its pool.")]
internal sealed class Posterior
{
    // An angle is known to lie in [-1, 1] before any pilot: a variance of 1/3.
    public const double AnglePrecision = 3;
    private const int Block = 64;

    private readonly PathFit fit;
    private readonly Sensitivity sensitivity;
    private readonly SplitMatrix? whitened;
    private readonly SplitMatrix information;
    private readonly (int Column, Complex Factor)[] realParameters;
    private readonly bool known;

    public Posterior(PathFit fit)
    {
        this.fit = fit;
        sensitivity = new Sensitivity(fit.Paths, fit.Gains, fit.Data.Regions);
        if (fit.Data.Whitener is { } background)
            background.Whiten(whitened = sensitivity.At(fit.Data.Pairs));
        using SplitMatrix gram = sensitivity.GramOver(fit.Data.Pilots, fit.Data.Whitener);
        Hermitian.Mirror(gram);
        for (int i = 0; i < sensitivity.Columns; i++)
            gram[i, i] = gram[i, i] * (1 + 1e-12) + (i < sensitivity.Links ? fit.Ridges[i] : fit.Noise * AnglePrecision / 2);

        realParameters = sensitivity.RealParameters();
        information = new SplitMatrix(realParameters.Length, realParameters.Length);
        foreach (var (i, left) in realParameters.Index())
        {
            foreach (var (k, right) in realParameters.Index())
                information[i, k] = 2 * (Complex.Conjugate(left.Factor) * right.Factor * gram[left.Column, right.Column]).Real;
        }

        known = Hermitian.Eliminate(information, realParameters.Length);
    }

    /// <summary>The variance of h at pairs that are measured from the regions' centres, in units of the pilots' power.</summary>
    public double[] Variances(IEnumerable<PositionPair> pairs) => [.. pairs.Chunk(Block).SelectMany(OfBlock)];

    private double[] OfBlock(PositionPair[] pairs)
    {
        using SplitMatrix slopes = sensitivity.At(pairs);
        double[] variances = fit.Data.Whitener is { } background ? LeftByDiffuse(background, pairs, slopes) : new double[pairs.Length];
        using var columns = new SplitMatrix(realParameters.Length, pairs.Length);
        for (int i = 0; i < realParameters.Length; i++)
        {
            for (int x = 0; x < pairs.Length; x++)
                columns[i, x] = realParameters[i].Factor * slopes[x, realParameters[i].Column];
        }

        Triangular.ForwardSubstitute(information, columns);
        return [.. variances.Zip(columns.ColumnPowers(), (variance, ofPaths) => known ? fit.Noise * (variance + ofPaths) : 1)];
    }

    // In units of the noise. It also takes from the slopes what the diffuse part would make up for.
    private double[] LeftByDiffuse(NoiseWhitener background, PositionPair[] pairs, SplitMatrix slopes)
    {
        DiffusePart diffuse = background.Diffuse;
        using SplitMatrix cross = ScatteringCovariance.Of(diffuse, fit.Data.Pairs, pairs);
        for (int i = 0; i < cross.Rows; i++)
            Lanes.ScaleRow(cross, i, -1 / diffuse.Noise);

        background.Whiten(cross);
        Products.AddAdjointProduct(cross, whitened!, fit.Data.Count, slopes);
        return [.. cross.ColumnPowers().Select(known => Math.Max(0, diffuse.Power / diffuse.Noise - known))];
    }
}
