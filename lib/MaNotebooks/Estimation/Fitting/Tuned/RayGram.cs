using System.Runtime.CompilerServices;

namespace MaNotebooks.Estimation.Fitting;

/// <summary>
/// The Gram matrix of many plane rays with their derivatives. Each column is a ray's wave times 1 or a coordinate, so
/// the 25 entries of two rays are sums of one complex product under 15 real weights. That is a third of the arithmetic
/// of taking them one by one.
/// </summary>
internal static class RayGram
{
    // With fewer rays or axes, the plain way is as quick.
    private const int FewestRays = 10, FewestAxes = 3;
    private const int Factors = 5, Weights = Factors * (Factors + 1) / 2;

    public static bool Suits(PathSet paths, Sensitivity slopes) =>
        paths.IsPlane && paths.Links.Length >= FewestRays && slopes.Parameters.Length >= FewestAxes * paths.Links.Length
        && paths.Departures.Length == paths.Links.Length && paths.Arrivals.Length == paths.Links.Length
        && paths.Links.Index().All(link => link.Item == new Link(link.Index, link.Index));

    /// <summary>The upper triangle, with the columns of <see cref="PilotColumns"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SplitMatrix Of(PathSet paths, Sensitivity slopes, ReadOnlySpan<Pilot> pilots, double scale)
    {
        // The values count as one more ray, which has no derivatives.
        int waves = paths.Links.Length + 1, capacity = PairBlock.CapacityFor(pilots.Length, waves);
        using var columns = new PilotColumns(paths, null, capacity);
        using SplitMatrix weights = new(capacity + Simd.Line, Weights), sums = new(waves * (waves + 1) / 2, Weights);
        using SplitMatrix conjugate = new(1, capacity), products = SplitMatrix.Uncleared(waves, capacity);
        for (int start = 0; start < pilots.Length; start += capacity)
        {
            columns.Write(pilots.Slice(start, Math.Min(capacity, pilots.Length - start)), scale);
            WriteWeights(columns.Block, weights);
            for (int left = 0, row = 0; left < waves; row += waves - left++)
            {
                conjugate.Clear();
                LongRows.Add(conjugate.From(0), 1, columns.Rows.From(left), columns.Length);
                conjugate.Conjugate();
                for (int right = left; right < waves; right++)
                {
                    LongRows.Multiply(
                        products.From(right - left), conjugate.From(0), columns.Rows.From(right), columns.Length);
                }

                var shape = new ProductShape(waves - left, Weights, columns.Length);
                Products.AddReal(products.From(0), weights.From(0), sums.From(row), shape);
                Products.AddReal(products.From(0).Swapped, weights.From(0), sums.From(row).Swapped, shape);
            }
        }

        return Assembled(sums, slopes);
    }

    // Factor 0 is one, and the others are the four coordinates.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WeightOf(int a, int b) => a >= b ? a * (a + 1) / 2 + b : b * (b + 1) / 2 + a;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteWeights(PairBlock block, SplitMatrix weights)
    {
        Span<double> all = weights.Re;
        for (int a = 0; a < Factors; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                Span<double> first = a == 0 ? block.Presence : block.Axis(a - 1);
                Span<double> second = b == 0 ? block.Presence : block.Axis(b - 1);
                for (int m = 0, at = WeightOf(a, b); m < block.Padded; m++, at += weights.Stride)
                    all[at] = first[m] * second[m];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SplitMatrix Assembled(SplitMatrix sums, Sensitivity slopes)
    {
        int waves = slopes.Links + 1;
        var columns = new (int Wave, int Factor, Complex Gain)[slopes.Columns + 1];
        for (int ray = 0; ray < slopes.Links; ray++)
            columns[ray] = (ray, 0, 1);
        foreach (var (i, angle) in slopes.Parameters.Index())
        {
            columns[slopes.Links + i] =
                (angle.Path, 1 + angle.Axis, slopes.Gains[angle.Path] * new Complex(0, Math.Tau));
        }

        columns[^1] = (slopes.Links, 0, 1);

        var gram = new SplitMatrix(columns.Length, columns.Length);
        for (int i = 0; i < columns.Length; i++)
        {
            var (left, a, leftGain) = columns[i];
            for (int k = i; k < columns.Length; k++)
            {
                var (right, b, rightGain) = columns[k];
                var (low, high) = left <= right ? (left, right) : (right, left);
                Complex sum = sums[low * waves - low * (low + 1) / 2 + high, WeightOf(a, b)];
                gram[i, k] = Complex.Conjugate(leftGain) * rightGain * (left <= right ? sum : Complex.Conjugate(sum));
            }
        }

        return gram;
    }
}
