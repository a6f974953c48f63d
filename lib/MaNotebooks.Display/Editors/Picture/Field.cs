using System.Text.Json.Nodes;

namespace MaNotebooks.Display;

/// <summary>A place in a figure's JSON. Plotly lets anything be left out, so reading one never throws.</summary>
internal readonly record struct Field(JsonNode? Node)
{
    public bool Exists => Node is not null;

    public bool IsFalse => Node is JsonValue value && value.TryGetValue(out bool flag) && !flag;

    public IEnumerable<Field> Items => (Node as JsonArray ?? []).Select(item => new Field(item));

    public double[] Numbers => [.. Items.Select(item => item.Number())];

    /// <summary>A title is either text, or an object that holds it.</summary>
    public string Title => this["title"]["text"].Text(this["title"].Text());

    public Field this[string name] => new((Node as JsonObject)?[name]);

    public double Number(double otherwise = double.NaN) =>
        Node is JsonValue value && value.TryGetValue(out double number) ? number : otherwise;

    public string Text(string otherwise = "") => Node is JsonValue value ? value.ToString() : otherwise;
}
