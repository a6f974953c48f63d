namespace MaNotebooks.Estimation.Fitting;

/// <summary>The Gram matrix of [A, D] at one tone, in the mean over the regions.</summary>
internal static class RegionGram
{
    /// <summary>
    /// Enough random pairs for a mean that has no closed form to be good to a few tenths of a decibel.
    /// </summary>
    public const int SamplePairs = 256;

    /// <summary>
    /// Pairs that stand for the whole regions, measured from their centres. They are always the same.
    /// </summary>
    public static PositionPair[] Sample(RegionPair regions, int count = SamplePairs)
    {
        PositionPair[] pairs = PilotPlan.Draw(count, regions, new SeededRandom(0, Purpose.Trial));
        return [.. pairs.Select(pair => pair.RelativeTo(regions.Centre))];
    }

    /// <summary>At least its upper triangle. It is exact for plane waves, and from a sample for curved ones.</summary>
    public static SplitMatrix Of(Sensitivity slopes, RegionPair regions)
    {
        if (slopes.Paths.IsPlane)
            return OfPlaneWaves(slopes, regions);

        // A bound is quoted to a tenth of a decibel, which takes a larger sample.
        Pilot[] sample = [.. Sample(regions, 16 * SamplePairs).Select(pair => new Pilot(pair.Tx, pair.Rx, 0))];
        SplitMatrix gram = NormalEquations.WithValues(slopes.Paths, sample, slopes: slopes);
        gram.Scale(1.0 / sample.Length);
        return gram;
    }

    // A plane wave is a product over the four axes, and so is the mean of any two terms.
    private static SplitMatrix OfPlaneWaves(Sensitivity slopes, RegionPair regions)
    {
        Complex[][][][] moments = [.. Enumerable.Range(0, 4).Select(axis => Moments(slopes.Paths, regions, axis))];
        Term[] terms = [.. Terms(slopes)];
        var gram = new SplitMatrix(slopes.Columns, slopes.Columns);
        foreach (Term left in terms)
        {
            foreach (Term right in terms)
            {
                Complex product = Complex.Conjugate(left.Factor) * right.Factor;
                for (int axis = 0; axis < 4; axis++)
                {
                    var side = (Side)(axis / 2);
                    int order = (left.Axis == axis ? 1 : 0) + (right.Axis == axis ? 1 : 0);
                    product *= moments[axis][left.Link.On(side)][right.Link.On(side)][order];
                }

                gram[left.Column, right.Column] += product;
            }
        }

        return gram;
    }

    private static IEnumerable<Term> Terms(Sensitivity slopes)
    {
        foreach (var (index, link) in slopes.Paths.Links.Index())
        {
            yield return new(index, link, Complex.One, Axis: -1);
            foreach (var (i, angle) in slopes.Parameters.Index()
                .Where(entry => entry.Item.Path == link.On(entry.Item.Side)))
            {
                var turn = new Complex(0, angle.Side == Side.Transmit ? Math.Tau : -Math.Tau);
                yield return new(slopes.Links + i, link, slopes.Gains[index] * turn, angle.Axis);
            }
        }
    }

    // For each two paths, the means of 1, x and x² times the one's conjugate wave and the other's wave, along one axis.
    private static Complex[][][] Moments(PathSet paths, RegionPair regions, int axis)
    {
        var side = (Side)(axis / 2);
        bool alongX = axis % 2 == 0;
        int cells = alongX ? regions.On(side).CellCounts.X : regions.On(side).CellCounts.Y;
        double sign = side == Side.Transmit ? 1 : -1;
        double[] rates = [.. paths.On(side).Select(angle => sign * (alongX ? angle.Theta : angle.Phi))];
        Complex[][] With(double left) =>
            [.. rates.Select(right => RegionAverage.Moments(right - left, regions.Extent(axis), cells))];
        return [.. rates.Select(With)];
    }

    /// <summary>
    /// One link's share in one column: a factor times its wave, times a coordinate unless the axis is −1.
    /// </summary>
    private readonly record struct Term(int Column, Link Link, Complex Factor, int Axis);
}
