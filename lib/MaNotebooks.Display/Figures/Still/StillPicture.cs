using OxyPlot;
using OxyPlot.Legends;

namespace MaNotebooks.Display.Figures.Still;

/// <summary>Lays a figure out on a page, and has OxyPlot draw its panels and its legend.</summary>
internal static class StillPicture
{
    private const double Width = 760, TitleRoom = 38, HeadingRoom = 22;
    private static readonly OxyThickness AxesRoom = new(80, 6, 16, 52), NoAxesRoom = new(6);

    public static string ToSvg(this Figure figure)
    {
        var svg = new SvgContext();
        DrawCentred(svg, figure.Title + StepOf(figure.Slider), new(0, 0, Width, TitleRoom), ChartStyle.TitleSize);

        var page = new OxyRect(0, 0, Width, figure.Height);
        PlotModel? colourBar = figure.ColourScale is { } scale ? AxisPlot.ColourBar(scale) : null;
        double width = Width - (colourBar is null ? 0 : Measure(colourBar, page, page).Right);
        foreach (var (index, panel) in figure.Panels.Index())
        {
            var (row, column) = Math.DivRem(index, figure.Columns);
            var size = new OxySize(width / figure.Columns, (page.Height - TitleRoom) / figure.Rows);
            var cell = new OxyRect(new ScreenPoint(column * size.Width, TitleRoom + row * size.Height), size);
            OxyRect area = DrawPanel(svg, panel, figure.ColourScale, cell, page);
            if (colourBar is not null && index == figure.Columns - 1)
                Render(svg, colourBar, area, page);
        }

        double legendHeight = DrawLegend(svg, figure, top: page.Bottom);
        return svg.Document(Width, page.Height + legendHeight);
    }

    private static string StepOf(Slider? slider) =>
        slider is { Values: [var first, ..] } ? $" ({slider.Label}: {first})" : "";

    // Returns the area between its axes.
    private static OxyRect DrawPanel(SvgContext svg, Panel panel, ColourScale? scale, OxyRect cell, OxyRect page)
    {
        OxyRect area = cell.Deflate(panel.HidesAxes ? NoAxesRoom : AxesRoom);
        PlotModel model = PanelPlot.Of(panel, scale);
        double wideLabels = Math.Max(0, Measure(model, area, page).Left - AxesRoom.Left);
        area = area.Deflate(new(wideLabels, panel.Heading == "" ? 0 : HeadingRoom, 0, 0));
        if (panel.HasEqualScales)
            area = Fitted(area, Span(panel.X, model.DefaultXAxis), Span(panel.Y, model.DefaultYAxis));
        Render(svg, model, area, page);
        var heading = new OxyRect(area.Left, area.Top - HeadingRoom, area.Width, HeadingRoom);
        DrawCentred(svg, panel.Heading, heading, ChartStyle.TextSize);
        return area;
    }

    // OxyPlot finds its ranges, and the room that the last axis's text needs, only by drawing.
    private static OxyThickness Measure(PlotModel model, OxyRect area, OxyRect page)
    {
        Render(new SvgContext(), model, area, page);
        return model.Axes[^1].DesiredMargin;
    }

    // A model has the whole page, so that a long label is not cut off at the edge of its cell.
    private static void Render(SvgContext svg, PlotModel model, OxyRect area, OxyRect page)
    {
        model.PlotMargins = new(area.Left, area.Top, page.Right - area.Right, page.Bottom - area.Bottom);
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(svg, page);
    }

    private static double Span(Axis axis, OxyPlot.Axes.Axis drawn) =>
        axis.Place(drawn.ActualMaximum) - axis.Place(drawn.ActualMinimum);

    // OxyPlot's own Cartesian plot would widen a range, where Plotly shrinks the panel.
    private static OxyRect Fitted(OxyRect area, double across, double up)
    {
        double pixelsPerUnit = Math.Min(area.Width / across, area.Height / up);
        return area.Inflate((across * pixelsPerUnit - area.Width) / 2, (up * pixelsPerUnit - area.Height) / 2);
    }

    // Text that is too long for its box is set smaller.
    private static void DrawCentred(SvgContext svg, string text, OxyRect box, double size)
    {
        size *= Math.Min(1, box.Width / svg.MeasureText(text, null, size, FontWeights.Normal).Width);
        svg.DrawText(box.Center, text, OxyLooks.Ink, null, size, FontWeights.Normal, 0,
            HorizontalAlignment.Center, VerticalAlignment.Middle, null);
    }

    // One legend serves all panels, so it is a model of its own. Returns its height.
    private static double DrawLegend(SvgContext svg, Figure figure, double top)
    {
        const double Unlimited = 1e5;
        var legend = new Legend { LegendOrientation = LegendOrientation.Horizontal, LegendSymbolLength = 28 };
        (legend.LegendPadding, legend.LegendItemSpacing, legend.LegendLineSpacing) = (4, 10, 4);
        PlotModel model = OxyLooks.NewModel();
        model.Legends.Add(legend);
        foreach (Curve curve in figure.Legend)
            model.Series.Add(CurvePlot.LegendEntry(curve));

        OxySize size = legend.GetLegendSize(svg, new(Width, Unlimited));
        legend.LegendArea = new(new ScreenPoint((Width - size.Width) / 2, top), size);
        legend.RenderLegends(svg);
        return Math.Ceiling(size.Height);
    }
}
