using System.Runtime.InteropServices;

namespace MaNotebooks.Book.Running;

internal static class Platform
{
    /// <summary>What decides the last digits of a result: the maths library and the width of the vectors that sums are taken in.</summary>
    public static string Arithmetic { get; } =
        $"{(OperatingSystem.IsWindows() ? "windows" : OperatingSystem.IsMacOS() ? "macos" : "linux")}-{RuntimeInformation.ProcessArchitecture}-{Kernels.Simd.Width}".ToLowerInvariant();
}
