using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace MaNotebooks.Book.Running;

/// <summary>An .ipynb file, kept as its own JSON so that whatever an editor stored in it survives a run.</summary>
internal sealed record NotebookDocument(string Path, JsonObject Root)
{
    private static readonly JsonSerializerOptions Compact = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public string FileName => System.IO.Path.GetFileName(Path);

    public IReadOnlyList<Cell> Cells => [.. Root["cells"]!.AsArray().Select(cell => new Cell(cell!.AsObject()))];

    public static NotebookDocument Read(string path) =>
        JsonText.Values(path) is [var root] && JsonNode.Parse(root.GetRawText()) is JsonObject notebook
        && notebook["cells"] is JsonArray cells && cells.All(cell => cell is JsonObject fields && fields["cell_type"] is JsonValue)
            ? new(path, notebook)
            : throw new InputFileException(path, null, "this is not a notebook: it has no list of cells. Use an .ipynb file.");

    public NotebookDocument Copy() => this with { Root = Root.DeepClone().AsObject() };

    /// <summary>Jupyter's own layout, except that a chart's thousands of numbers stay on one line.</summary>
    public string ToJson()
    {
        static string Write(JsonNode? node, string indent) => node switch
        {
            JsonObject { Count: > 0 } fields => Block('{', '}', indent, fields.OrderBy(field => field.Key, StringComparer.Ordinal).Select(field =>
                $"{JsonSerializer.Serialize(field.Key, Compact)}: {(field.Key == Notebook.PlotlyMimeType ? field.Value?.ToJsonString(Compact) : Write(field.Value, indent + " "))}")),
            JsonArray { Count: > 0 } items => Block('[', ']', indent, items.Select(item => Write(item, indent + " "))),
            _ => node?.ToJsonString(Compact) ?? "null",
        };
        static string Block(char open, char close, string indent, IEnumerable<string> parts) =>
            $"{open}\n{string.Join(",\n", parts.Select(part => $"{indent} {part}"))}\n{indent}{close}";
        return Write(Root, "") + "\n";
    }
}

/// <summary>One cell of a notebook.</summary>
internal sealed record Cell(JsonObject Node)
{
    public bool IsCode => Node["cell_type"]?.ToString() == "code";

    public string Source => CellOutput.Join(Node["source"]);

    public IReadOnlyList<JsonObject> Outputs => [.. (Node["outputs"] as JsonArray ?? []).OfType<JsonObject>()];

    /// <summary>The first release's solutions have no tag, and are known by their fold.</summary>
    public bool IsSolution =>
        Tags.Any(tag => tag.Trim().ToLowerInvariant() is "solution" or "solutions")
        || Source.StartsWith("<details>\n<summary>Worked solution<", StringComparison.Ordinal);

    public IEnumerable<string> Tags => (Node["metadata"]?["tags"] as JsonArray ?? []).Select(tag => tag?.ToString() ?? "");

    public bool HasTag(string tag) => Tags.Contains(tag);

    public void SetOutputs(IEnumerable<JsonObject> outputs) => Node["outputs"] = new JsonArray([.. outputs.Select(output => output.DeepClone())]);
}
