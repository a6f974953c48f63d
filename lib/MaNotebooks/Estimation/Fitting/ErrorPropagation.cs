namespace MaNotebooks.Estimation.Fitting;

/// <summary>
/// Carries noise on the measurements through to error in the estimate, to first order: tr(F⁻¹ G). F is the Fisher
/// information of the real unknowns, and G is the mean Gram matrix of their derivatives where the channel is wanted.
/// </summary>
internal static class ErrorPropagation
{
    // Unknowns that duplicate each other make F and G singular together, and a ridge gives them no weight.
    private const double SmallestRidge = 1e-13, LargestRidge = 1e-6, RidgeStep = 100;

    /// <summary>The mean of |error|² over the regions at one tone, for unit noise variance.</summary>
    /// <param name="paths">The ends and links.</param>
    /// <param name="gains">The gains, with phases at the regions' centres.</param>
    /// <param name="pilots">Where the pilots are, measured from the centres.</param>
    /// <param name="regions">The regions; only their sizes matter.</param>
    /// <param name="priors">
    /// What priors add to the pilots' Gram matrix. Without them, the result is the Cramér-Rao bound.
    /// </param>
    public static double PerUnitNoise(
        PathSet paths, Complex[] gains, IReadOnlyList<Pilot> pilots, RegionPair regions, double[]? priors = null)
    {
        var slopes = new Sensitivity(paths, gains, regions);
        using SplitMatrix measured = NormalEquations.WithValues(paths, pilots, slopes: slopes);
        using SplitMatrix wanted = RegionGram.Of(slopes, regions);
        return PerUnitNoise(slopes, measured, pilots.Count, wanted, priors);
    }

    /// <summary>
    /// The same for any measurements. It is infinite if they leave part of the channel open, and there is no prior.
    /// </summary>
    /// <param name="slopes">The unknowns.</param>
    /// <param name="measured">The Gram matrix of their derivatives, summed over the measurements.</param>
    /// <param name="count">The number of measurements.</param>
    /// <param name="wanted">Its mean where the channel is wanted.</param>
    /// <param name="priors">What priors add to the diagonal of <paramref name="measured"/>.</param>
    public static double PerUnitNoise(
        Sensitivity slopes, SplitMatrix measured, int count, SplitMatrix wanted, double[]? priors)
    {
        for (int i = 0; i < priors?.Length; i++)
            measured[i, i] += priors[i];

        using SplitMatrix information = slopes.RealGram(measured), weights = slopes.RealGram(wanted);
        Balance(information, weights, count);
        for (double ridge = SmallestRidge * information.Rows; ridge < LargestRidge; ridge *= RidgeStep)
        {
            double trace = Trace(information, weights, ridge);
            if (!(trace >= 0))
                continue;

            // What only the ridge holds in place shrinks as the ridge grows.
            bool isOpen =
                priors is null && trace > Math.Sqrt(RidgeStep) * Trace(information, weights, RidgeStep * ridge);
            return isOpen ? double.PositiveInfinity : trace;
        }

        return double.PositiveInfinity;
    }

    // Seconds and cosines differ by nine orders of magnitude. The trace does not depend on the unknowns' units.
    private static void Balance(SplitMatrix information, SplitMatrix weights, int count)
    {
        double Size(int i) => Math.Sqrt(information[i, i].Real + count * weights[i, i].Real + 1e-300);
        double[] sizes = [.. Enumerable.Range(0, information.Rows).Select(Size)];
        for (int i = 0; i < sizes.Length; i++)
        {
            for (int k = 0; k < sizes.Length; k++)
            {
                information[i, k] = information[i, k].Real / sizes[i] / sizes[k];
                weights[i, k] = weights[i, k].Real / sizes[i] / sizes[k];
            }
        }
    }

    // F is twice the real Gram matrix, at unit noise variance.
    private static double Trace(SplitMatrix information, SplitMatrix weights, double ridge)
    {
        using SplitMatrix inverse = information.Copy();
        for (int i = 0; i < inverse.Rows; i++)
            inverse[i, i] += ridge;
        return Hermitian.Invert(inverse) ? Hermitian.TraceOfProduct(inverse, weights) / 2 : double.NaN;
    }
}
