using System.Text.Json.Nodes;

namespace MaNotebooks.Display;

/// <summary>
/// A still SVG of a Plotly figure. A kernel has no browser to ask, so this draws the workbook's kinds of chart itself.
/// </summary>
internal sealed class ChartPicture
{
    private const double Width = 760, SliderRoom = 100;
    private readonly Svg svg = new();
    private readonly Field layout;
    private readonly Field[] traces;
    private readonly HeatmapLayer maps;

    private ChartPicture(Field figure)
    {
        layout = figure["layout"];
        traces = [.. figure["data"].Items.Where(trace => !trace["visible"].IsFalse)];
        maps = new HeatmapLayer(layout[Canvas.ColourAxis]);
    }

    /// <summary>
    /// The picture. A slider is drawn at its first step, and a chart of another kind as a line that says so.
    /// </summary>
    public static string Of(string figureJson) => new ChartPicture(new Field(JsonNode.Parse(figureJson))).Draw();

    private string Draw()
    {
        if (!traces.All(trace => ScatterLayer.Draws(trace) || HeatmapLayer.Draws(trace)))
        {
            svg.Text(layout.Title, Width / 2, 20, size: 15);
            svg.Text("This kind of chart has no still picture. Open it in an editor, and trust it.", Width / 2, 48);
            return svg.Document(Width, 70);
        }

        Field slider = layout["sliders"].Items.FirstOrDefault();
        double height = layout["height"].Number(450) - (slider.Exists ? SliderRoom : 0);
        var legend = new Legend(traces.Where(IsInLegend).Select(trace => (trace["name"].Text(), LayerOf(trace))), Width);
        bool hasMaps = traces.Any(HeatmapLayer.Draws);
        double top = layout["margin"]["t"].Number(44);
        double bottom = Math.Max(top + 100, height - 50 - legend.Height);
        var plot = new Box(70, top, Width - 90 - (hasMaps ? HeatmapLayer.BarRoom : 0), bottom - top);

        svg.Text(layout.Title + StepOf(slider), Width / 2, 20, size: 15);
        foreach (var group in traces.GroupBy(trace => (X: trace["xaxis"].Text("x"), Y: trace["yaxis"].Text("y"))))
            DrawPanel(new Panel(layout, group.Key.X, group.Key.Y, [.. group], plot));
        if (hasMaps)
            maps.DrawBar(svg, plot);
        legend.Draw(svg, bottom + 48);
        return svg.Document(Width, bottom + 50 + legend.Height);
    }

    private void DrawPanel(Panel panel)
    {
        Notes.DrawShapes(svg, layout, panel, "below");
        panel.DrawAxes(svg);
        var byClipping = panel.Traces.Where(ScatterLayer.Draws).ToLookup(trace => !trace["cliponaxis"].IsFalse);
        svg.Clipped(panel.Box, () =>
        {
            foreach (Field map in panel.Traces.Where(HeatmapLayer.Draws))
                maps.Draw(svg, panel, map);
            foreach (Field trace in byClipping[true])
                LayerOf(trace).Draw(svg, panel);
            Notes.DrawShapes(svg, layout, panel, "above");
        });
        foreach (Field trace in byClipping[false])
            LayerOf(trace).Draw(svg, panel);
        Notes.DrawAnnotations(svg, layout, panel);
    }

    private ScatterLayer LayerOf(Field trace) => new(trace, ChartStyle.Colour(Array.IndexOf(traces, trace)));

    private bool IsInLegend(Field trace) =>
        ScatterLayer.Draws(trace) && trace["name"].Text() != "" && !trace["showlegend"].IsFalse
            && !layout["showlegend"].IsFalse;

    private static string StepOf(Field slider) =>
        slider.Exists
            ? $" ({slider["currentvalue"]["prefix"].Text()}{slider["steps"].Items.FirstOrDefault()["label"].Text()})" : "";
}
