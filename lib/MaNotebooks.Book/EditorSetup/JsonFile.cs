using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace MaNotebooks.Book.EditorSetup;

/// <summary>The editors' small JSON files, which may be missing, damaged or edited by hand.</summary>
internal static class JsonFile
{
    private static readonly JsonSerializerOptions Readable =
        new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>The object in a file, or null if there is no file or it holds something else.</summary>
    public static JsonElement? ReadObject(string path)
    {
        try
        {
            return JsonText.Values(path) is [{ ValueKind: JsonValueKind.Object } root] ? root : null;
        }
        catch (InputFileException)
        {
            return null;
        }
    }

    /// <summary>The value under a chain of names, or null where the chain breaks.</summary>
    public static JsonElement? At(this JsonElement? root, params string[] names) => names.Aggregate(root, (owner, name) =>
        owner is { ValueKind: JsonValueKind.Object } fields && fields.TryGetProperty(name, out JsonElement value)
            ? value : null);

    /// <summary>
    /// Where in a file's bytes some fields have a given value, which is written as JSON. A field is known by the names
    /// that lead to it, such as cells/metadata/tags. Nothing is found in a file that is not JSON in UTF-8.
    /// </summary>
    public static Range[] Find(byte[] bytes, string[] fields, string value)
    {
        Utf8JsonReader reader = Reader(bytes, out int start);
        List<Range> found = [];
        List<(string Name, int Depth)> owners = [];
        try
        {
            while (reader.Read())
            {
                if (reader.TokenType == JsonTokenType.PropertyName)
                {
                    int depth = reader.CurrentDepth;
                    owners.RemoveAll(owner => owner.Depth >= depth);
                    owners.Add((reader.GetString()!, depth));
                    continue;
                }

                Range token = (start + (int)reader.TokenStartIndex)..(start + (int)reader.BytesConsumed);
                if (!Ascii.Equals(bytes.AsSpan(token), value))
                    continue;
                if (fields.Contains(string.Join('/', owners.Select(owner => owner.Name))))
                    found.Add(token);
            }
        }
        catch (JsonException)
        {
            return [];
        }

        return [.. found];
    }

    /// <summary>Writes a file again with a text in each of some places, and every other byte as it was.</summary>
    public static void Replace(string path, byte[] bytes, Range[] places, string text)
    {
        byte[] changed = bytes;
        foreach (Range place in places.OrderByDescending(place => place.Start.Value))
            changed = [.. changed[..place.Start], .. Encoding.UTF8.GetBytes(text), .. changed[place.End..]];

        // Replacing a link itself would cut it.
        bool isLink = new FileInfo(path).LinkTarget is not null;
        TextFile.Write(isLink ? File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName : path, changed);
    }

    /// <summary>A reader that allows comments and a last comma, and starts after any byte-order mark.</summary>
    public static Utf8JsonReader Reader(byte[] bytes, out int start)
    {
        start = bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        var options = new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
        return new Utf8JsonReader(bytes.AsSpan(start), options);
    }

    public static string Format(JsonNode content) => content.ToJsonString(Readable) + "\n";
}
