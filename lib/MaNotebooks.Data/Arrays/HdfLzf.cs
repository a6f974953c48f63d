using PureHDF.Filters;

namespace MaNotebooks.Data;

/// <summary>Unpacks h5py's LZF filter.</summary>
internal sealed class HdfLzf : IH5Filter
{
    public ushort FilterId => 32000;

    public string Name => "lzf";

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
        throw new NotSupportedException();

    // A control byte starts a run of literal bytes, or gives the length and the distance of a copy of earlier ones.
    public Memory<byte> Filter(FilterInfo info)
    {
        ReadOnlySpan<byte> packed = info.Buffer.Span;
        byte[] chunk = new byte[info.ChunkSize + HdfDeflate.Slack];
        int written = 0;
        for (int at = 0; at < packed.Length;)
        {
            int control = packed[at++], length = control >> 5;
            if (length == 0)
            {
                packed.Slice(at, control + 1).CopyTo(chunk.AsSpan(written));
                (at, written) = (at + control + 1, written + control + 1);
                continue;
            }

            length += 2 + (length == 7 ? packed[at++] : 0);
            int distance = ((control & 31) << 8) + packed[at++] + 1;
            for (int end = written + length; written < end; written++)
                chunk[written] = chunk[written - distance];
        }

        return chunk.AsMemory(0, written);
    }
}
