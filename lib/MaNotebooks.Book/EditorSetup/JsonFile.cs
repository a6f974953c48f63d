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

    public static string Format(JsonNode content) => content.ToJsonString(Readable) + "\n";
}
