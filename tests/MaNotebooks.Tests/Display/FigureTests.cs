using System.Text.Json.Nodes;
using MaNotebooks.Display.Figures;
using MaNotebooks.Display.Figures.Live;

namespace MaNotebooks.Tests;

public class FigureTests
{
    internal static string[] StoredCharts { get; } =
    [
        .. Project.Chapters.SelectMany(path => NotebookDocument.Read(path).Cells).SelectMany(cell => cell.Outputs)
            .Select(output => CellOutput.Chart(output)?.ToJsonString()).OfType<string>(),
    ];

    [Fact]
    public void A_figure_holds_all_that_a_chart_shows()
    {
        string[] schematics = [ChartFile.ToJson(Charts.SystemSchematic()), ChartFile.ToJson(Charts.StepsSchematic())];
        Assert.All(StoredCharts.Concat(schematics), chart =>
        {
            string again = ChartFile.ToJson(PlotlyReader.Read(chart)!.ToChart());
            Assert.True(JsonNode.DeepEquals(Shown(chart), JsonNode.Parse(again)), PlotlyReader.TitleOf(chart));
        });
    }

    [Fact]
    public void On_a_logarithmic_axis_Plotly_gets_a_labels_exponent_and_a_shapes_value()
    {
        var label = new Label(["a < b\n", new("c", IsBold: true)], (1, 100));
        var shape = new Shape(ShapeKind.Line, (0, 100), (1, 100), new Stroke("red"));
        var panel = new Panel("x", Axis.Log("y")) { Layers = [new Curve("", [(1, 1)], new("red")), label, shape] };
        string chart = ChartFile.ToJson(new Figure("") { Panels = [panel] }.ToChart());

        JsonNode layout = JsonNode.Parse(chart)!["layout"]!, note = layout["annotations"]![0]!;
        Assert.Equal(("a &lt; b<br><b>c</b>", 2), ((string)note["text"]!, (double)note["y"]!));
        Assert.Equal(100, (double)layout["shapes"]![0]!["y0"]!);
        Assert.Equal(label.At, PlotlyReader.Read(chart)!.Panels[0].Layers.OfType<Label>().Single().At);
    }

    [Fact]
    public void A_slider_leaves_the_charts_that_it_is_given_as_they_were()
    {
        var charts = new[] { Charts.SystemSchematic(), Charts.StepsSchematic() };
        string before = ChartFile.ToJson(charts[1]);
        Assert.Contains("\"visible\":false", ChartFile.ToJson(Charts.Slider("chart", [0, 1], index => charts[index])));
        Assert.Equal(before, ChartFile.ToJson(charts[1]));
    }

    // A chart without what it does not show at first: a slider's later steps, and the line of numbered points.
    private static JsonNode Shown(string json)
    {
        JsonNode chart = JsonNode.Parse(json)!;
        if (chart["layout"]!.AsObject().Remove("sliders"))
            chart["layout"]!["height"] = (int)chart["layout"]!["height"]! - PlotlySlider.Height;
        JsonArray traces = chart["data"]!.AsArray();
        traces.RemoveAll(trace => (bool?)trace!["visible"] == false);
        foreach (JsonObject trace in traces.Cast<JsonObject>())
        {
            trace.Remove("visible");
            if ((string?)trace["mode"] == "markers+text")
                trace["line"] = new JsonObject();
        }

        return chart;
    }
}
