using System.Runtime.CompilerServices;

namespace MaNotebooks.Tests;

/// <summary>In every test, a buffer that is used after its disposal holds NaN.</summary>
internal static class PoisonedBuffers
{
    [ModuleInitializer]
    public static void Enable() => AlignedBuffer.PoisonsWhenFreed = true;
}
