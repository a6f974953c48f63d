namespace MaNotebooks.Estimation;

/// <summary>
/// The derivatives of h with respect to a channel's parameters, as columns: first one for each link's gain,
/// then one for each angle component that the antennas' movement can reveal. Positions are taken from the regions' centres.
/// </summary>
internal sealed class Sensitivity
{
    private readonly PathSet paths;
    private readonly Complex[] gains;
    private readonly int[] axes, firstColumn = new int[4];

    public Sensitivity(PathSet paths, Complex[] gains, RegionPair regions)
    {
        (this.paths, this.gains, Columns) = (paths, gains, paths.Links.Length);
        axes = [.. Enumerable.Range(0, 4).Where(axis => regions.Extent(axis) > 0)];
        foreach (int axis in axes)
            (firstColumn[axis], Columns) = (Columns, Columns + (axis < 2 ? paths.Departures : paths.Arrivals).Length);
    }

    public int Columns { get; }

    public int Links => paths.Links.Length;

    /// <summary>The angle components, in column order.</summary>
    public double[] Cosines() =>
        [.. axes.SelectMany(axis => (axis < 2 ? paths.Departures : paths.Arrivals).Select(angle => axis % 2 == 0 ? angle.Theta : angle.Phi))];

    /// <summary>The same links at other angle components.</summary>
    public PathSet WithCosines(double[] cosines)
    {
        double Pick(int axis, int path, double otherwise) => axes.Contains(axis) ? cosines[firstColumn[axis] - Links + path] : otherwise;
        VirtualAngle[] Moved(VirtualAngle[] angles, int axis) =>
            [.. angles.Select((a, i) => new VirtualAngle(Pick(axis, i, a.Theta), Pick(axis + 1, i, a.Phi)))];
        return new PathSet(Moved(paths.Departures, 0), Moved(paths.Arrivals, 2), paths.Links);
    }

    /// <summary>The upper triangle of the Gram matrix, over the pilots, of these columns and a last one of the values.</summary>
    public SplitMatrix GramOver(IReadOnlyList<Pilot> pilots)
    {
        using var rows = new KroneckerRows(paths);
        Complex[] departing = new Complex[paths.Departures.Length], arriving = new Complex[paths.Arrivals.Length];
        return NormalEquations.UpperGram(pilots.Count, Columns + 1, (block, row, m) =>
        {
            Pilot pilot = pilots[m];
            rows.Write(block, row, pilot.Pair);
            Array.Clear(departing);
            Array.Clear(arriving);
            for (int i = 0; i < gains.Length; i++)
            {
                Complex term = gains[i] * block[row, i];
                departing[paths.Links[i].Departure] += term;
                arriving[paths.Links[i].Arrival] += term;
            }

            foreach (int axis in axes)
            {
                Complex[] sums = axis < 2 ? departing : arriving;
                double rate = Rate(axis) * pilot.Pair.Coordinate(axis);
                for (int path = 0; path < sums.Length; path++)
                    block[row, firstColumn[axis] + path] = new Complex(-rate * sums[path].Imaginary, rate * sums[path].Real);
            }

            block[row, Columns] = pilot.Value;
        });
    }

    /// <summary>Each link's share in each column: a factor times the link's wave, times a coordinate unless the axis is −1.</summary>
    public IEnumerable<(int Column, Link Link, Complex Factor, int Axis)> Terms() => paths.Links.SelectMany((link, i) => axes
        .Select(axis => (firstColumn[axis] + (axis < 2 ? link.Departure : link.Arrival), link, gains[i] * new Complex(0, Rate(axis)), axis))
        .Prepend((i, link, Complex.One, -1)));

    private static double Rate(int axis) => axis < 2 ? Math.Tau : -Math.Tau;
}
