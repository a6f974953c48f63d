using System.Runtime.CompilerServices;

namespace MaNotebooks.Channels;

/// <summary>
/// A block of position pairs with each coordinate along a row, so that a vector holds one coordinate of several pairs.
/// The receiver's are negated, as <see cref="PathEnd"/> wants them.
/// </summary>
internal sealed class PairBlock(int capacity) : IDisposable
{
    private const int PresenceRow = 4;

    private readonly SplitMatrix rows = new(PresenceRow + 1, capacity);

    public int Capacity => rows.Columns;

    /// <summary>The pairs held, rounded up to whole vectors of any width.</summary>
    public int Padded { get; private set; }

    /// <summary>One for each pair, and zero in the padding.</summary>
    public Span<double> Presence => Axis(PresenceRow);

    /// <summary>The four axes, as the first rows of a real matrix.</summary>
    public Window<double> Axes => rows.From(0);

    public static PairBlock Of(ReadOnlySpan<PositionPair> pairs)
    {
        var block = new PairBlock(pairs.Length);
        block.Load(pairs);
        return block;
    }

    /// <summary>How many pairs to take at a time, if so many rows of them are to stay in the cache.</summary>
    public static int CapacityFor(int pairs, int rows)
    {
        const int Entries = 1 << 17, Fewest = 32, Most = 640;
        return Math.Max(1, Math.Min(pairs, Math.Clamp(Entries / (rows + 1), Fewest, Most)));
    }

    /// <summary>Tx x, tx y, minus rx x or minus rx y.</summary>
    public Span<double> Axis(int axis) => rows.Re.Slice(axis * rows.Stride, rows.Stride);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<PositionPair> pairs)
    {
        Span<double> txX = Axis(0), txY = Axis(1), rxX = Axis(2), rxY = Axis(3);
        for (int i = 0; i < pairs.Length; i++)
            (txX[i], txY[i], rxX[i], rxY[i]) = (pairs[i].Tx.X, pairs[i].Tx.Y, -pairs[i].Rx.X, -pairs[i].Rx.Y);
        Hold(pairs.Length);
    }

    /// <summary>Says how many pairs have been written along the axes.</summary>
    public void Hold(int count)
    {
        Padded = (count + Simd.Line - 1) & -Simd.Line;
        Presence[..count].Fill(1);
        Presence[count..Padded].Clear();
    }

    public void Dispose() => rows.Dispose();
}
