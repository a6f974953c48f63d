using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace MaNotebooks.Book.Running;

/// <summary>A cell's outputs in Jupyter's format.</summary>
internal static partial class CellOutput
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
            if (Written(happened) is var (name, text))
            {
                if (outputs is [.., var last] && last["name"]?.ToString() == name)
                    Append(last["text"]!.AsArray(), text);
                else
                    outputs.Add(new() { ["output_type"] = "stream", ["name"] = name, ["text"] = Lines(text) });
            }
            else if (happened is DisplayedValueUpdated { ValueId: { } id } update && displays.TryGetValue(id, out int place))
            {
                outputs[place] = Display(update);
            }
            else if (Shown(happened) is { } shown)
            {
                displays[shown.ValueId ?? ""] = outputs.Count;
                outputs.Add(Display(shown));
            }
            else if (Failure(happened) is { } reason)
            {
                outputs.Add(Error(reason));
                outputs[^1]["output_type"] = "error";
            }
        }

        return outputs;
    }

    /// <summary>The stream and the text, if the event is a write to the console.</summary>
    public static (string Stream, string Text)? Written(KernelEvent happened) =>
        happened is DisplayEvent write and (StandardOutputValueProduced or StandardErrorValueProduced)
            ? (write is StandardOutputValueProduced ? "stdout" : "stderr",
                string.Concat(write.FormattedValues.Select(value => value.Value)))
            : null;

    /// <summary>The event, if it shows something. A cell that ends in <c>display(x)</c> has shown x already.</summary>
    public static DisplayEvent? Shown(KernelEvent happened) =>
        happened is ErrorProduced or ReturnValueProduced { Value: DisplayedValue } ? null : happened as DisplayEvent;

    /// <summary>
    /// The compiler's errors or an exception's message, with the reader's own functions from its stack.
    /// An error in an imported script does not fail its command, so it counts too.
    /// </summary>
    public static string? Failure(KernelEvent happened)
    {
        if (((happened as CommandFailed)?.Message ?? (happened as ErrorProduced)?.Message) is not { } message)
            return null;
        var said = message.ReplaceLineEndings("\n").Split('\n')
            .TakeWhile(line => !line.StartsWith("   at ", StringComparison.Ordinal));
        var functions = ReadersFunction().Matches(message).Select(frame => $"   in {frame.Groups[1]}").Distinct();
        return string.Join('\n', said.Concat(functions)).Trim();
    }

    public static JsonObject Error(string reason) =>
        new() { ["ename"] = "Error", ["evalue"] = reason, ["traceback"] = new JsonArray(reason) };

    /// <summary>
    /// A value in each of its forms. The kernel gives JSON as text, and viewers need it as an object.
    /// </summary>
    public static JsonObject Bundle(DisplayEvent shown, Func<string, JsonNode> fromText)
    {
        JsonObject data = [];
        foreach (var form in shown.FormattedValues)
        {
            bool isJson = form.MimeType.EndsWith("json", StringComparison.Ordinal);
            data[form.MimeType] = isJson ? JsonNode.Parse(form.Value) : fromText(form.Value);
        }

        return data;
    }

    // Only the last line is written again, since a loop may print many thousands.
    private static void Append(JsonArray lines, string text)
    {
        if (lines is [.., { } last])
        {
            text = last + text;
            lines.RemoveAt(lines.Count - 1);
        }

        foreach (JsonNode? line in Lines(text))
            lines.Add(line!.DeepClone());
    }

    private static JsonObject Display(DisplayEvent shown) =>
        new() { ["output_type"] = "display_data", ["metadata"] = new JsonObject(), ["data"] = Bundle(shown, Lines) };

    public static JsonArray Lines(string text)
    {
        string[] lines = text.ReplaceLineEndings("\n").Split('\n');
        return [.. lines.Select((line, i) => i < lines.Length - 1
            ? line + "\n" : line).Where(line => line != "").Select(line => JsonValue.Create(line))];
    }

    [GeneratedRegex(@"^   at Submission#\d+\.([\w.]+)[(\[]", RegexOptions.Multiline)]
    private static partial Regex ReadersFunction();
}
