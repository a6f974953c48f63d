using System.Text.Json.Nodes;

namespace MaNotebooks.Book.EditorSetup;

/// <summary>
/// The prebuilt extension with which JupyterLab 4 and Notebook 7 draw Plotly's JSON, with no network.
/// </summary>
internal sealed class LabRenderer(string jupyterData)
{
    // lab-renderer.js knows itself by the same name.
    private const string Name = "manotebooks-charts", Entry = "static/remoteEntry.js";

    public string Folder { get; } = Path.Combine(jupyterData, "labextensions", Name);

    public bool IsInstalled => !Outdated.Any();

    private static Dictionary<string, string> Files => new()
    {
        [Entry] = Html.Resource(typeof(LabRenderer).Assembly, "lab-renderer.js"),
        ["static/plotly.js"] = Html.Plotly,
        ["package.json"] = JsonFile.Format(new JsonObject
        {
            ["name"] = Name,
            ["version"] = "1.0.0",
            ["description"] = "Draws the charts of MaNotebooks.",
            ["jupyterlab"] = new JsonObject
            {
                ["mimeExtension"] = true,
                ["_build"] = new JsonObject { ["load"] = Entry, ["mimeExtension"] = "./mimeExtension" },
            },
        }),
    };

    private IEnumerable<(string Path, string Text)> Outdated => Files
        .Select(file => (Path: Path.Combine(Folder, file.Key), Text: file.Value))
        .Where(file => !File.Exists(file.Path) || File.ReadAllText(file.Path) != file.Text);

    /// <summary>False if it was there already.</summary>
    public bool Install()
    {
        var files = Outdated.ToList();
        files.ForEach(file => TextFile.Write(file.Path, file.Text));
        return files.Count > 0;
    }
}
