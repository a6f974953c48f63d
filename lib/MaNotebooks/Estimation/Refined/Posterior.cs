using System.Diagnostics.CodeAnalysis;
using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// How unsure a fit is of h at any pair, to first order in its parameters. The diffuse part leaves k(x, x) − kᴴ K⁻¹ k
/// there. The paths add bᴴ F⁻¹ b, where F is their Fisher information, and b their derivatives less what the diffuse
/// part makes up for.
/// </summary>
[SuppressMessage("Design", "CA1001",
    Justification = "It lives as long as its result, and a matrix need not go back to its pool.")]
internal sealed class Posterior
{
    /// <summary>Pairs are answered this many at a time, which bounds the memory.</summary>
    public const int Block = 64;

    private readonly ToneFit fit;
    private readonly Sensitivity slopes;

    // U⁻ᴴ [A, D] at the pilots, if there is a diffuse part.
    private readonly SplitMatrix? whitened;

    // The Cholesky factor of σ² F, if it has one.
    private readonly SplitMatrix information;
    private readonly bool isFactored;

    public Posterior(ToneFit fit)
    {
        const double Rounding = 1e-12;
        this.fit = fit;
        slopes = new Sensitivity(fit.Paths, fit.Gains, fit.Data.Regions);
        if (fit.Data.Whitener is { } whitener)
        {
            whitened = slopes.At(fit.Data.Pairs);
            whitener.Whiten(whitened);
        }

        using SplitMatrix gram = fit.Data.Gram(fit.Paths, slopes);
        foreach (var (i, prior) in fit.Priors(slopes).Index())
            gram[i, i] = gram[i, i] * (1 + Rounding) + prior;

        information = slopes.RealGram(gram);
        information.Scale(2);
        isFactored = Hermitian.Eliminate(information, information.Rows);
    }

    /// <summary>
    /// The variance of h at pairs that are measured from the regions' centres, in units of the pilots' power.
    /// </summary>
    public double[] Variances(IEnumerable<PositionPair> pairs) =>
        isFactored ? [.. pairs.Chunk(Block).SelectMany(OfBlock)] : [.. pairs.Select(_ => 1.0)];

    private double[] OfBlock(PositionPair[] pairs)
    {
        using SplitMatrix derivatives = slopes.At(pairs);
        double[] ofDiffuse = fit.Data.Whitener is { } whitener
            ? LeftByDiffuse(whitener, pairs, derivatives)
            : new double[pairs.Length];

        (int Column, Complex Factor)[] unknowns = slopes.RealUnknowns();
        using var columns = new SplitMatrix(unknowns.Length, pairs.Length);
        for (int i = 0; i < unknowns.Length; i++)
        {
            for (int pair = 0; pair < pairs.Length; pair++)
                columns[i, pair] = unknowns[i].Factor * derivatives[pair, unknowns[i].Column];
        }

        Triangular.ForwardSubstitute(information, columns);
        return [.. ofDiffuse.Zip(columns.ColumnPowers(), (diffuse, paths) => fit.Noise * (diffuse + paths))];
    }

    // In units of the noise. It also takes from the derivatives what the diffuse part would make up for.
    private double[] LeftByDiffuse(NoiseWhitener whitener, PositionPair[] pairs, SplitMatrix derivatives)
    {
        DiffusePart diffuse = whitener.Diffuse;
        using SplitMatrix cross = ScatteringCovariance.Of(diffuse, fit.Data.Pairs, pairs);
        cross.Scale(-1 / diffuse.Noise);
        whitener.Whiten(cross);

        Products.AddAdjointProduct(cross, whitened!, fit.Data.Count, derivatives);
        return [.. cross.ColumnPowers().Select(known => Math.Max(0, diffuse.Power / diffuse.Noise - known))];
    }
}
