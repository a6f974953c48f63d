using System.Buffers.Binary;

namespace MaNotebooks.Data;

/// <summary>How a binary file stores a real number.</summary>
/// <param name="Kind">'f' for floating point, 'i' for a signed integer and 'u' for an unsigned one.</param>
/// <param name="Size">Its bytes.</param>
/// <param name="IsBigEndian">Whether the most significant byte comes first.</param>
internal readonly record struct NumberType(char Kind, int Size, bool IsBigEndian)
{
    /// <summary>How many bits an integer has. HDF5 allows fewer than its bytes hold, with any padding.</summary>
    public int Bits { get; init; } = 8 * Size;

    /// <summary>Where those bits start.</summary>
    public int LowestBit { get; init; }

    public bool IsKnown => (Kind, Size) is ('f', 2 or 4 or 8) or ('i' or 'u', >= 1 and <= 8);

    /// <summary>Numbers that start at an offset and are a stride apart, as one field of a list of records is.</summary>
    public double[] Read(ReadOnlySpan<byte> bytes, int count, int offset, int stride)
    {
        if (count > 0 && offset + (count - 1L) * stride + Size > bytes.Length)
            throw new InvalidDataException("an array has fewer numbers than its size says");
        double[] numbers = new double[count];
        Span<byte> word = stackalloc byte[sizeof(ulong)];
        word.Clear();
        for (int i = 0; i < count; i++)
        {
            bytes.Slice(offset + i * stride, Size).CopyTo(word);
            if (IsBigEndian)
                word[..Size].Reverse();
            numbers[i] = FromBits(BinaryPrimitives.ReadUInt64LittleEndian(word));
        }

        return numbers;
    }

    private double FromBits(ulong bits) => (Kind, Size) switch
    {
        ('f', 8) => BitConverter.UInt64BitsToDouble(bits),
        ('f', 4) => BitConverter.UInt32BitsToSingle((uint)bits),
        ('f', _) => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
        ('i', _) => (long)(bits << (64 - LowestBit - Bits)) >> (64 - Bits),
        _ => bits << (64 - LowestBit - Bits) >> (64 - Bits),
    };
}
