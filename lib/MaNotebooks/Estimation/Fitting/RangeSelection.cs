namespace MaNotebooks.Estimation.Fitting;

/// <summary>
/// Gives a path's end a range where the values show that its front is curved, and takes it away where they do not.
/// The Gauss-Newton equations forecast which ranges are worth their Occam penalty, and the evidence has the last word.
/// </summary>
internal static class RangeSelection
{
    // One range that is fitted can uncover another.
    private const int MostRounds = 3;

    /// <summary>The same fit if its ranges are right already.</summary>
    public static PathFit<TData> Revise<TData>(PathFit<TData> fit)
        where TData : IObservations
    {
        fit = RaySelection.Likeliest(fit, WithFewerRanges(fit));
        for (int round = 0; round < MostRounds && WithMoreRanges(fit) is { } curved; round++)
        {
            curved = RaySelection.Likeliest(curved, WithFewerRanges(curved));
            if (curved.NegLogEvidence >= fit.NegLogEvidence - Evidence.Tie)
                break;
            fit = curved;
        }

        return fit;
    }

    private static PathFit<TData>? WithMoreRanges<TData>(PathFit<TData> fit)
        where TData : IObservations
    {
        RegionPair covered = fit.Data.Aperture.Covered;
        PathSet allCurved = fit.Paths.Curved((side, _) => !covered.On(side).IsFixed);
        PathParameter[] parameters = PathParameter.Of(allCurved, covered);
        PathParameter[] ranges = [.. parameters.Where(parameter => parameter.IsRange)];

        using GaussNewtonSystem? system = fit.Linearise(allCurved);
        double[] gains = system?.GainsIfFreed(first: parameters.Length - ranges.Length) ?? [];
        double[] penalties = fit.OccamPenalties(ranges);
        HashSet<(Side, int)> wanted = [];
        for (int i = 0; i < gains.Length; i++)
        {
            var (side, path, _) = ranges[i];
            if (!fit.Paths.IsCurved(side, path) && gains[i] / fit.Noise > penalties[i])
                wanted.Add((side, path));
        }

        return wanted.Count == 0
            ? null
            : fit.With(fit.Paths.Curved((side, path) => wanted.Contains((side, path)))).RoughlyRefined();
    }

    private static PathFit<TData>? WithFewerRanges<TData>(PathFit<TData> fit)
        where TData : IObservations
    {
        if (fit.Paths.IsPlane)
            return null;

        using GaussNewtonSystem? system = fit.Linearise();
        double[] losses = system?.LossesIfZeroed() ?? [];
        double[] penalties = fit.OccamPenalties(fit.Parameters);
        PathSet paths = fit.Paths;
        for (int i = 0; i < losses.Length; i++)
        {
            PathParameter parameter = fit.Parameters[i];
            if (parameter.IsRange && losses[i] / fit.Noise < penalties[i])
                paths = paths.Flattened(parameter.Side, parameter.Path);
        }

        return ReferenceEquals(paths, fit.Paths) ? null : fit.With(paths).RoughlyRefined();
    }
}
