using System.Runtime.Intrinsics;

namespace MaNotebooks.Kernels;

/// <summary>Chooses the width of the kernels' vectors when the program runs.</summary>
internal static class Simd
{
    /// <summary>The doubles in the widest vector, which is also a cache line.</summary>
    public const int Line = 8;

    [ThreadStatic]
    private static bool swapped;

    public static bool IsWide => Vector512.IsHardwareAccelerated != swapped;

    /// <summary>The doubles in one of the chosen vectors.</summary>
    public static int Width => IsWide ? WideDoubles.Width : PortableDoubles.Width;

    /// <summary>Runs some work on this thread at a given width, emulated if need be, so that any machine can test both.</summary>
    public static T With<T>(bool wide, Func<T> work)
    {
        bool before = swapped;
        swapped = wide != Vector512.IsHardwareAccelerated;
        try
        {
            return work();
        }
        finally
        {
            swapped = before;
        }
    }
}
