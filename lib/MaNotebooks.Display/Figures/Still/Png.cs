using System.Buffers.Binary;
using System.IO.Compression;
using OxyPlot;

namespace MaNotebooks.Display.Figures.Still;

/// <summary>The smallest PNG writer that a map of colours needs: a palette, and one byte a pixel.</summary>
internal static class Png
{
    /// <summary>Rows run from the top, and hold places in the palette.</summary>
    public static byte[] Encode(byte[][] rows, OxyColor[] palette)
    {
        const byte BitsPerPixel = 8, UsesPalette = 3, NoFilter = 0;
        using var pixels = new MemoryStream();
        using (var packer = new ZLibStream(pixels, CompressionLevel.Optimal, leaveOpen: true))
        {
            foreach (byte[] row in rows)
                packer.Write([NoFilter, .. row]);
        }

        byte[] size = [.. BigEndian((uint)rows[0].Length), .. BigEndian((uint)rows.Length)];
        return
        [
            0x89, .. "PNG\r\n\u001A\n"u8,
            .. Chunk("IHDR"u8, [.. size, BitsPerPixel, UsesPalette, 0, 0, 0]),
            .. Chunk("PLTE"u8, [.. palette.SelectMany(colour => (byte[])[colour.R, colour.G, colour.B])]),
            .. Chunk("IDAT"u8, pixels.ToArray()),
            .. Chunk("IEND"u8, []),
        ];
    }

    private static byte[] Chunk(ReadOnlySpan<byte> name, byte[] content)
    {
        byte[] body = [.. name, .. content];
        return [.. BigEndian((uint)content.Length), .. body, .. BigEndian(Crc32(body))];
    }

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }

    private static uint Crc32(byte[] bytes)
    {
        const uint Polynomial = 0xEDB88320;
        uint remainder = uint.MaxValue;
        foreach (byte next in bytes)
        {
            remainder ^= next;
            for (int bit = 0; bit < 8; bit++)
                remainder = (remainder >> 1) ^ ((remainder & 1) * Polynomial);
        }

        return ~remainder;
    }
}
