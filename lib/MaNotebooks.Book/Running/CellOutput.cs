using System.Text.Json.Nodes;
using Microsoft.DotNet.Interactive.Events;

namespace MaNotebooks.Book.Running;

/// <summary>A cell's outputs in Jupyter's format.</summary>
internal static class CellOutput
{
    public static JsonNode? Chart(JsonObject output) => output["data"]?[Notebook.PlotlyMimeType];

    /// <summary>Jupyter stores text as one string or as a list of lines.</summary>
    public static string Join(JsonNode? text) => text is JsonArray lines ? string.Concat(lines.Select(line => line?.ToString()))
        : text?.ToString() ?? "";

    /// <summary>The outputs that a cell's events amount to: writes to a stream are joined, and an updated display keeps its place.</summary>
    public static List<JsonObject> From(IEnumerable<KernelEvent> events)
    {
        List<JsonObject> outputs = [];
        Dictionary<string, int> displays = [];
        foreach (KernelEvent happened in events)
        {
            if (happened is StandardOutputValueProduced or StandardErrorValueProduced)
            {
                string name = happened is StandardOutputValueProduced
                    ? "stdout" : "stderr", text = string.Concat(((DisplayEvent)happened).FormattedValues.Select(value => value.Value));
                if (outputs is [.., var last] && last["name"]?.ToString() == name)
                    last["text"] = Lines(Join(last["text"]) + text);
                else
                    outputs.Add(new() { ["output_type"] = "stream", ["name"] = name, ["text"] = Lines(text) });
            }
            else if (happened is DisplayedValueUpdated { ValueId: { } id } update && displays.TryGetValue(id, out int place))
            {
                outputs[place] = Display(update);
            }
            else if (happened is DisplayEvent shown and not ErrorProduced)
            {
                displays[shown.ValueId ?? ""] = outputs.Count;
                outputs.Add(Display(shown));
            }
            else if (Failure(happened) is { } reason)
            {
                outputs.Add(new() { ["output_type"] = "error", ["ename"] = "Error", ["evalue"] = reason, ["traceback"] = new JsonArray(reason) });
            }
        }

        return outputs;
    }

    /// <summary>The compiler's errors or an exception's message, without the stack. An error in an imported script does not fail its command, so it counts too.</summary>
    public static string? Failure(KernelEvent happened) =>
        ((happened as CommandFailed)?.Message ?? (happened as ErrorProduced)?.Message) is { } message
        ? string.Join('\n', message.ReplaceLineEndings("\n").Split('\n').TakeWhile(line => !line.StartsWith("   at ", StringComparison.Ordinal))).Trim()
        : null;

    // The kernel gives JSON as text, and viewers need it as an object.
    private static JsonObject Display(DisplayEvent shown) => new()
    {
        ["output_type"] = "display_data",
        ["metadata"] = new JsonObject(),
        ["data"] = new JsonObject(shown.FormattedValues.Select(value =>
            KeyValuePair.Create(value.MimeType,
                value.MimeType.EndsWith("json", StringComparison.Ordinal) ? JsonNode.Parse(value.Value) : Lines(value.Value)))),
    };

    private static JsonArray Lines(string text)
    {
        string[] lines = text.ReplaceLineEndings("\n").Split('\n');
        return [.. lines.Select((line, i) => i < lines.Length - 1
            ? line + "\n" : line).Where(line => line != "").Select(line => JsonValue.Create(line))];
    }
}
