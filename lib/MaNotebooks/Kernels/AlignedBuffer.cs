using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MaNotebooks.Kernels;

/// <summary>
/// Pooled numbers that start on a cache line, so that a wide load touches one line and not two. The array is not pinned:
/// if the collector moves it, it is slower for a while and no less right. Its contents start undefined.
/// </summary>
internal readonly struct AlignedBuffer<T> : IDisposable
    where T : unmanaged
{
    private const int LineBytes = 64;

    // The pool rounds sizes up and keeps what it is given, which would double the memory that a long scan needs.
    private const int MostPooled = 1 << 20;

    private readonly T[] array;
    private readonly int start;

    public AlignedBuffer(int length)
    {
        // Pooled arrays of different threads end up side by side. An unused tail keeps them out of each other's lines.
        int padded = checked(length + 3 * LineBytes / Unsafe.SizeOf<T>());
        array = padded <= MostPooled ? ArrayPool<T>.Shared.Rent(padded) : GC.AllocateUninitializedArray<T>(padded);
        nint address = Unsafe.ByteOffset(ref Unsafe.NullRef<T>(), ref array[0]);
        start = (int)(-address & (LineBytes - 1)) / Unsafe.SizeOf<T>();
    }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref array[start + index];
    }

    /// <summary>Unchecked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(nint index) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), start + index);

    /// <summary>Unchecked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Slice(int from, int length) => MemoryMarshal.CreateSpan(ref At(from), length);

    public void Dispose()
    {
        if (array.Length <= MostPooled)
            ArrayPool<T>.Shared.Return(array);
    }
}
