using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace MaNotebooks.Book.Running;

/// <summary>Reads outputs that an editor saved, which hold the runner's results in another form.</summary>
internal static partial class EditorOutputs
{
    /// <summary>The figure of a chart, whether the runner or an editor saved it.</summary>
    public static JsonNode? Chart(JsonObject output) =>
        CellOutput.Chart(output) ?? EditorChart.FigureIn(Text(output, "text/html"));

    /// <summary>Whether outputs have nothing that only an editor would save.</summary>
    public static bool AreAsStored(IEnumerable<JsonObject> outputs) =>
        outputs.All(output => !IsChatter(output) && !HasEditorsPicture(output));

    /// <summary>Whether an output is a chart as an editor saves it, which has its picture as SVG.</summary>
    public static bool HasEditorsPicture(JsonObject output) => Chart(output) is not null
        && (CellOutput.Chart(output) is null || output["data"]![ChartPicture.MimeType] is not null);

    /// <summary>
    /// What a cell's outputs say, less their pictures and all that differs between the runner and the editors.
    /// </summary>
    public static List<JsonNode> Results(IEnumerable<JsonObject> outputs)
    {
        List<JsonNode> results = [];
        foreach (JsonObject output in outputs.Where(output => !IsChatter(output)))
        {
            string? stream = output["name"]?.ToString();
            string written = CellOutput.Join(output["text"]).ReplaceLineEndings("\n");
            if (stream is null)
                results.Add(Chart(output) ?? Shown(output));
            else if (results is [.., JsonObject last] && last[stream] is { } earlier)
                last[stream] = earlier + written;
            else
                results.Add(new JsonObject { [stream] = written });
        }

        return results;
    }

    // In Jupyter, a number has its plain text beside its page.
    private static JsonObject Shown(JsonObject output) => output["data"] is JsonObject data
        ? new JsonObject(data.Where(entry => entry.Key != "text/plain" || data.Count == 1)
            .Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)Text(output, entry.Key))))
        : output;

    private static string Text(JsonObject output, string mimeType) =>
        CellOutput.Join(output["data"]?[mimeType]).ReplaceLineEndings("\n");

    // A simulation's last line of progress, or the script with which the kernel greets Jupyter.
    private static bool IsChatter(JsonObject output) => ProgressLine().IsMatch(Text(output, "text/plain"))
        || Text(output, "text/html").Contains("dotnet-interactive-this-cell", StringComparison.Ordinal);

    [GeneratedRegex(@"^\d+% done(,| in) ")]
    private static partial Regex ProgressLine();
}
