namespace MaNotebooks.Estimation;

/// <summary>One number of one path's end.</summary>
internal readonly record struct Parameter(Side Side, int Path, ParameterKind Kind)
{
    /// <summary>For an angle, the coordinate that reveals it: tx x, tx y, rx x or rx y.</summary>
    public int Axis => 2 * (int)Side + (int)Kind;
}

/// <summary>
/// The derivatives of h with respect to a channel's parameters, as columns: first one for each link's gain, then one for each
/// angle component that the antennas' movement can reveal, then one for each range. Positions are taken from the regions' centres.
/// </summary>
internal sealed class Sensitivity
{
    private readonly PathSet paths;
    private readonly PathEnd[][] ends;

    public Sensitivity(PathSet paths, Complex[] gains, RegionPair regions)
    {
        (this.paths, Gains) = (paths, gains);
        ends = [paths.Ends(Side.Transmit), paths.Ends(Side.Receive)];
        var angles = from axis in Enumerable.Range(0, 4)
                     where regions.Extent(axis) > 0
                     from path in Enumerable.Range(0, ends[axis / 2].Length)
                     select new Parameter((Side)(axis / 2), path, (ParameterKind)(axis % 2));
        var ranges = paths.CurvedEnds().Select(end => new Parameter(end.Side, end.Path, ParameterKind.InverseRange));
        Parameters = [.. angles, .. ranges];
    }

    public Complex[] Gains { get; }

    public Parameter[] Parameters { get; }

    public int Links => paths.Links.Length;

    public int Columns => Links + Parameters.Length;

    /// <summary>The parameters' values, in column order.</summary>
    public double[] Values() => [.. Parameters.Select(parameter => ends[(int)parameter.Side][parameter.Path].Get(parameter.Kind))];

    /// <summary>The columns of the real parameters. A gain is two, whose columns differ by a factor j.</summary>
    public (int Column, Complex Factor)[] RealParameters() =>
        [.. Enumerable.Range(0, Columns).Select(i => (i, Complex.One)), .. Enumerable.Range(0, Links).Select(i => (i, Complex.ImaginaryOne))];

    /// <summary>The same links at other values.</summary>
    public PathSet WithValues(double[] values)
    {
        PathEnd[][] moved = [[.. ends[0]], [.. ends[1]]];
        foreach (var ((side, path, kind), value) in Parameters.Zip(values))
            moved[(int)side][path] = moved[(int)side][path].With(kind, value);
        return PathSet.Of(moved[0], moved[1], paths.Links);
    }

    /// <summary>The upper triangle of the Gram matrix, over the pilots, of these columns and a last one of the values.</summary>
    public SplitMatrix GramOver(IReadOnlyList<Pilot> pilots, NoiseWhitener? background = null) =>
        NoiseWhitener.UpperGram(background, paths, pilots, this);

    /// <summary>The columns at some pairs, one row a pair.</summary>
    public SplitMatrix At(IReadOnlyList<PositionPair> pairs)
    {
        using var rows = new KroneckerRows(paths);
        var write = Writer(rows);
        var matrix = new SplitMatrix(pairs.Count, Columns);
        for (int i = 0; i < pairs.Count; i++)
            write(matrix, i, pairs[i]);
        return matrix;
    }

    /// <summary>For plane waves, each link's share in each column: a factor times its wave, times a coordinate unless the axis is −1.</summary>
    public IEnumerable<(int Column, Link Link, Complex Factor, int Axis)> Terms() => paths.Links.SelectMany((link, i) => Parameters.Index()
        .Where(entry => entry.Item.Path == link.On(entry.Item.Side))
        .Select(entry => (Links + entry.Index, link, Gains[i] * new Complex(0, entry.Item.Axis < 2 ? Math.Tau : -Math.Tau), entry.Item.Axis))
        .Prepend((i, link, Complex.One, -1)));

    // A parameter's column is the sum of the links through its path, times that path's slope.
    private Action<SplitMatrix, int, PositionPair> Writer(KroneckerRows rows)
    {
        Complex[] departing = new Complex[ends[0].Length], arriving = new Complex[ends[1].Length];
        return (block, row, pair) =>
        {
            rows.Write(block, row, pair);
            Array.Clear(departing);
            Array.Clear(arriving);
            for (int i = 0; i < Gains.Length; i++)
            {
                Complex term = Gains[i] * block[row, i];
                departing[paths.Links[i].Departure] += term;
                arriving[paths.Links[i].Arrival] += term;
            }

            Position backwards = pair.Rx.Negated;
            for (int i = 0; i < Parameters.Length; i++)
            {
                var (side, path, kind) = Parameters[i];
                block[row, Gains.Length + i] = side == Side.Transmit
                    ? departing[path] * ends[0][path].Slope(kind, pair.Tx)
                    : arriving[path] * ends[1][path].Slope(kind, backwards);
            }
        };
    }
}
