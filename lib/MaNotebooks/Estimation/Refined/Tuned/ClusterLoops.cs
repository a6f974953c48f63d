using System.Runtime.CompilerServices;

namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// A cluster's correlation between one pair and a block of others, a vector at a time. It is a real bell of the
/// distance, times the centre's wave at the one and its conjugate at the others, so no entry needs a sine.
/// <see cref="Cluster"/> is the readable version.
/// </summary>
internal static class ClusterLoops<TV, TS>
    where TV : struct
    where TS : ISimd<TV, double>
{
    /// <summary>Adds the cluster's covariance between each of some pairs and the block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Cluster cluster, PairBlock rows, SplitMatrix rowWaves,
        PairBlock columns, SplitMatrix columnWaves, SplitMatrix target)
    {
        Window<double> waves = columnWaves.From(0), axes = columns.Axes;
        TV rate = TS.All(-cluster.DecayRate);
        for (int row = 0; row < target.Rows; row++)
        {
            Complex own = cluster.Power * rowWaves[0, row];
            TV a = TS.All(own.Real), b = TS.All(own.Imaginary);
            var (x0, x1, x2, x3) = Place(rows.Axes, row);
            Window<double> sum = target.From(row);
            for (nint i = rows == columns ? row & -Simd.Line : 0, count = columns.Padded; i < count; i += TS.Width)
            {
                var (g0, g1, g2, g3) = Gaps(x0, x1, x2, x3, axes, i);
                TV bell = Exp(TS.Multiply(rate, SquaredLength(g0, g1, g2, g3)));
                TV c = TS.Load(ref waves.Re, i), d = TS.Load(ref waves.Im, i);
                TS.Store(TS.Fma(bell, TS.Fma(b, d, TS.Multiply(a, c)), TS.Load(ref sum.Re, i)), ref sum.Re, i);
                TS.Store(TS.Fma(bell, TS.Fnma(a, d, TS.Multiply(b, c)), TS.Load(ref sum.Im, i)), ref sum.Im, i);
            }
        }
    }

    /// <summary>
    /// Adds Re Σ conj(weight) ∂covariance over an upper triangle of weights: for the log of the power, and then for the
    /// shape.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddSlopes(
        Cluster cluster, PairBlock pairs, SplitMatrix pairWaves, SplitMatrix weights, Span<double> sums)
    {
        Window<double> waves = pairWaves.From(0), axes = pairs.Axes;
        TV rate = TS.All(-cluster.DecayRate);
        TV ofPower = default, ofWidth = default, of0 = default, of1 = default, of2 = default, of3 = default;
        for (int row = 0; row < weights.Rows; row++)
        {
            TV a = TS.All(pairWaves[0, row].Real), b = TS.All(pairWaves[0, row].Imaginary);
            var (x0, x1, x2, x3) = Place(axes, row);
            Window<double> weight = weights.From(row);
            for (nint i = row & -Simd.Line, count = pairs.Padded; i < count; i += TS.Width)
            {
                var (g0, g1, g2, g3) = Gaps(x0, x1, x2, x3, axes, i);
                TV exponent = TS.Multiply(rate, SquaredLength(g0, g1, g2, g3)), bell = Exp(exponent);
                TV c = TS.Load(ref waves.Re, i), d = TS.Load(ref waves.Im, i);
                TV turnRe = TS.Fma(b, d, TS.Multiply(a, c)), turnIm = TS.Fnma(a, d, TS.Multiply(b, c));
                TV u = TS.Multiply(bell, TS.Load(ref weight.Re, i)), v = TS.Multiply(bell, TS.Load(ref weight.Im, i));
                TV re = TS.Fma(v, turnIm, TS.Multiply(u, turnRe)), im = TS.Fnma(v, turnRe, TS.Multiply(u, turnIm));
                (ofPower, ofWidth) = (TS.Add(ofPower, re), TS.Fma(exponent, re, ofWidth));
                (of0, of1, of2, of3) =
                    (TS.Fma(im, g0, of0), TS.Fma(im, g1, of1), TS.Fma(im, g2, of2), TS.Fma(im, g3, of3));
            }
        }

        double turning = -Math.Tau * cluster.Unit * cluster.Power;
        sums[0] += cluster.Power * TS.Sum(ofPower);
        sums[1] += 2 * cluster.Power * TS.Sum(ofWidth);
        sums[2] += turning * TS.Sum(of0);
        sums[3] += turning * TS.Sum(of1);
        sums[4] += turning * TS.Sum(of2);
        sums[5] += turning * TS.Sum(of3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (TV, TV, TV, TV) Place(Window<double> axes, nint i) => (
        TS.Broadcast(ref axes.Re, i), TS.Broadcast(ref axes.Re, axes.RowStep + i),
        TS.Broadcast(ref axes.Re, 2 * axes.RowStep + i), TS.Broadcast(ref axes.Re, 3 * axes.RowStep + i));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (TV, TV, TV, TV) Gaps(TV x0, TV x1, TV x2, TV x3, Window<double> axes, nint i) => (
        TS.Subtract(x0, TS.Load(ref axes.Re, i)), TS.Subtract(x1, TS.Load(ref axes.Re, axes.RowStep + i)),
        TS.Subtract(x2, TS.Load(ref axes.Re, 2 * axes.RowStep + i)),
        TS.Subtract(x3, TS.Load(ref axes.Re, 3 * axes.RowStep + i)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV SquaredLength(TV a, TV b, TV c, TV d) =>
        TS.Add(TS.Fma(a, a, TS.Multiply(b, b)), TS.Fma(c, c, TS.Multiply(d, d)));

    // For exponents up to zero, to 10⁻¹⁴: a Taylor series at a 64th of the exponent, squared six times.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Exp(TV exponent)
    {
        const double Lowest = -40;
        TV x = TS.Multiply(TS.Max(exponent, TS.All(Lowest)), TS.All(1.0 / 64));
        TV sum = TS.Fma(
            x, TS.Fma(x, TS.Fma(x, TS.All(1.0 / 40320), TS.All(1.0 / 5040)), TS.All(1.0 / 720)), TS.All(1.0 / 120));
        sum = TS.Fma(x, TS.Fma(x, TS.Fma(x, sum, TS.All(1.0 / 24)), TS.All(1.0 / 6)), TS.All(0.5));
        sum = TS.Fma(x, TS.Fma(x, sum, TS.All(1)), TS.All(1));
        return ToTheEighth(ToTheEighth(sum));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV ToTheEighth(TV x)
    {
        TV square = TS.Multiply(x, x), fourth = TS.Multiply(square, square);
        return TS.Multiply(fourth, fourth);
    }
}
