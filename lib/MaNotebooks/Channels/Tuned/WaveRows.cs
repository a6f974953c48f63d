using System.Runtime.CompilerServices;

namespace MaNotebooks.Channels;

/// <summary>
/// The transpose of what <see cref="KroneckerRows"/> writes: one row a link, along a block of pairs.
/// Vectors are then full however few the paths are.
/// </summary>
internal sealed class WaveRows : IDisposable
{
    private readonly PathSet paths;
    private readonly PairBlock block;

    // One row a departure and then one an arrival. Where links do not share ends, it is quicker to go without.
    private readonly SplitMatrix? ends;

    public WaveRows(PathSet paths, PairBlock block)
    {
        (this.paths, this.block) = (paths, block);
        ends = paths.Links.Length > EndCount(paths) ? SplitMatrix.Uncleared(EndCount(paths), block.Capacity) : null;
    }

    /// <summary>h at many pairs, for given gains.</summary>
    public static Complex[] Responses(PathSet paths, Complex[] gains, ReadOnlySpan<PositionPair> pairs)
    {
        const int SumRow = 0;
        using var block = new PairBlock(PairBlock.CapacityFor(pairs.Length, EndCount(paths)));
        using var waves = new WaveRows(paths, block);
        using var work = new SplitMatrix(2, block.Capacity);
        var responses = new Complex[pairs.Length];
        for (int start = 0; start < pairs.Length; start += block.Capacity)
        {
            int count = Math.Min(block.Capacity, pairs.Length - start);
            block.Load(pairs.Slice(start, count));
            work.Clear();
            waves.AddUp(gains, work, SumRow, spareRow: 1);
            for (int i = 0; i < count; i++)
                responses[start + i] = work[SumRow, i];
        }

        return responses;
    }

    /// <summary>Writes the links' waves at the block's present pairs into the first rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(SplitMatrix target)
    {
        WriteEnds();
        for (int i = 0; i < paths.Links.Length; i++)
        {
            var (p, q) = paths.Links[i];
            if (ends is null)
                WriteLink(paths.Links[i], target, i);
            else
                LongRows.Multiply(target.From(i), ends.From(p), ends.From(paths.Departures.Length + q), block.Padded);
        }
    }

    public void Dispose() => ends?.Dispose();

    private static int EndCount(PathSet paths) => paths.Departures.Length + paths.Arrivals.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddUp(Complex[] gains, SplitMatrix work, int sumRow, int spareRow)
    {
        WriteEnds();
        Link[] links = paths.Links;
        Window<double> sum = work.From(sumRow), spare = work.From(spareRow);
        for (int i = 0; i < links.Length; i++)
        {
            if (ends is null)
            {
                WriteLink(links[i], work, spareRow);
                LongRows.Add(sum, gains[i], spare, block.Padded);
                continue;
            }

            // A run of links from one departure is summed before that departure's factor is applied.
            LongRows.Add(spare, gains[i], ends.From(paths.Departures.Length + links[i].Arrival), block.Padded);
            if (i + 1 < links.Length && links[i + 1].Departure == links[i].Departure)
                continue;
            LongRows.Multiply(spare, spare, ends.From(links[i].Departure), block.Padded);
            LongRows.Add(sum, 1, spare, block.Padded);
            work.ClearRow(spareRow);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteEnds()
    {
        for (int row = 0; row < ends?.Rows; row++)
        {
            var (side, path) = row < paths.Departures.Length ? (Side.Transmit, row) : (Side.Receive, row - paths.Departures.Length);
            EndRows.Apply(paths.End(side, path), side, block, ends, row, isFirst: true);
            LongRows.FromPolar(ends.From(row), block.Padded);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteLink(Link link, SplitMatrix target, int row)
    {
        EndRows.Apply(paths.End(Side.Transmit, link.Departure), Side.Transmit, block, target, row, isFirst: true);
        EndRows.Apply(paths.End(Side.Receive, link.Arrival), Side.Receive, block, target, row, isFirst: false);
        LongRows.FromPolar(target.From(row), block.Padded);
    }
}
