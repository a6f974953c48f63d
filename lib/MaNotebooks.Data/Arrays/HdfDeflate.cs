using System.IO.Compression;
using PureHDF.Filters;

namespace MaNotebooks.Data;

/// <summary>
/// HDF5's deflate filter. It takes the place of PureHDF's own, which unpacks a chunk however far past its size it goes.
/// </summary>
internal sealed class HdfDeflate : IH5Filter
{
    // Filters that come before this one, such as a checksum, may lengthen a chunk a little.
    public const int Slack = 1024;

    public ushort FilterId => DeflateFilter.Id;

    public string Name => "deflate";

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
        new DeflateFilter().GetParameters(chunkDimensions, typeSize, options);

    public Memory<byte> Filter(FilterInfo info)
    {
        if (!info.Flags.HasFlag(H5FilterFlags.Decompress))
            return new DeflateFilter().Filter(info);
        using var packed = new ZLibStream(new MemoryStream(info.Buffer.ToArray()), CompressionMode.Decompress);
        byte[] chunk = new byte[info.ChunkSize + Slack];
        int length = packed.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
        return length < chunk.Length ? chunk.AsMemory(0, length)
            : throw new InvalidDataException("a chunk unpacks to more than its size");
    }
}
