using System.Text.Json;

namespace MaNotebooks.Book.EditorSetup;

/// <summary>
/// The workbook's own settings that make Polyglot Notebooks start this tool's kernel, on any machine.
/// </summary>
internal sealed class VsCodeSettings
{
    private const string Tool = $"{{global_storage_path}}/{VsCodeProfile.LinkName}/{Machine.ToolFile}";
    private const string Command = $$"""["{dotnet_path}", "{{Tool}}", "kernel", "--polyglot", "{working_dir}"]""";

    private readonly byte[] bytes;
    private readonly int bodyStart;
    private readonly bool isEmpty;

    /// <summary>Reads the settings file, which may have comments, or be missing.</summary>
    public VsCodeSettings(string workbookFolder, PinnedKernel kernel)
    {
        Location = Path.Combine(workbookFolder, ".vscode", "settings.json");
        bytes = File.Exists(Location) ? File.ReadAllBytes(Location) : [];
        if (!File.Exists(Location) || string.IsNullOrWhiteSpace(File.ReadAllText(Location)))
            bytes = [.. "{\n}\n"u8];
        (JsonElement settings, bodyStart) = Parse();
        isEmpty = !settings.EnumerateObject().Any();

        (string Name, string Json)[] wanted =
        [
            ("dotnet-interactive.kernelTransportArgs", Command),
            ("dotnet-interactive.requiredInteractiveToolVersion", $"\"{kernel.Version}\""),
        ];
        var states = wanted.Select(setting => (
            Line: $"\"{setting.Name}\": {setting.Json}",
            Wanted: JsonElement.Parse(setting.Json),
            Given: JsonFile.At(settings, setting.Name))).ToList();
        Missing = [.. states.Where(state => state.Given is null).Select(state => state.Line)];
        Changed = [.. states.Where(state => state.Given is { } given && !JsonElement.DeepEquals(given, state.Wanted))
            .Select(state => state.Line)];
    }

    public string Location { get; }

    /// <summary>The lines that the file lacks.</summary>
    public string[] Missing { get; }

    /// <summary>The settings to which the user has given another value, as the lines that they should be.</summary>
    public string[] Changed { get; }

    /// <summary>Puts the missing lines at the top. Every byte that the user wrote stays, comments included.</summary>
    public void AddMissing()
    {
        string newLine = bytes.Contains((byte)'\r') ? "\r\n" : "\n";
        string lines = string.Join(',', Missing.Select(line => $"{newLine}  {line}")) + (isEmpty ? "" : ",");
        JsonFile.Replace(Location, bytes, [bodyStart..bodyStart], lines);
    }

    private (JsonElement Settings, int BodyStart) Parse()
    {
        const string Remedy = "Mend it or delete it, and run this again.";
        Utf8JsonReader reader = JsonFile.Reader(bytes, out int mark);
        try
        {
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
                throw new InputFileException(Location, null, $"the settings are not between {{ and }}. {Remedy}");
            int afterBrace = mark + (int)reader.BytesConsumed;
            return (JsonElement.ParseValue(ref reader), afterBrace);
        }
        catch (JsonException failure)
        {
            throw new InputFileException(Location, (int?)failure.LineNumber + 1, $"this is not valid JSON. {Remedy}");
        }
    }
}
