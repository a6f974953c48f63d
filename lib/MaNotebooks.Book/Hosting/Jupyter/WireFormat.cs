using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace MaNotebooks.Book.Hosting.Jupyter;

/// <summary>
/// Messages as ZeroMQ frames: the route, a delimiter, a signature, and then the header, the parent's header, the
/// metadata and the content. See "The Wire Protocol" in Jupyter's messaging specification.
/// </summary>
internal sealed class WireFormat(byte[] key)
{
    public const string Version = "5.3";
    private const int SignedFrames = 4;

    private readonly string session = Guid.NewGuid().ToString();
    private readonly HashSet<string> seenSignatures = [];

    private static ReadOnlySpan<byte> Delimiter => "<IDS|MSG>"u8;

    /// <summary>Null for frames that are no message, were not signed with the key, or have come before.</summary>
    public Message? Read(List<byte[]> frames)
    {
        int delimiter = frames.FindIndex(frame => Delimiter.SequenceEqual(frame));
        if (delimiter < 0 || frames.Count < delimiter + 2 + SignedFrames)
            return null;
        byte[] signature = frames[delimiter + 1];
        List<byte[]> signed = frames.Slice(delimiter + 2, SignedFrames);
        if (!CryptographicOperations.FixedTimeEquals(signature, Sign(signed)))
            return null;
        if (!seenSignatures.Add(Encoding.ASCII.GetString(signature)))
            return null;
        return Parse(signed[0]) is { } header && Parse(signed[^1]) is { } content
            ? new Message([.. frames[..delimiter]], header, content)
            : null;
    }

    public byte[][] Write(byte[][] route, string type, Message parent, JsonObject content)
    {
        var header = new JsonObject
        {
            ["msg_id"] = Guid.NewGuid().ToString(),
            ["session"] = session,
            ["username"] = "kernel",
            ["date"] = Invariant($"{DateTime.UtcNow:yyyy-MM-ddTHH:mm:ss.ffffffZ}"),
            ["msg_type"] = type,
            ["version"] = Version,
        };
        JsonObject[] parts = [header, parent.Header, [], content];
        byte[][] signed = [.. parts.Select(part => Encoding.UTF8.GetBytes(part.ToJsonString()))];
        return [.. route, [.. Delimiter], Sign(signed), .. signed];
    }

    private static JsonObject? Parse(byte[] frame)
    {
        try
        {
            return JsonNode.Parse(frame) as JsonObject;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private byte[] Sign(IEnumerable<byte[]> frames)
    {
        using var hmac = IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, key);
        foreach (byte[] frame in frames)
            hmac.AppendData(frame);
        return Encoding.ASCII.GetBytes(Convert.ToHexStringLower(hmac.GetHashAndReset()));
    }
}
