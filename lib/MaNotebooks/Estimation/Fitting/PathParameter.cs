namespace MaNotebooks.Estimation.Fitting;

/// <summary>One real number that a fit may move: an angle or a range at one end of a path, or a ray's delay.</summary>
/// <param name="Side">The end. A delay is filed under its ray's departure.</param>
/// <param name="Path">The index of the departure or the arrival.</param>
/// <param name="Kind">Which number.</param>
internal readonly record struct PathParameter(Side Side, int Path, ParameterKind Kind)
{
    public bool IsRange => Kind == ParameterKind.InverseRange;

    public bool IsDelay => Kind == ParameterKind.Delay;

    /// <summary>For an angle, the coordinate that reveals it: tx x, tx y, rx x or rx y.</summary>
    public int Axis => 2 * (int)Side + (int)Kind;

    /// <summary>The angle that movement along an axis reveals.</summary>
    public static PathParameter Angle(int axis, int path = 0) => new((Side)(axis / 2), path, (ParameterKind)(axis % 2));

    /// <summary>The angles that movement in these regions can reveal, then any delays, and last the ranges.</summary>
    public static PathParameter[] Of(PathSet paths, RegionPair regions)
    {
        List<PathParameter> parameters = [];
        foreach (int axis in regions.MovingAxes)
        {
            for (int path = 0; path < paths.On(Angle(axis).Side).Length; path++)
                parameters.Add(Angle(axis, path));
        }

        for (int ray = 0; ray < paths.Delays?.Length; ray++)
            parameters.Add(new(Side.Transmit, ray, ParameterKind.Delay));
        foreach (var (side, path) in paths.CurvedEnds())
            parameters.Add(new(side, path, ParameterKind.InverseRange));
        return [.. parameters];
    }

    /// <summary>The same links, with these parameters at other values.</summary>
    public static PathSet Set(PathSet paths, PathParameter[] parameters, double[] values)
    {
        PathEnd[][] ends = [paths.Ends(Side.Transmit), paths.Ends(Side.Receive)];
        double[]? delays = paths.Delays?.ToArray();
        for (int i = 0; i < parameters.Length; i++)
        {
            var (side, path, kind) = parameters[i];
            if (parameters[i].IsDelay)
                delays![path] = values[i];
            else
                ends[(int)side][path] = ends[(int)side][path].With(kind, values[i]);
        }

        return PathSet.Of(ends[0], ends[1], paths.Links) with { Delays = delays };
    }

    public double ValueIn(PathSet paths) => IsDelay ? paths.Delays![Path] : paths.End(Side, Path).Get(Kind);
}
