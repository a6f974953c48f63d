namespace MaNotebooks.Estimation.Fitting;

/// <summary>
/// The derivatives of h with respect to a channel's unknowns, as columns: A has one for each link's gain, and D one for
/// each <see cref="PathParameter"/>. Positions are taken from the regions' centres.
/// </summary>
internal sealed class Sensitivity(PathSet paths, Complex[] gains, RegionPair regions)
{
    public PathSet Paths => paths;

    public Complex[] Gains => gains;

    public PathParameter[] Parameters { get; } = PathParameter.Of(paths, regions);

    public int Links => paths.Links.Length;

    public int Columns => Links + Parameters.Length;

    /// <summary>The columns of the real unknowns. A gain is two of them, whose columns differ by a factor j.</summary>
    public (int Column, Complex Factor)[] RealUnknowns() =>
    [
        .. Enumerable.Range(0, Columns).Select(column => (column, Complex.One)),
        .. Enumerable.Range(0, Links).Select(column => (column, Complex.ImaginaryOne)),
    ];

    /// <summary>The whole Gram matrix of the real unknowns, from the upper triangle of that of [A, D].</summary>
    public SplitMatrix RealGram(SplitMatrix upper)
    {
        (int Column, Complex Factor)[] unknowns = RealUnknowns();
        var real = new SplitMatrix(unknowns.Length, unknowns.Length);
        for (int i = 0; i < unknowns.Length; i++)
        {
            for (int k = 0; k < unknowns.Length; k++)
            {
                var (left, right) = (unknowns[i].Column, unknowns[k].Column);
                Complex entry = left <= right ? upper[left, right] : Complex.Conjugate(upper[right, left]);
                real[i, k] = (Complex.Conjugate(unknowns[i].Factor) * entry * unknowns[k].Factor).Real;
            }
        }

        return real;
    }

    /// <summary>[A, D] at one tone, one row a pair.</summary>
    public SplitMatrix At(IReadOnlyList<PositionPair> pairs)
    {
        using var waves = new KroneckerRows(paths);
        var matrix = new SplitMatrix(pairs.Count, Columns);
        Complex[][] throughEnds = [new Complex[paths.Departures.Length], new Complex[paths.Arrivals.Length]];
        for (int row = 0; row < pairs.Count; row++)
        {
            waves.Write(matrix, row, pairs[row]);

            // A parameter's column is the sum of the links through its end, times that end's slope.
            Array.ForEach(throughEnds, Array.Clear);
            for (int link = 0; link < Links; link++)
            {
                Complex term = gains[link] * matrix[row, link];
                throughEnds[0][paths.Links[link].Departure] += term;
                throughEnds[1][paths.Links[link].Arrival] += term;
            }

            for (int i = 0; i < Parameters.Length; i++)
            {
                var (side, path, kind) = Parameters[i];
                Complex slope = paths.End(side, path).Slope(kind, pairs[row].AlongPath(side));
                matrix[row, Links + i] = throughEnds[(int)side][path] * slope;
            }
        }

        return matrix;
    }
}
