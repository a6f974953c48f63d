namespace MaNotebooks.Sounding;

/// <summary>
/// Pairs as soft balls in the box of their four coordinates. Each is filed in a cell as wide as its reach, and meets
/// only those in the cells around it, so a pass takes linear time.
/// </summary>
internal sealed class Repulsion
{
    private const int Axes = 4, Nobody = -1;

    // Two pairs that each give way by half of their overlap are just parted.
    private const double GiveWay = 0.5;

    private readonly double reach;
    private readonly double[] lowest, highest, coordinates;
    private readonly int[] cellsAlong, firstInCell, nextInCell;

    public Repulsion(PositionPair[] pairs, RegionPair regions, double reach)
    {
        this.reach = reach;
        lowest = PositionPair.Flatten([new PositionPair(regions.Tx.Min, regions.Rx.Min)]);
        highest = PositionPair.Flatten([new PositionPair(regions.Tx.Max, regions.Rx.Max)]);
        cellsAlong = [.. Enumerable.Range(0, Axes).Select(axis => Math.Max(1, (int)(regions.Extent(axis) / reach)))];
        firstInCell = new int[cellsAlong.Aggregate((cells, along) => cells * along)];
        nextInCell = new int[pairs.Length];

        // Neighbours in space are made neighbours in memory.
        coordinates = PositionPair.Flatten(pairs.OrderBy(CellOf));
    }

    private int Count => nextInCell.Length;

    /// <summary>Moves each pair in turn away from those within reach, but never out of the regions.</summary>
    public void PushApart()
    {
        FileInCells();
        Span<double> push = stackalloc double[Axes];
        for (int pair = 0; pair < Count; pair++)
        {
            push.Clear();
            AddPushesAround(pair, axis: 0, cell: 0, push);
            for (int axis = 0; axis < Axes; axis++)
            {
                ref double coordinate = ref coordinates[Axes * pair + axis];
                coordinate = Math.Clamp(coordinate + GiveWay * push[axis], lowest[axis], highest[axis]);
            }
        }
    }

    /// <summary>The pairs, with the outermost put on each edge, so that the pilots alone show where the regions are.</summary>
    public PositionPair[] Pairs()
    {
        for (int axis = 0; axis < Axes; axis++)
        {
            IEnumerable<int> indices = Enumerable.Range(0, Count).Select(pair => Axes * pair + axis);
            coordinates[indices.MinBy(index => coordinates[index])] = lowest[axis];
            coordinates[indices.MaxBy(index => coordinates[index])] = highest[axis];
        }

        return [.. Enumerable.Range(0, Count).Select(pair => PositionPair.At(coordinates, pair))];
    }

    private void FileInCells()
    {
        Array.Fill(firstInCell, Nobody);
        for (int pair = 0; pair < Count; pair++)
        {
            int cell = CellOf(PositionPair.At(coordinates, pair));
            nextInCell[pair] = firstInCell[cell];
            firstInCell[cell] = pair;
        }
    }

    // Visits the pair's own cell and those beside it, one axis at each depth.
    private void AddPushesAround(int pair, int axis, int cell, Span<double> push)
    {
        if (axis == Axes)
        {
            for (int other = firstInCell[cell]; other != Nobody; other = nextInCell[other])
                AddPush(pair, other, push);
            return;
        }

        int own = CellAlong(axis, coordinates[Axes * pair + axis]);
        for (int near = Math.Max(0, own - 1); near <= Math.Min(cellsAlong[axis] - 1, own + 1); near++)
            AddPushesAround(pair, axis + 1, cell * cellsAlong[axis] + near, push);
    }

    private void AddPush(int pair, int other, Span<double> push)
    {
        double Gap(int axis) => coordinates[Axes * pair + axis] - coordinates[Axes * other + axis];
        double squared = Gap(0) * Gap(0) + Gap(1) * Gap(1) + Gap(2) * Gap(2) + Gap(3) * Gap(3);
        if (squared == 0 || squared >= reach * reach)
            return;

        double distance = Math.Sqrt(squared), overlap = reach - distance;
        for (int axis = 0; axis < Axes; axis++)
            push[axis] += overlap * Gap(axis) / distance;
    }

    private int CellOf(PositionPair pair)
    {
        int cell = 0;
        for (int axis = 0; axis < Axes; axis++)
            cell = cell * cellsAlong[axis] + CellAlong(axis, pair.Coordinate(axis));
        return cell;
    }

    private int CellAlong(int axis, double coordinate)
    {
        if (cellsAlong[axis] == 1)
            return 0;
        double fraction = (coordinate - lowest[axis]) / (highest[axis] - lowest[axis]);
        return Math.Clamp((int)(fraction * cellsAlong[axis]), 0, cellsAlong[axis] - 1);
    }
}
