using System.Text.Json;
using System.Text.Json.Nodes;

namespace MaNotebooks.Book.EditorSetup;

/// <summary>A kernel.json, from which Jupyter learns how to start a kernel.</summary>
internal sealed record JupyterKernelSpec(string Location, string Title)
{
    private const string Mark = "manotebooks";

    private static readonly string[] KernelWords =
        "jupyter --default-kernel csharp {connection_file} --http-local-only --http-port-range 2048-3000".Split(' ');

    public bool Exists => Path.Exists(Location);

    /// <summary>Whether this tool wrote it. No other is ever changed.</summary>
    public bool IsOurs => Content.At("metadata", Mark) is not null || NeedsManifest;

    /// <summary>
    /// Whether it is as the first release wrote it, which starts only in a workbook and dies of the stop button.
    /// </summary>
    public bool NeedsManifest => Command.Skip(1).SequenceEqual(["tool", "run", "dotnet-interactive", "--", .. KernelWords]);

    /// <summary>The program or the kernel that it starts, if that has since been moved or deleted.</summary>
    public string? MissingFile => Command.Take(2).FirstOrDefault(file => Path.IsPathRooted(file) && !File.Exists(file));

    private JsonElement? Content => JsonFile.ReadObject(Location);

    private string[] Command =>
        Content.At("argv") is { ValueKind: JsonValueKind.Array } words
            ? [.. words.EnumerateArray().Select(word => word.ToString())] : [];

    /// <summary>
    /// Makes it start a kernel by its full path, and keeps any field that the user added. False if it did already.
    /// </summary>
    public bool Write(string dotnet, string kernelProgram)
    {
        JsonObject spec = Content is { } content ? JsonObject.Create(content)! : [];
        JsonNode before = spec.DeepClone();
        string[] command = [dotnet, kernelProgram, .. KernelWords];
        spec["argv"] = new JsonArray([.. command.Select(word => JsonValue.Create(word))]);
        spec["display_name"] ??= Title;
        spec["language"] ??= "C#";

        // Jupyter's usual signal ends this kernel. The workbook's set-up script acts on the message.
        spec["interrupt_mode"] = "message";
        (spec["metadata"] ??= new JsonObject())[Mark] = true;
        if (JsonNode.DeepEquals(before, spec))
            return false;
        TextFile.Write(Location, JsonFile.Format(spec));
        return true;
    }
}
