namespace MaNotebooks.Estimation.Rivals;

/// <summary>Equally spaced coordinates, and how far a pilot may miss them, in wavelengths.</summary>
internal sealed record GridAxis(double First, double Step, int Count, double Tolerance)
{
    // The loose tolerance is only for positioners that need it: it could swallow the lines of a fine grid.
    private const double Tight = 1e-4, Loose = 0.02;

    /// <summary>The axis on which these coordinates lie, apart from a few strays; null if there is none.</summary>
    public static GridAxis? Of(IEnumerable<double> coordinates)
    {
        double[] sorted = [.. coordinates.Order()];
        return Within(Tight, sorted) ?? Within(Loose, sorted);
    }

    public int? IndexOf(double coordinate)
    {
        double index = Count == 1 ? 0 : Math.Round((coordinate - First) / Step);
        bool onLine = Math.Abs(First + index * Step - coordinate) <= Tolerance;
        return onLine && index >= 0 && index < Count ? (int)index : null;
    }

    /// <summary>Of the direction cosines that look alike on this axis, the one nearest broadside.</summary>
    public double NearestAlias(double cosine) => Count == 1 ? cosine : Math.IEEERemainder(cosine, 1 / Step);

    private static GridAxis? Within(double tolerance, double[] sorted)
    {
        List<List<double>> groups = [];
        foreach (double coordinate in sorted)
        {
            if (groups.Count == 0 || coordinate - groups[^1][0] > tolerance)
                groups.Add([]);
            groups[^1].Add(coordinate);
        }

        // A group far smaller than the fullest is a stray, and no line of the grid.
        int fullest = groups.Max(group => group.Count);
        double[] lines = [.. groups.Where(group => 4 * group.Count > fullest).Select(group => group[group.Count / 2])];
        if (lines.Length == 1)
            return 2 * fullest > sorted.Length ? new(lines[0], 0, 1, tolerance) : null;

        // A missing line leaves a gap of several steps.
        double[] gaps = [.. lines.Zip(lines.Skip(1), (from, to) => to - from).Order()];
        double steps = gaps.Sum(gap => Math.Round(gap / gaps[gaps.Length / 2]));
        if (steps >= 2 * lines.Length)
            return null;
        var axis = new GridAxis(lines[0], (lines[^1] - lines[0]) / steps, (int)steps + 1, tolerance);
        return lines.All(line => axis.IndexOf(line) is not null) ? axis : null;
    }
}
