using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace MaNotebooks.Display.Figures.Still;

/// <summary>Turns a curve into OxyPlot's series and annotations.</summary>
internal static class CurvePlot
{
    public static IEnumerable<PlotElement> Elements(Curve curve, Axis y)
    {
        List<PlotElement> elements = [];
        if (curve.Line is { Dash: not Dash.None } line)
            elements.Add(Line(curve.Points, line));
        if (curve.Errors is { } errors)
            elements.Add(ErrorBars(curve, errors, y));
        if (curve.Marker is { Symbol: Symbol.Arrow } head)
            elements.AddRange(Arrows(curve, head));
        else if (curve.Marker is { } marker)
            elements.Add(Markers(curve, marker));
        var labels = curve.Points.Zip(curve.PointLabels ?? [], PointLabel);
        elements.AddRange(labels.Where(label => label.TextPosition.IsDefined()));
        return elements;
    }

    public static LineSeries Line(IEnumerable<(double X, double Y)> points, Stroke stroke)
    {
        var series = new LineSeries
        {
            Color = OxyLooks.Colour(stroke.Colour),
            StrokeThickness = stroke.Width ?? Stroke.UsualWidth,
            LineStyle = LineStyle.Solid,
            Dashes = OxyLooks.Dashes(stroke.Dash),
            MinimumSegmentLength = 0.5,
        };
        series.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        return series;
    }

    public static LineSeries LegendEntry(Curve curve)
    {
        const double LargestMarker = 14;
        LineSeries entry = Line([], curve.Line is { Dash: not Dash.None } line ? line : new(curve.Colour, Width: 0));
        entry.Title = SvgContext.Literal(curve.Name);
        if (curve.Marker is { Symbol: not Symbol.Arrow } marker)
        {
            (entry.MarkerType, entry.MarkerOutline) = OxyLooks.Outline(marker.Symbol);
            (entry.MarkerFill, entry.MarkerStroke, entry.MarkerStrokeThickness) = OxyLooks.Paint(marker);
            entry.MarkerSize = Math.Min(LargestMarker, marker.Size) / 2;
        }

        return entry;
    }

    private static ScatterSeries Markers(Curve curve, Marker marker)
    {
        ScatterSeries series = curve.OverhangsAxes ? new OverhangingSeries(marker.Size) : new ScatterSeries();
        (series.MarkerType, series.MarkerOutline) = OxyLooks.Outline(marker.Symbol);
        (series.MarkerFill, series.MarkerStroke, series.MarkerStrokeThickness) = OxyLooks.Paint(marker);
        int step = marker.MostShown is > 0 and int most ? (curve.Points.Count + most - 1) / most : 1;
        foreach (var (index, (x, y)) in curve.Points.Index().Where(point => point.Index % step == 0))
            series.Points.Add(new(x, y, size: (marker.Sizes?.ElementAtOrDefault(index) ?? marker.Size) / 2));
        return series;
    }

    // One line with a gap after each bar, and flat markers for the caps. OxyPlot's own bars are symmetric.
    private static LineSeries ErrorBars(Curve curve, IReadOnlyList<(double Below, double Above)> errors, Axis axis)
    {
        (double, double)[] Bar((double X, double Y) point, (double Below, double Above) error)
        {
            double low = point.Y - (double.IsNaN(error.Below) ? 0 : error.Below);

            // An interval that reaches zero runs off a logarithmic axis.
            if (axis.IsLogarithmic && low <= 0)
                low = (axis.Range?.From ?? point.Y) / 10;
            return [(point.X, low), (point.X, point.Y + error.Above), (point.X, double.NaN)];
        }

        LineSeries bars = Line(curve.Points.Zip(errors, Bar).SelectMany(bar => bar), new(curve.Colour, Width: 1));
        (bars.MarkerType, bars.MarkerOutline, bars.MarkerSize) = (MarkerType.Custom, [new(-1, 0), new(1, 0)], 3);
        (bars.MarkerFill, bars.MarkerStroke) = (OxyColors.Undefined, bars.Color);
        return bars;
    }

    private static IEnumerable<ArrowAnnotation> Arrows(Curve curve, Marker head) =>
        curve.Points.Zip(curve.Points.Skip(1), (from, to) =>
            PanelPlot.Arrow(new(from, to, head.Colour), curve.Line?.Width ?? Stroke.UsualWidth, head.Size));

    private static TextAnnotation PointLabel((double X, double Y) point, (string Text, LabelSide Side) label)
    {
        TextAnnotation text = PanelPlot.Text(label.Text, point, ChartStyle.Ink);
        (text.Offset, text.TextHorizontalAlignment) = label.Side switch
        {
            LabelSide.Right => (new(6, 0), HorizontalAlignment.Left),
            LabelSide.Left => (new(-6, 0), HorizontalAlignment.Right),
            LabelSide.Below => (new(0, 12), HorizontalAlignment.Center),
            _ => (new ScreenVector(0, -12), HorizontalAlignment.Center),
        };
        return text;
    }

    private sealed class OverhangingSeries(double overhang) : ScatterSeries
    {
        public override OxyRect GetClippingRect() => base.GetClippingRect().Inflate(overhang, overhang);
    }
}
