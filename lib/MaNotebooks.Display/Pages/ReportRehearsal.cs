namespace MaNotebooks.Display;

/// <summary>
/// Draws a report's kinds of chart and table for a made-up channel. A program's first chart costs half a second of compiling,
/// which a spare core can spend while the real channel is being estimated.
/// </summary>
internal static class ReportRehearsal
{
    public static string Run()
    {
        var channel = Channel.FromRays([new Ray(default, default, 1)]);
        GainPanel panel = new("", channel, default, Side.Receive) { Mark = "mark" };
        GenericChart[] charts =
        [
            Charts.GainMaps("", [panel], RegionPair.Squares(1), LengthUnit.Wavelengths, null),
            Charts.Residual([new Pilot(default, default, 2)], channel),
            Charts.Angles("", channel),
        ];
        return string.Concat(charts.Select(ReportParts.Chart)) + Html.Table(Tables.Of(channel)) + ReportParts.Figures([("", "")]);
    }
}
