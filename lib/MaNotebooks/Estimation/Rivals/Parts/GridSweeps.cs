namespace MaNotebooks.Estimation.Rivals;

/// <summary>
/// Sweeps of one antenna over one uniform grid, found among recorded pilots: a tensor of x by y by sweep.
/// </summary>
/// <param name="X">The grid along x.</param>
/// <param name="Y">The grid along y.</param>
/// <param name="Slices">
/// For each place of the other antenna, the values by x and y; null where none was measured.
/// </param>
internal sealed record GridSweeps(GridAxis X, GridAxis Y, Complex?[][,] Slices)
{
    private const int FewestPoints = 4;
    public const double LeastFilled = 0.6;

    /// <summary>Each sweep's measured points, as a transmit sweep from the grid's first corner.</summary>
    public Pilot[][] Measured => field ??= [.. Slices.Select(MeasuredIn)];

    public int Points => Measured.Sum(sweep => sweep.Length);

    public bool HasHoles => Points < Slices.Sum(slice => slice.Length);

    public IEnumerable<(int X, int Y, Position Place)> Cells =>
        from x in Enumerable.Range(0, X.Count)
        from y in Enumerable.Range(0, Y.Count)
        select (x, y, new Position(x * X.Step, y * Y.Step));

    /// <summary>One side's sweeps. The receiver's are conjugated, so that a path turns the same way in both.</summary>
    public static GridSweeps? Find(IReadOnlyList<Pilot> pilots, Side side)
    {
        Side other = side == Side.Transmit ? Side.Receive : Side.Transmit;
        List<Pilot> left = [.. pilots];
        List<Complex?[,]> slices = [];
        (GridAxis X, GridAxis Y)? grid = null;
        while (left.Count >= FewestPoints)
        {
            HashSet<int> rows = [.. SweepFinder.LargestGroup([.. left.Select(pilot => pilot.Pair.On(other))]).Rows];
            Pilot[] sweep = [.. rows.Select(row => left[row])];
            grid ??= GridOf([.. sweep.Select(pilot => pilot.Pair.On(side))]);
            if (grid is not var (x, y) || Slice(sweep, side, x, y) is not { } slice)
                break;
            slices.Add(slice);
            left = [.. left.Where((_, row) => !rows.Contains(row))];
        }

        return slices.Count == 0 ? null : new(grid!.Value.X, grid.Value.Y, [.. slices]);
    }

    private Pilot[] MeasuredIn(Complex?[,] slice) =>
    [
        .. from cell in Cells
           let value = slice[cell.X, cell.Y]
           where value.HasValue
           select new Pilot(cell.Place, default, value.Value),
    ];

    private static (GridAxis, GridAxis)? GridOf(Position[] places) =>
        GridAxis.Of(places.Select(place => place.X)) is { } x && GridAxis.Of(places.Select(place => place.Y)) is { } y
        && (long)x.Count * y.Count >= FewestPoints && (long)x.Count * y.Count * LeastFilled <= places.Length
            ? (x, y)
            : null;

    // Repeats of a point are averaged, and pilots off the grid are passed over.
    private static Complex?[,]? Slice(Pilot[] sweep, Side side, GridAxis x, GridAxis y)
    {
        var slice = new Complex?[x.Count, y.Count];
        int filled = 0;
        foreach (var point in sweep.GroupBy(pilot =>
            (x.IndexOf(pilot.Pair.On(side).X), y.IndexOf(pilot.Pair.On(side).Y))))
        {
            if (point.Key is not (int i, int k))
                continue;
            Complex mean = point.Aggregate(Complex.Zero, (sum, pilot) => sum + pilot.Value) / point.Count();
            slice[i, k] = side == Side.Transmit ? mean : Complex.Conjugate(mean);
            filled++;
        }

        return filled >= LeastFilled * slice.Length ? slice : null;
    }
}
