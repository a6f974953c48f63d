using System.Text.Json;
using System.Text.Json.Nodes;

namespace MaNotebooks.Tests;

[Collection(Collections.KernelInProcess)]
[Trait("Speed", "Slow")]
public class SavedByEditorTests : WithScratch
{
    [SkippableFact]
    public void A_notebook_in_a_subfolder_is_checked_exported_and_refreshed_after_an_editor_saved_it()
    {
        Project.NeedBrowser();
        Project.Succeed("new", Scratch.Folder);
        string path = Scratch[Path.Combine("notebooks", "mine", "own.ipynb")];
        string[] codes =
            ["#!import ../setup.csx", "Console.Write(File.Exists(\"../data/fig3.csv\"));\nCharts.Arrows(\"One\", 1)"];
        TextFile.Write(path,
            JsonSerializer.Serialize(new { cells = codes.Select(source => new { cell_type = "code", source }) }));
        Project.Succeed("run", path, "--refresh", "--out", Scratch["out"]);
        string stored = File.ReadAllText(path);

        SaveAsEditor(path, stored, "False");
        Assert.Contains("not what the code gives now", Project.Tool("run", path, "--check", "--out", Scratch["out"]).Error);
        SaveAsEditor(path, stored, "True");
        Project.Succeed("run", path, "--check", "--out", Scratch["out"]);
        Project.Succeed("export", path, "--format", "svg", "--out", Scratch["figures"]);
        Assert.Contains(">One<", File.ReadAllText(Scratch[Path.Combine("figures", "own-1.svg")]));
        Project.Succeed("run", path, "--refresh", "--out", Scratch["out"]);
        Assert.Equal(stored, File.ReadAllText(path));
    }

    // An editor splits a stream where it likes, keeps the last line of progress, and has its own form of a chart.
    private static void SaveAsEditor(string path, string stored, string printed)
    {
        var notebook = new NotebookDocument(path, JsonNode.Parse(stored)!.AsObject());
        Cell cell = notebook.Cells[1];
        string figure = CellOutput.Chart(cell.Outputs[^1])!.ToJsonString();
        static JsonObject Stream(string text) => new() { ["output_type"] = "stream", ["name"] = "stdout", ["text"] = text };
        static JsonObject Result(string mimeType, string text) =>
            new() { ["output_type"] = "execute_result", ["data"] = new JsonObject { [mimeType] = text } };
        cell.SetOutputs(
            [Stream(printed[..2]), Result("text/plain", "100% done in 3 s"), Stream(printed[2..]),
                Result("text/html", EditorChart.ToHtml(figure))]);
        TextFile.Write(path, notebook.ToJson());
    }
}
