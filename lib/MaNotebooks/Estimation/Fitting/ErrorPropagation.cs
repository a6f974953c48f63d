namespace MaNotebooks.Estimation;

/// <summary>
/// Carries noise on the pilots through to error over the regions, to first order: tr(F⁻¹ G), where F is the Fisher
/// information of the real parameters and G is the mean Gram matrix of their derivatives over the regions.
/// </summary>
internal static class ErrorPropagation
{
    // Parameters that duplicate each other make F and G singular together, and a ridge gives them no weight.
    private const double Ridge = 1e-13;

    /// <summary>The mean of |error|² over the regions for unit noise variance; infinite if the pilots leave part of the channel open.</summary>
    /// <param name="paths">The angles and links.</param>
    /// <param name="gains">The gains, with phases at the regions' centres.</param>
    /// <param name="pilots">Where the pilots are, measured from the centres.</param>
    /// <param name="regions">The regions; only their sizes matter.</param>
    /// <param name="prior">If given, the information that a prior adds on each link's gain, and on any angle.</param>
    public static double PerUnitNoise(PathSet paths, Complex[] gains, IReadOnlyList<Pilot> pilots,
        RegionPair regions, (double[] Links, double Angles)? prior = null)
    {
        var sensitivity = new Sensitivity(paths, gains, regions);
        using SplitMatrix atPilots = sensitivity.GramOver(pilots), overRegions = RegionGram(sensitivity, paths, regions);
        Hermitian.Mirror(atPilots);
        for (int i = 0; prior is { } known && i < sensitivity.Columns; i++)
            atPilots[i, i] += i < sensitivity.Links ? known.Links[i] : known.Angles;

        (int Column, Complex Factor)[] real = sensitivity.RealParameters();
        double[] sizes = [.. real.Select(p =>
            Math.Sqrt(atPilots[p.Column, p.Column].Real + pilots.Count * overRegions[p.Column, p.Column].Real + 1e-300))];
        SplitMatrix OfRealParameters(SplitMatrix gram, double ridge)
        {
            var result = new SplitMatrix(real.Length, real.Length);
            for (int i = 0; i < real.Length; i++)
            {
                for (int k = 0; k < real.Length; k++)
                {
                    result[i, k] = (Complex.Conjugate(real[i].Factor) * real[k].Factor * gram[real[i].Column, real[k].Column]).Real
                        / sizes[i] / sizes[k] + (i == k ? ridge : 0);
                }
            }

            return result;
        }

        using SplitMatrix weight = OfRealParameters(overRegions, 0);
        double Trace(double ridge)
        {
            using SplitMatrix information = OfRealParameters(atPilots, ridge);
            return Hermitian.Invert(information) ? Hermitian.TraceOfProduct(information, weight) / 2 : double.NaN;
        }

        // What only the ridge holds in place grows as the ridge shrinks.
        for (double ridge = Ridge * real.Length; ridge < 1e-6; ridge *= 100)
        {
            double trace = Trace(ridge);
            if (trace >= 0)
                return prior is null && trace > 10 * Trace(100 * ridge) ? double.PositiveInfinity : trace;
        }

        return double.PositiveInfinity;
    }

    private static SplitMatrix RegionGram(Sensitivity sensitivity, PathSet paths, RegionPair regions)
    {
        Complex[][][][] moments = [.. Enumerable.Range(0, 4).Select(axis => AxisMoments(paths, regions, axis))];
        var terms = sensitivity.Terms().ToArray();
        var gram = new SplitMatrix(sensitivity.Columns, sensitivity.Columns);
        foreach (var left in terms)
        {
            foreach (var right in terms)
            {
                Complex product = Complex.Conjugate(left.Factor) * right.Factor;
                for (int axis = 0; axis < 4; axis++)
                {
                    var (i, k) = axis < 2 ? (left.Link.Departure, right.Link.Departure) : (left.Link.Arrival, right.Link.Arrival);
                    product *= moments[axis][i][k][(left.Axis == axis ? 1 : 0) + (right.Axis == axis ? 1 : 0)];
                }

                gram[left.Column, right.Column] += product;
            }
        }

        return gram;
    }

    private static Complex[][][] AxisMoments(PathSet paths, RegionPair regions, int axis)
    {
        Side side = axis < 2 ? Side.Transmit : Side.Receive;
        int cells = axis % 2 == 0 ? regions.On(side).CellCounts.X : regions.On(side).CellCounts.Y;
        double[] rates = [.. paths.On(side).Select(angle => (axis < 2 ? 1 : -1) * (axis % 2 == 0 ? angle.Theta : angle.Phi))];
        return [.. rates.Select(left => rates.Select(right => RegionAverage.Moments(right - left, regions.Extent(axis), cells)).ToArray())];
    }
}
