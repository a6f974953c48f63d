using System.Runtime.InteropServices;

namespace MaNotebooks.Kernels;

/// <summary>Quick ways through lists that may be a million long.</summary>
internal static class Lists
{
    /// <summary>The list's own storage where that can be had, and otherwise a copy.</summary>
    public static ReadOnlySpan<T> AsSpan<T>(this IReadOnlyList<T> list) => list switch
    {
        T[] array => array,
        List<T> growing => CollectionsMarshal.AsSpan(growing),
        _ => list.ToArray(),
    };

    /// <summary>
    /// Up to so many of some indices, drawn at random, in rising order. Every n-th row of a grid would be a coarser
    /// grid.
    /// </summary>
    public static int[] RandomShare(int[] indices, int most, Random random)
    {
        if (most >= indices.Length)
            return indices;

        int[] shuffled = [.. indices];
        random.Shuffle(shuffled);
        return [.. shuffled.Take(most).Order()];
    }

    /// <summary>0, 1 and so on below a count, without some of them.</summary>
    public static int[] IndicesExcept(int count, IEnumerable<int> excluded)
    {
        int[] indices = [.. Enumerable.Range(0, count)];
        foreach (int index in excluded)
            indices[index] = -1;
        return indices.Contains(-1) ? Array.FindAll(indices, index => index >= 0) : indices;
    }
}
