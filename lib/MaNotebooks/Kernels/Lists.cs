using System.Runtime.InteropServices;

namespace MaNotebooks.Kernels;

/// <summary>Spares a long loop a call through an interface for each entry.</summary>
internal static class Lists
{
    /// <summary>The list's own storage where that can be had, and otherwise a copy.</summary>
    public static ReadOnlySpan<T> AsSpan<T>(this IReadOnlyList<T> list) => list switch
    {
        T[] array => array,
        List<T> growing => CollectionsMarshal.AsSpan(growing),
        _ => list.ToArray(),
    };
}
