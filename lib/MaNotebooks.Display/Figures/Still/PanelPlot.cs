using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace MaNotebooks.Display.Figures.Still;

/// <summary>Turns a panel into an OxyPlot model.</summary>
internal static class PanelPlot
{
    public static PlotModel Of(Panel panel, ColourScale? colours)
    {
        PlotModel model = OxyLooks.NewModel();
        if (!panel.HidesAxes)
            model.PlotAreaBorderColor = OxyLooks.Ink;
        model.Axes.Add(AxisPlot.Of(panel.X, panel, AxisPosition.Bottom));
        model.Axes.Add(AxisPlot.Of(panel.Y, panel, AxisPosition.Left));
        foreach (PlotElement element in panel.Layers.SelectMany(layer => Elements(layer, panel, colours)))
        {
            if (element is Annotation annotation)
                model.Annotations.Add(annotation);
            else
                model.Series.Add((OxyPlot.Series.Series)element);
        }

        return model;
    }

    public static TextAnnotation Text(string text, (double X, double Y) at, string colour) => new()
    {
        Text = SvgContext.Literal(text),
        TextPosition = new(at.X, at.Y),
        TextColor = OxyLooks.Colour(colour),
        TextVerticalAlignment = VerticalAlignment.Middle,
        StrokeThickness = 0,
    };

    // OxyPlot measures a head in widths of the line.
    public static ArrowAnnotation Arrow(Arrow arrow, double width, double headLength) => new()
    {
        StartPoint = new(arrow.From.X, arrow.From.Y),
        EndPoint = new(arrow.To.X, arrow.To.Y),
        Color = OxyLooks.Colour(arrow.Colour),
        StrokeThickness = width,
        HeadLength = headLength / width,
        HeadWidth = 0.4 * headLength / width,
    };

    private static IEnumerable<PlotElement> Elements(Layer layer, Panel panel, ColourScale? colours) => layer switch
    {
        Curve curve => CurvePlot.Elements(curve, panel.Y),
        Heatmap map when colours is not null => [new MapSeries(map, colours)],
        Label label => [Text(string.Concat(label.Runs.Select(run => run.Text)), label.At, label.Colour)],
        Arrow arrow => [Arrow(arrow, ChartStyle.ArrowWidth, headLength: 10)],
        Shape { Kind: ShapeKind.Line } line => [CurvePlot.Line([line.From, line.To], line.Edge)],
        Shape shape => [Outline(shape)],
        _ => throw new InvalidOperationException("A map needs the figure's colour scale."),
    };

    private static ShapeAnnotation Outline(Shape shape)
    {
        var box = OxyRect.Create(Math.Min(shape.From.X, shape.To.X), Math.Min(shape.From.Y, shape.To.Y),
            Math.Max(shape.From.X, shape.To.X), Math.Max(shape.From.Y, shape.To.Y));
        ShapeAnnotation outline = shape.Kind == ShapeKind.Circle
            ? new EllipseAnnotation { X = box.Center.X, Y = box.Center.Y, Width = box.Width, Height = box.Height }
            : new RectangleAnnotation
            {
                MinimumX = box.Left,
                MaximumX = box.Right,
                MinimumY = box.Top,
                MaximumY = box.Bottom,
            };
        outline.Fill = shape.Fill is null ? OxyColors.Undefined : OxyLooks.Colour(shape.Fill);
        outline.Stroke = OxyLooks.Colour(shape.Edge.Colour);
        outline.StrokeThickness = shape.Edge.Width ?? Stroke.UsualWidth;
        outline.Layer = shape.IsBehindCurves ? AnnotationLayer.BelowAxes : AnnotationLayer.AboveSeries;
        return outline;
    }
}
