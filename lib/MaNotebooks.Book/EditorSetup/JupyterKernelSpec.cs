using System.Text.Json;
using System.Text.Json.Nodes;

namespace MaNotebooks.Book.EditorSetup;

/// <summary>A kernel.json, from which Jupyter learns how to start a kernel.</summary>
internal sealed record JupyterKernelSpec(string Location, string Title)
{
    public const string HttpPort = "an HTTP port, from which anyone on this machine can read your variables";
    private const string Mark = "manotebooks";

    // The first release left no mark, and wrote these words after dotnet.
    private const string FirstReleases = "tool run dotnet-interactive -- jupyter --default-kernel csharp "
        + "{connection_file} --http-local-only --http-port-range 2048-3000";

    public bool Exists => Path.Exists(Location);

    public bool IsDamaged => Exists && Content is null;

    /// <summary>Whether this tool wrote it. No other is ever changed.</summary>
    public bool IsOurs =>
        Content.At("metadata", Mark) is not null || string.Join(' ', Command.Skip(1)) == FirstReleases;

    /// <summary>
    /// Whether it starts the stock kernel for Jupyter, which always listens on an HTTP port with no token.
    /// </summary>
    public bool OpensHttpPort => Command.Contains("jupyter")
        && Command.Any(word => word.Contains("interactive", StringComparison.OrdinalIgnoreCase));

    /// <summary>The tool that it starts.</summary>
    public string? Tool => Command.ElementAtOrDefault(1);

    /// <summary>The program or the tool that it starts, if that has since been moved or deleted.</summary>
    public string? MissingFile => Command.Take(2).FirstOrDefault(file => Path.IsPathRooted(file) && !File.Exists(file));

    private JsonElement? Content => JsonFile.ReadObject(Location);

    private string[] Command =>
        Content.At("argv") is { ValueKind: JsonValueKind.Array } words
            ? [.. words.EnumerateArray().Select(word => word.ToString())] : [];

    /// <summary>
    /// Makes it start a tool's kernel, and keeps any field that the user added. False if it did already.
    /// </summary>
    public bool Write(string dotnet, string tool)
    {
        JsonObject spec = Content is { } content ? JsonObject.Create(content)! : [];
        JsonNode before = spec.DeepClone();
        spec["argv"] = new JsonArray(dotnet, tool, "kernel", "{connection_file}");
        spec["display_name"] ??= Title;
        spec["language"] = NotebookLanguage.Name;

        // A message reaches the kernel on every system, which a signal does not.
        spec["interrupt_mode"] = "message";

        // .NET would open a socket of its own, for debuggers.
        (spec["env"] ??= new JsonObject())["DOTNET_EnableDiagnostics"] ??= "0";
        (spec["metadata"] ??= new JsonObject())[Mark] = true;
        if (JsonNode.DeepEquals(before, spec))
            return false;
        TextFile.Write(Location, JsonFile.Format(spec));
        return true;
    }
}
