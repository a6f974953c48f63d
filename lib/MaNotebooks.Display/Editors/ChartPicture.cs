using MaNotebooks.Display.Figures;
using MaNotebooks.Display.Figures.Live;
using MaNotebooks.Display.Figures.Still;

namespace MaNotebooks.Display;

/// <summary>The still picture that an editor saves with a chart, since a kernel has no browser to draw one.</summary>
internal static class ChartPicture
{
    public const string MimeType = "image/svg+xml";
    private const string NoPicture = "This kind of chart has no still picture. Open it in an editor, and trust it.";

    /// <summary>The chart as SVG, or a line that says that it has none.</summary>
    public static string Of(string chartJson) =>
        (PlotlyReader.Read(chartJson) ?? Notice(PlotlyReader.TitleOf(chartJson))).ToSvg();

    private static Figure Notice(string title)
    {
        Axis around = Axis.Between("", -1, 1);
        var panel = new Panel(around, around) { HidesAxes = true, Layers = [new Label([NoPicture], (0, 0))] };
        return new(title, RowHeight: 80) { Panels = [panel] };
    }
}
