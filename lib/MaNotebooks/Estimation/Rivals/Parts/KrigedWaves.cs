using System.Diagnostics.CodeAnalysis;
using MaNotebooks.Estimation.Fitting;
using MaNotebooks.Estimation.Refined;

namespace MaNotebooks.Estimation.Rivals;

/// <summary>
/// Kriging's estimate kᵀ K⁻¹ y as plane waves, to be saved and used like any channel. It is factored once for the
/// pilots' positions, and then serves any values there.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "It lives as long as its result.")]
internal sealed class KrigedWaves
{
    private const int MostWavesWhenBothMove = 400, MostUnknowns = 4_000;

    private readonly KrigingKernel kernel;
    private readonly DiffuseWaves field;
    private readonly double noise;

    // The same estimate has one unknown a wave, or one a pilot. The fewer are solved for.
    private readonly bool isThroughWaves;

    // Of AᴴA + Λ through the waves, and of K through the pilots.
    private readonly SplitMatrix factor;

    /// <summary>For a kernel, and the noise's power over the field's.</summary>
    public KrigedWaves(Observations data, KrigingKernel kernel, double noise)
    {
        RegionPair regions = data.Spanned;
        int most = regions.BothMove ? MostWavesWhenBothMove : Limits.ChannelPaths;
        (Data, this.kernel, this.noise) = (data, kernel, noise);
        field = new DiffuseWaves(kernel.Waves(regions.Tx, most), kernel.Waves(regions.Rx, most));
        Waves = field.After(new PathSet([], [], []));
        Require.That(Math.Min(field.Links, data.Count) <= MostUnknowns,
            Invariant($"With both antennas moving, kriging takes at most {MostUnknowns:N0} pilots, ")
            + Invariant($"but there are {data.Count:N0}. Use fewer, or the refined method."));

        // K is made from the waves themselves, because large weights would magnify any gap between the two.
        isThroughWaves = field.Links <= data.Count;
        factor = isThroughWaves ? NormalEquations.Gram(Waves, data.Pairs) : field.Covariance(data.Pairs);
        IEnumerable<double> ridges = isThroughWaves
            ? field.Variances.Select(variance => Math.Max(noise / variance, Ridge.LeastNoise * data.Count))
            : Enumerable.Repeat(noise, data.Count);
        RidgeRegression.EliminateGains(factor, [.. ridges]);
    }

    public Observations Data { get; }

    public PathSet Waves { get; }

    /// <summary>The same kernel and noise level, on other pilots.</summary>
    public KrigedWaves On(Observations others) => new(others, kernel, noise);

    /// <summary>The waves' gains, for some values at the pilots' positions.</summary>
    public Complex[] Gains(Complex[] values) => isThroughWaves
        ? Triangular.Solve(factor, [.. field.Correlations(Data.Pairs, values)])
        : [.. field.Gains(Data.Pairs, Triangular.Solve(factor, values))];

    /// <summary>
    /// The posterior variance at some pairs, over the noise's. At a pilot it is that pilot's leverage: the share of its
    /// own value in the estimate there.
    /// </summary>
    public double[] Variances(PositionPair[] pairs)
    {
        const int Block = 1024;
        return isThroughWaves
            ? RidgeRegression.Variances(factor, Waves, pairs)
            : [.. pairs.Chunk(Block).SelectMany(VariancesThroughPilots)];
    }

    // k(x, x) − kᴴ K⁻¹ k.
    private IEnumerable<double> VariancesThroughPilots(PositionPair[] pairs)
    {
        using SplitMatrix cross = field.Covariance(Data.Pairs, pairs);
        Triangular.ForwardSubstitute(factor, cross);
        double prior = field.Variances.Sum();
        return cross.ColumnPowers().Select(known => Math.Max(0, prior - known) / noise);
    }
}
