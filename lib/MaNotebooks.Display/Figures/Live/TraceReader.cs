using static MaNotebooks.Display.Figures.Live.PlotlyWords;

namespace MaNotebooks.Display.Figures.Live;

/// <summary>Reads Plotly's traces as curves and maps.</summary>
internal static class TraceReader
{
    /// <summary>The chart's trace of this index, or null if it is of another kind or has names or dates.</summary>
    public static Layer? Read(Field trace, Field layout, int index)
    {
        if (!HoldsNumbers(trace["x"]) || !HoldsNumbers(trace["y"]))
            return null;
        return trace["type"].Text switch
        {
            "scatter" or "scattergl" => ReadCurve(trace, ChartStyle.Colour(index), !layout["showlegend"].IsFalse),
            "heatmap" when trace[ColourAxis].Exists && PlotlyReader.ReadColourScale(layout) is not null =>
                ReadMap(trace),
            _ => null,
        };
    }

    public static Stroke ReadStroke(Field line, string colour) =>
        new(line["color"].Text ?? colour, line["width"].Number, ReadDash(line["dash"]));

    private static bool HoldsNumbers(Field list) => list.Exists && list.Items.All(
        item => item.Number is not null || item.Text is null or "" or "NaN" or "Infinity" or "-Infinity");

    private static Dash? ReadDash(Field dash) => dash.Exists ? Choice<Dash>(dash.Text) ?? Dash.Dash : null;

    private static Heatmap? ReadMap(Field trace)
    {
        var map = new Heatmap(trace["x"].Numbers, trace["y"].Numbers, [.. trace["z"].Items.Select(row => row.Numbers)]);
        bool fillsGrid = map.Rows.Length == map.Ys.Count && map.Rows.All(row => row.Length == map.Xs.Count);
        return fillsGrid && map.Rows is [[_, ..], ..] ? map : null;
    }

    private static Curve ReadCurve(Field trace, string usualColour, bool hasLegend)
    {
        string[] modes = (trace["mode"].Text ?? "lines+markers").Split('+');
        string colour = trace["line"]["color"].Text ?? trace["marker"]["color"].Text ?? usualColour;
        (double, double)[] points = [.. trace["x"].Numbers.Zip(trace["y"].Numbers)];
        (string, LabelSide) LabelOf(int point) =>
            (trace["text"].At(point).Words, Choice<LabelSide>(trace["textposition"].At(point).Text) ?? LabelSide.Above);
        double[] above = trace["error_y"]["array"].Numbers;
        double[] below = trace["error_y"]["arrayminus"] is { Exists: true } stated ? stated.Numbers : above;
        return new(trace["name"].Words, points)
        {
            Line = modes.Contains("lines") ? ReadStroke(trace["line"], colour) : null,
            Marker = modes.Contains("markers") ? ReadMarker(trace["marker"], colour) : null,
            IsInLegend = hasLegend && !trace["showlegend"].IsFalse,
            Group = trace["legendgroup"].Words,
            OverhangsAxes = trace["cliponaxis"].IsFalse,
            Errors = above.Length > 0 ? [.. below.Zip(above)] : null,
            PointLabels = modes.Contains("text") ? [.. points.Select((_, point) => LabelOf(point))] : null,
            HoverTexts = trace["hovertext"].Exists ? [.. trace["hovertext"].Items.Select(text => text.Words)] : null,
        };
    }

    private static Marker ReadMarker(Field marker, string curvesColour)
    {
        const double PlotlysSize = 6;
        string colour = marker["color"].Text ?? curvesColour, symbol = marker["symbol"].Text ?? "";
        bool isOpen = symbol.EndsWith(Open, StringComparison.Ordinal);
        double[] sizes = marker["size"].Numbers;
        double size = marker["size"].Number ?? sizes.DefaultIfEmpty(PlotlysSize).Max();
        return new(colour, size, Choice<Symbol>(isOpen ? symbol[..^Open.Length] : symbol), isOpen)
        {
            Edge = marker["line"]["width"].Exists ? ReadStroke(marker["line"], colour) : null,
            Sizes = sizes.Length > 0 ? sizes : null,
            MostShown = (int?)marker["maxdisplayed"].Number,
        };
    }
}
