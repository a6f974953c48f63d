using System.Runtime.CompilerServices;

namespace MaNotebooks.Kernels;

/// <summary>Keeps the highest entries of a map that is too large to sort.</summary>
internal sealed class HighestValues(int capacity)
{
    private readonly PriorityQueue<(int Row, int Column), double> kept = new();
    private double floor = double.NegativeInfinity;

    /// <summary>The highest entries of a list, highest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static IEnumerable<(int Index, double Value)> Of(ReadOnlySpan<double> values, int count)
    {
        var highest = new HighestValues(count);
        for (int i = 0; i < values.Length; i++)
            highest.Offer(values[i], i, 0);
        return highest.Descending().Select(entry => (entry.Row, entry.Value));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(double value, int row, int column)
    {
        if (value > floor)
            Keep(value, row, column);
    }

    public IEnumerable<(double Value, int Row, int Column)> Descending() =>
        kept.UnorderedItems.Select(item => (item.Priority, item.Element.Row, item.Element.Column)).OrderByDescending(item => item.Priority);

    private void Keep(double value, int row, int column)
    {
        kept.Enqueue((row, column), value);
        if (kept.Count > capacity)
            kept.TryDequeue(out _, out floor);
    }
}
