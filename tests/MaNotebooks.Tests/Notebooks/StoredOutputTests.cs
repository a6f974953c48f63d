using System.Text.Json;
using System.Text.Json.Nodes;

namespace MaNotebooks.Tests;

/// <summary>What <c>run --check</c> makes of outputs that another processor or system stored.</summary>
public class StoredOutputTests
{
    private const string Elsewhere = "another-system";

    [Theory]
    [InlineData("NMSE -14.70 dB", "NMSE -14.75 dB", true)]
    [InlineData("NMSE -14.70 dB", "NMSE -14.90 dB", false)]
    [InlineData("NMSE -14.70 dB", "NMSE 14.70 dB", false)]
    [InlineData("NMSE -14.70 dB", "NMSE NaN dB", false)]
    [InlineData("NMSE -14.70 dB", "gain -14.70 dB", false)]
    [InlineData("<td>0.0</td>", "<td>−0.1</td>", true)]
    [InlineData("<td>0.0</td>", "<td>0.2</td>", false)]
    [InlineData("1.2e-5", "1.3e-5", true)]
    [InlineData("1.2e-5", "1.4e-5", false)]
    [InlineData("apart by 2e-16", "apart by 7e-15", true)]
    [InlineData("3 paths", "4 paths", false)]
    [InlineData("1 2", "1 2 3", false)]
    public void Text_has_the_same_words_and_near_numbers(string stored, string fresh, bool passes) =>
        Assert.Equal(passes, Passes(Printing(stored), Printing(fresh), Elsewhere));

    [Theory]
    [InlineData("""{"y": [0.6, 0.003]}""", """{"y": [0.601, 0.00301]}""", true)]
    [InlineData("""{"y": [0.6, 0.003]}""", """{"y": [0.6, 0.004]}""", false)]
    [InlineData("""{"y": [0.6, 0.003]}""", """{"y": [0.6, null]}""", false)]
    [InlineData("""{"y": [0.6, 0.003]}""", """{"y": [0.6]}""", false)]
    [InlineData("""{"y": [0.6]}""", """{"y": [0.6], "name": "more"}""", false)]
    [InlineData("""{"z": [[0.25, 0.5, 0]]}""", """{"z": [[0.25, 0.5, 0.01]]}""", true)]
    [InlineData("""{"z": [[0.25, 0.5, 0]]}""", """{"z": [[0.25, 0.6, 0]]}""", false)]
    public void A_chart_has_the_same_shape_and_near_numbers(string stored, string fresh, bool passes) =>
        Assert.Equal(passes, Passes(Drawing(stored), Drawing(fresh), Elsewhere));

    [Fact]
    public void The_arithmetic_that_stored_a_number_must_give_it_exactly() =>
        Assert.False(Passes(Printing("-14.70"), Printing("-14.71"), Platform.Arithmetic));

    [Fact]
    public void A_cell_may_have_a_tolerance_of_its_own()
    {
        Assert.True(Passes(Printing("100"), Printing("104"), Elsewhere, "tolerance:0.05"));
        Assert.False(Passes(Printing("100"), Printing("106"), Elsewhere, "tolerance:0.05"));
    }

    [Theory]
    [InlineData("tolerance:wide")]
    [InlineData("tolerance:5")]
    public void A_bad_tolerance_is_named(string tag)
    {
        var refusal = Assert.Throws<InputFileException>(() => Passes(Printing("1"), Printing("1"), Elsewhere, tag));
        Assert.Contains(tag, refusal.Message);
    }

    private static JsonObject Printing(string text) => new() { ["text/plain"] = text };

    private static JsonObject Drawing(string trace) =>
        new() { [Notebook.PlotlyMimeType] = JsonNode.Parse($$"""{"data": [{{trace}}]}"""), ["image/png"] = "" };

    private static bool Passes(JsonObject stored, JsonObject fresh, string arithmetic, params string[] tags)
    {
        NotebookDocument Showing(JsonObject data)
        {
            var cell = new { cell_type = "code", metadata = new { tags }, outputs = new[] { new { data } } };
            return new("mine.ipynb", JsonSerializer.SerializeToNode(new { cells = new[] { cell } })!.AsObject());
        }

        NotebookDocument notebook = Showing(stored);
        var stamp = new { code = StoredOutputs.CodeHash(notebook), arithmetic };
        notebook.Root["metadata"] = JsonSerializer.SerializeToNode(new { manotebooks = stamp });
        return StoredOutputs.Staleness(notebook, Showing(fresh), TextWriter.Null) is null;
    }
}
