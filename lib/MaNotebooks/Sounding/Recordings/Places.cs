using System.Numerics;
using System.Runtime.CompilerServices;

namespace MaNotebooks.Sounding;

/// <summary>
/// The one rule for "the same position". A stage's read-back wobbles in its last digits, so pairs that agree to within
/// a tolerance on every axis are one place. Revisits, sweeps and the hold-out all group their rows here.
/// </summary>
internal static class Places
{
    /// <summary>In wavelengths. A move this short turns a phase by under a degree.</summary>
    public const double Tolerance = 2e-3;

    // Wider cells hold more places to compare with. With narrower ones, a pair must look into more cells.
    private const double CellInTolerances = 4;

    /// <summary>
    /// Each pair's place, numbered from 0 in the order of first visits. A place stands where its first pair does, so
    /// a slow walk does not chain into one place.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Of(ReadOnlySpan<PositionPair> pairs, double tolerance = Tolerance)
    {
        // A hash table of the places' first rows, by cell. Rows count from 1 in it, so that 0 ends a chain.
        var firstInCell = new int[BitOperations.RoundUpToPowerOf2((uint)pairs.Length + 1)];
        var nextInCell = new int[pairs.Length];
        var places = new int[pairs.Length];
        Span<long> cells = stackalloc long[1 << 4];
        int count = 0;
        for (int row = 0; row < pairs.Length; row++)
        {
            int nearby = CellsNear(pairs[row].RelativeTo(pairs[0]), tolerance, cells);
            int earliest = row;
            foreach (long cell in cells[..nearby])
            {
                int slot = Slot(cell, firstInCell.Length);
                for (int other = firstInCell[slot] - 1; other >= 0; other = nextInCell[other] - 1)
                {
                    if (other < earliest && AreSame(pairs[row], pairs[other], tolerance))
                        earliest = other;
                }
            }

            places[row] = earliest < row ? places[earliest] : count++;
            if (earliest == row)
            {
                ref int first = ref firstInCell[Slot(cells[0], firstInCell.Length)];
                (nextInCell[row], first) = (first, row + 1);
            }
        }

        return places;
    }

    public static int Count(ReadOnlySpan<PositionPair> pairs) => pairs.IsEmpty ? 0 : Of(pairs).Max() + 1;

    /// <summary>The rows of each place that has several.</summary>
    public static int[][] Revisited(ReadOnlySpan<PositionPair> pairs)
    {
        int[] places = Of(pairs);
        var visits = new int[pairs.Length];
        foreach (int place in places)
            visits[place]++;

        var repeated = Enumerable.Range(0, places.Length).Where(row => visits[places[row]] > 1);
        return [.. repeated.GroupBy(row => places[row], (_, rows) => rows.ToArray())];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreSame(in PositionPair a, in PositionPair b, double tolerance = Tolerance) =>
        Math.Abs(a.Tx.X - b.Tx.X) <= tolerance && Math.Abs(a.Tx.Y - b.Tx.Y) <= tolerance
        && Math.Abs(a.Rx.X - b.Rx.X) <= tolerance && Math.Abs(a.Rx.Y - b.Rx.Y) <= tolerance;

    // The keys of the cells within the tolerance of a pair, its own first. Returns how many there are.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CellsNear(PositionPair pair, double tolerance, Span<long> keys)
    {
        const long Radix = 1_000_003;
        keys[0] = 0;
        int count = 1;
        for (int axis = 0; axis < 4; axis++)
        {
            double inCells = pair.Coordinate(axis) / (CellInTolerances * tolerance);
            double cell = Math.Round(inCells);
            for (int i = 0; i < count; i++)
                keys[i] = keys[i] * Radix + (long)cell;

            bool isNearEdge = Math.Abs(inCells - cell) >= 0.5 - 1 / CellInTolerances;
            if (!isNearEdge)
                continue;
            for (int i = 0; i < count; i++)
                keys[count + i] = keys[i] + (inCells > cell ? 1 : -1);
            count *= 2;
        }

        return count;
    }

    // Fibonacci hashing, which spreads neighbouring keys over the table.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Slot(long key, int slots) => (int)(((ulong)key * 0x9E3779B97F4A7C15) >> 32) & (slots - 1);
}
