using System.Text.Json.Nodes;
using static MaNotebooks.Display.Figures.Live.PlotlyWords;

namespace MaNotebooks.Display.Figures.Live;

/// <summary>
/// Reads a chart's JSON as a figure. Plotly.NET restyles a chart in place, so only the JSON says what it shows now.
/// </summary>
internal static class PlotlyReader
{
    private const int PlotlysHeight = 450, LowestRow = 220;

    public static string TitleOf(string chartJson) => new Field(JsonNode.Parse(chartJson))["layout"].Title;

    /// <summary>The figure, or null if the chart has a kind of trace that a figure cannot hold.</summary>
    public static Figure? Read(string chartJson)
    {
        var chart = new Field(JsonNode.Parse(chartJson));
        Field layout = chart["layout"];
        Field[] traces = [.. chart["data"].Items.Where(trace => trace["visible"].Text is null or "true")];
        Layer?[] layers = [.. traces.Select((trace, index) => TraceReader.Read(trace, layout, index))];
        if (layers.Contains(null))
            return null;

        var byAxes = traces.Zip(layers).GroupBy(
            pair => (X: pair.First["xaxis"].Text ?? "x", Y: pair.First["yaxis"].Text ?? "y"), pair => pair.Second!);
        var figure = new Figure(layout.Title)
        {
            Panels = [.. byAxes.Select(group => ReadPanel(layout, group.Key.X, group.Key.Y, group))],
            ColourScale = layers.OfType<Heatmap>().Any() ? ReadColourScale(layout) : null,
            Slider = layout["sliders"].Items is [var slider, ..] ? ReadSlider(slider) : null,
        };
        double height = (layout["height"].Number ?? PlotlysHeight) - (figure.Slider is null ? 0 : PlotlySlider.Height);
        double rowHeight = Figure.FrameHeight + (height - Figure.FrameHeight) / Math.Max(1, figure.Rows);
        return figure with { RowHeight = (int)Math.Max(LowestRow, rowHeight) };
    }

    public static ColourScale? ReadColourScale(Field layout) =>
        (layout[ColourAxis]["cmin"].Number, layout[ColourAxis]["cmax"].Number) is ({ } from, { } to)
            ? new(layout[ColourAxis]["colorbar"].Title, from, to) : null;

    private static Slider ReadSlider(Field slider) => new(
        slider["currentvalue"]["prefix"].Words.TrimEnd(':', ' '),
        [.. slider["steps"].Items.Select(step => step["label"].Words)]);

    private static Panel ReadPanel(Field layout, string x, string y, IEnumerable<Layer> traces)
    {
        Field across = layout[x.Insert(1, "axis")], up = layout[y.Insert(1, "axis")];
        Field heading = layout["annotations"].Items.FirstOrDefault(
            note => note["yref"].Text == $"{y} domain" && note["y"].Number >= 1);
        var panel = new Panel(ReadAxis(across), ReadAxis(up), heading["text"].Words)
        {
            HasEqualScales = up["scaleanchor"].Exists,
            HidesAxes = across["visible"].IsFalse,
            Layers = [.. traces],
        };

        // Notes that are placed on the page, and not by the axes, are left out.
        bool IsOnAxes(Field note) => (note["xref"].Text ?? "x") == x && (note["yref"].Text ?? "y") == y;
        panel.Layers.AddRange(layout["shapes"].Items.Where(IsOnAxes).Select(ReadShape).OfType<Shape>());
        panel.Layers.AddRange(layout["annotations"].Items.Where(IsOnAxes).SelectMany(note => ReadNote(note, panel)));
        return panel;
    }

    private static Axis ReadAxis(Field field)
    {
        var axis = new Axis(field.Title) { IsLogarithmic = field["type"].Text == "log" };
        if (field["range"].Numbers is [var from, var to] && double.IsFinite(to - from) && from != to)
            axis = axis with { Range = (axis.ValueAt(from), axis.ValueAt(to)) };
        Field values = field["tickvals"], labels = field["ticktext"].Exists ? field["ticktext"] : values;
        return values.Exists
            ? axis with { Ticks = [.. values.Numbers.Zip(labels.Items.Select(label => label.Words))] } : axis;
    }

    private static Shape? ReadShape(Field shape)
    {
        if (Choice<ShapeKind>(shape["type"].Text) is not { } kind)
            return null;
        Stroke edge = TraceReader.ReadStroke(shape["line"], ChartStyle.Ink);
        return new(kind, Point(shape, "x0", "y0"), Point(shape, "x1", "y1"), edge)
        {
            Fill = shape["fillcolor"].Text,
            IsBehindCurves = shape["layer"].Text == "below",
        };
    }

    private static IEnumerable<Layer> ReadNote(Field note, Panel panel)
    {
        (double, double) OnAxes((double X, double Y) place) => (panel.X.ValueAt(place.X), panel.Y.ValueAt(place.Y));
        var at = OnAxes(Point(note, "x", "y"));
        if (note["axref"].Text is not (null or "pixel"))
            yield return new Arrow(OnAxes(Point(note, "ax", "ay")), at, note["arrowcolor"].Text ?? ChartStyle.Ink);
        if (note["text"].Text is { Length: > 0 } markup)
            yield return new Label(Runs(markup), at, note["font"]["color"].Text ?? ChartStyle.Ink);
    }

    private static (double X, double Y) Point(Field note, string x, string y) =>
        (note[x].Number ?? 0, note[y].Number ?? 0);
}
