using System.Runtime.CompilerServices;
using Microsoft.Data.Analysis;

namespace MaNotebooks.Data;

/// <summary>Remembers which values in a column of real numbers are counts, so that they can be shown without decimals.</summary>
internal static class Counts
{
    // Sorting or filtering copies a column and loses its marks. A whole number this large is then taken for a count.
    private const double LeastUnmarked = 100;

    private static readonly ConditionalWeakTable<DataFrameColumn, HashSet<double>> Marked = [];

    public static DataFrameColumn Mark(DataFrameColumn column, IEnumerable<double> counts)
    {
        Marked.AddOrUpdate(column, [.. counts]);
        return column;
    }

    public static bool IsCount(DataFrameColumn column, double value) =>
        double.IsInteger(value)
        && (Marked.TryGetValue(column, out var counts) ? counts.Contains(value) : value is >= LeastUnmarked and <= int.MaxValue);
}
