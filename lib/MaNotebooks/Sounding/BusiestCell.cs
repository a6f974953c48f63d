using System.Runtime.CompilerServices;

namespace MaNotebooks.Sounding;

/// <summary>Finds where positions crowd, on a grid of square cells. One sort brings each cell's neighbours within reach of three cursors.</summary>
internal static class BusiestCell
{
    // A cell's key is its column times this, plus its row. The largest region has fewer rows.
    private const long Column = 1L << 32;

    /// <summary>The positions in the 3 × 3 cells that hold the most. Of equals, those with the fullest middle, and then the lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<Position> Around(Position[] positions, double cellSize)
    {
        double firstColumn = Math.Round(positions[0].X / cellSize), firstRow = Math.Round(positions[0].Y / cellSize);
        long KeyOf(Position at) => (long)(Math.Round(at.X / cellSize) - firstColumn) * Column + (long)(Math.Round(at.Y / cellSize) - firstRow);
        var keys = new long[positions.Length];
        for (int i = 0; i < keys.Length; i++)
            keys[i] = KeyOf(positions[i]);
        Array.Sort(keys);

        long busiest = Busiest(keys);
        List<Position> near = [];
        foreach (Position at in positions)
        {
            long gap = Math.Abs(KeyOf(at) - busiest);
            if (gap <= 1 || Math.Abs(gap - Column) <= 1)
                near.Add(at);
        }

        return near;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Busiest(long[] sorted)
    {
        Span<int> starts = [0, 0, 0], ends = [0, 0, 0];
        (long Key, int Around, int Own) best = default;
        for (int first = 0, next; first < sorted.Length; first = next)
        {
            long key = sorted[first];
            next = FirstAbove(sorted, first, key);
            int around = 0;
            for (int column = 0; column < 3; column++)
            {
                long middle = key + (column - 1) * Column;
                (starts[column], ends[column]) = (FirstAbove(sorted, starts[column], middle - 2), FirstAbove(sorted, ends[column], middle + 1));
                around += ends[column] - starts[column];
            }

            if (around > best.Around || (around == best.Around && next - first > best.Own))
                best = (key, around, next - first);
        }

        return best.Key;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FirstAbove(long[] sorted, int from, long key)
    {
        while (from < sorted.Length && sorted[from] <= key)
            from++;
        return from;
    }
}
