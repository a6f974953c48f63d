using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyAxis = OxyPlot.Axes.Axis;

namespace MaNotebooks.Display.Figures.Still;

/// <summary>Turns axes and the colour scale into OxyPlot's axes.</summary>
internal static class AxisPlot
{
    public static OxyAxis Of(Axis axis, Panel panel, AxisPosition position)
    {
        double[]? ticks = axis.Ticks?.Select(tick => tick.Value).ToArray();
        OxyAxis drawn = axis.IsLogarithmic ? new Logarithmic(ticks) { PowerPadding = false } : new Linear(ticks);
        Style(drawn, axis.Title, position);
        drawn.IsAxisVisible = !panel.HidesAxes;
        drawn.MajorTickSize = 5;
        drawn.MajorGridlineStyle = LineStyle.Solid;
        drawn.MajorGridlineColor = OxyLooks.Colour(ChartStyle.Faint);
        drawn.MinimumPadding = drawn.MaximumPadding = panel.Layers.OfType<Heatmap>().Any() ? 0 : 0.06;

        // The ticks within a decade crowd towards its end.
        if (axis.IsLogarithmic)
            drawn.IntervalLength *= 2;
        if (axis.Ticks is { } listed)
            drawn.LabelFormatter = value => SvgContext.Literal(listed.First(tick => tick.Value == value).Label);
        if (axis.Range is var (from, to))
        {
            (drawn.Minimum, drawn.Maximum) = (Math.Min(from, to), Math.Max(from, to));
            (drawn.StartPosition, drawn.EndPosition) = from < to ? (0, 1) : (1, 0);
        }

        return drawn;
    }

    /// <summary>A model of its own, because in a panel's the bar would colour the markers too.</summary>
    public static PlotModel ColourBar(ColourScale scale)
    {
        // The bar is as wide as its ticks are long.
        var bar = new LinearColorAxis { Palette = MapSeries.Palette, RenderAsImage = true, MajorTickSize = 14 };
        Style(bar, scale.Title, AxisPosition.Right);
        (bar.Minimum, bar.Maximum) = MapSeries.RangeOf(scale);
        bar.AxisDistance = 12;
        bar.TicklineColor = OxyColors.Transparent;
        PlotModel model = OxyLooks.NewModel();
        model.Axes.Add(bar);
        return model;
    }

    private static void Style(OxyAxis axis, string title, AxisPosition position)
    {
        axis.Position = position;
        axis.Title = SvgContext.Literal(title);
        axis.TitleFontSize = ChartStyle.TextSize + 1;
        axis.AxisTitleDistance = position == AxisPosition.Bottom ? 4 : 8;
        axis.IntervalLength = position == AxisPosition.Bottom ? 50 : 38;
        axis.MinorTickSize = 0;
        axis.TicklineColor = OxyLooks.Ink;
        axis.LabelFormatter = Number;
    }

    private static string Number(double value)
    {
        string format = Math.Abs(value) is 0 or (> 9e-5 and < 1e6) ? "0.########" : "0.#####e0";
        return (value + 0).ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
    }

    private static double[] Within(OxyAxis axis, double[] ticks) =>
        [.. ticks.Where(tick => tick >= axis.ClipMinimum && tick <= axis.ClipMaximum)];

    // OxyPlot takes a list of ticks only from a subclass.
    private sealed class Linear(double[]? listed) : LinearAxis
    {
        public override void GetTickValues(out IList<double> labels, out IList<double> major, out IList<double> minor)
        {
            base.GetTickValues(out labels, out major, out minor);
            if (listed is not null)
                labels = major = Within(this, listed);
        }
    }

    private sealed class Logarithmic(double[]? listed) : LogarithmicAxis
    {
        public override void GetTickValues(out IList<double> labels, out IList<double> major, out IList<double> minor)
        {
            base.GetTickValues(out labels, out major, out minor);
            if (listed is not null)
                labels = major = Within(this, listed);
        }
    }
}
