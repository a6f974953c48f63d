using System.Diagnostics;
using System.Text.Json.Nodes;

namespace MaNotebooks.Book.Hosting.Jupyter;

/// <summary>A message from a client.</summary>
/// <param name="Route">The frames that lead an answer back to it.</param>
/// <param name="Header">Every answer and output quotes it as its parent.</param>
/// <param name="Content">Its fields depend on the type.</param>
internal sealed record Message(byte[][] Route, JsonObject Header, JsonObject Content)
{
    public long ArrivedAt { get; } = Stopwatch.GetTimestamp();

    public string Type => Header["msg_type"]?.ToString() ?? "";

    public string Text(string field) => Content[field]?.ToString() ?? "";

    public bool Flag(string field, bool byDefault) => (bool?)Content[field] ?? byDefault;
}
