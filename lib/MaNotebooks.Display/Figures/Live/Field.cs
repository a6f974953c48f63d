using System.Text.Json.Nodes;

namespace MaNotebooks.Display.Figures.Live;

/// <summary>A place in a chart's JSON. Plotly lets anything be left out, so reading one never throws.</summary>
internal readonly record struct Field(JsonNode? Node)
{
    public bool Exists => Node is not null;

    public bool IsFalse => Text == "false";

    public string? Text => (Node as JsonValue)?.ToString();

    public double? Number => Node is JsonValue value && value.TryGetValue(out double number) ? number : null;

    public Field[] Items => [.. (Node as JsonArray ?? []).Select(item => new Field(item))];

    public double[] Numbers => [.. Items.Select(item => item.Number ?? double.NaN)];

    /// <summary>The text as a reader sees it, without Plotly's markup.</summary>
    public string Words => PlotlyWords.Unescape(Text ?? "");

    /// <summary>A title is either text, or an object that holds it.</summary>
    public string Title => this["title"]["text"].Exists ? this["title"]["text"].Words : this["title"].Words;

    public Field this[string name] => new((Node as JsonObject)?[name]);

    /// <summary>Plotly takes either a list with a value for each point, or one value for all.</summary>
    public Field At(int point) => Node is JsonArray list ? new(list.ElementAtOrDefault(point)) : this;
}
