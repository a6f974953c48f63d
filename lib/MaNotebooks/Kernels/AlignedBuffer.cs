using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MaNotebooks.Kernels;

/// <summary>
/// Pooled numbers that start on a cache line, so that a wide load touches one line and not two. The array is not
/// pinned: if the collector moves it, it is slower for a while and no less right. Its contents start undefined.
/// </summary>
internal readonly struct AlignedBuffer<T> : IDisposable
    where T : unmanaged
{
    private const int LineBytes = 64;

    // The pool rounds sizes up and keeps what it is given, which would double the memory that a long scan needs.
    private const int MostPooled = 1 << 20;

    private readonly T[] array;
    private readonly int start;

    // The array's tail counts its loans. A buffer whose number is no longer there has been disposed of, by itself or a
    // copy.
    private readonly int loan;

    public AlignedBuffer(int length)
    {
        // Pooled arrays of different threads end up side by side. An unused tail keeps them out of each other's lines.
        int padded = checked(length + 3 * LineBytes / Unsafe.SizeOf<T>());
        array = padded <= MostPooled ? ArrayPool<T>.Shared.Rent(padded) : GC.AllocateUninitializedArray<T>(padded);
        nint address = Unsafe.ByteOffset(ref Unsafe.NullRef<T>(), ref array[0]);
        start = (int)(-address & (LineBytes - 1)) / Unsafe.SizeOf<T>();
        loan = ++Loans;
    }

    private ref int Loans => ref Unsafe.As<T, int>(ref array[^1]);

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

    /// <summary>
    /// A second call does nothing. Otherwise the pool would lend one array to two users, who would spoil each other's
    /// numbers.
    /// </summary>
    public void Dispose()
    {
        if (array.Length > MostPooled || Loans != loan)
            return;

        Loans++;
        if (AlignedBuffer.PoisonsWhenFreed)
            MemoryMarshal.AsBytes(array.AsSpan(..^1)).Fill(byte.MaxValue);
        ArrayPool<T>.Shared.Return(array);
    }
}

/// <summary>What holds for buffers of every type.</summary>
internal static class AlignedBuffer
{
    /// <summary>
    /// For tests: freed buffers are filled with NaN, so that a use after disposal, or of an unwritten entry, shows.
    /// </summary>
    public static bool PoisonsWhenFreed { get; set; }
}
