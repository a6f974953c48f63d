namespace MaNotebooks.Display;

/// <summary>report.html: one page, needing no network, on an estimate from measurements.</summary>
public static class Report
{
    /// <summary>Writes the page, replacing any file there only once the new one is whole.</summary>
    public static void Write(string path, Assessment assessment, Measurements source) => TextFile.Write(path, ToHtml(assessment, source));

    /// <summary>The figures that sum up an estimate, in the unit of its measurements.</summary>
    public static IReadOnlyList<(string Name, string Value)> Summary(Assessment assessment, Measurements source)
    {
        var (channel, saved) = (assessment.Channel, SavedChannel.From(assessment, source));
        static string InDb(double power) => Invariant($"{Decibels.FromPower(Math.Max(power, 1e-30)):0.0} dB");
        static string GainDb(Complex response) => response == Complex.Zero ? "unknown" : Invariant($"{20 * Math.Log10(response.Magnitude):0.0} dB");
        string Place(Side side) => assessment.Regions.On(side).IsFixed ? "fixed"
            : assessment.Refined is { FoundPaths: false } ? "unknown" : saved.Describe(assessment.Best.On(side));
        int Count(Side side, int angles) => assessment.Regions.On(side).IsFixed ? 1 : angles;
        return
        [
            ("method", assessment.Method),
            ("pilots", Invariant($"{assessment.Pilots.Count:N0}")),
            ("paths", assessment.Refined switch
            {
                { FoundPaths: false } => "none above the noise",
                { Structure: PathStructure.Rays } => $"{channel.Arrivals.Count} ray{(channel.Arrivals.Count == 1 ? "" : "s")}",
                _ => $"{Count(Side.Transmit, channel.Departures.Count)} departing, {Count(Side.Receive, channel.Arrivals.Count)} arriving",
            }),
            ("residual on the pilots", InDb(assessment.FitNmse)),
            ("error on held-out pilots", assessment.HeldOutNmse is { } heldOut ? InDb(heldOut) : "too few pilots"),
            .. assessment.Refined is { } refined
                ? new[] { ("expected NMSE", InDb(refined.ExpectedNmse)), ("NMSE if the residual is not noise", InDb(refined.WorstCaseNmse)) } : [],
            ("best transmit position", Place(Side.Transmit)),
            ("best receive position", Place(Side.Receive)),
            ("gain there", GainDb(channel.Response(assessment.Best.Tx, assessment.Best.Rx))),
            ("gain at the centres", GainDb(channel.Response(assessment.Regions.Tx.Centre, assessment.Regions.Rx.Centre))),
        ];
    }

    internal static string ToHtml(Assessment assessment, Measurements source)
    {
        static string Chart(GenericChart chart) => Html.Chart(ChartFile.ToJson(chart));
        static string Each(string tag, IEnumerable<string> texts) => string.Concat(texts.Select(text => $"<{tag}>{Html.Escape(text)}</{tag}>"));
        string verdict = assessment.Warnings.Count == 0
            ? "<div class=\"notice fine\">The checks on the sampling and the fit found nothing wrong.</div>"
            : $"<div class=\"notice warning\"><b>Do not trust this estimate yet.</b><ul>{Each("li", assessment.Warnings)}</ul></div>";
        GainPanel[] panels = [.. Enum.GetValues<Side>().Where(side => !assessment.Regions.On(side).IsFixed).Select(side =>
            new GainPanel(side == Side.Transmit
                ? "moving the transmitter" : "moving the receiver", assessment.Channel, assessment.Best, side) { Mark = "best position" })];
        string carrier = source.CarrierHz is { } hz ? Invariant($", at {hz / 1e9:0.######} GHz") : "";
        return Html.StandalonePage("Channel estimate", $"""
            <h1>Channel estimate</h1>
            <div class="soft"><p>From {Html.Escape(source.Sources.Count == 0 ? "pilots in memory" : string.Join(", ", source.Sources))}{carrier}.</p>{Each("p", source.Notes)}</div>
            {verdict}
            {Html.Table(Tables.From(Summary(assessment, source), ("result", row => row.Name), ("value", row => row.Value)))}
            <p class="soft">The held-out error comes from a second estimate, made without a fifth of the pilots and tested on them. It includes their noise.</p>
            <h2>Where to put the antennas</h2>
            <p>Each map moves one antenna and leaves the other at its best position.</p>
            {(panels.Length == 0 ? "<p>Neither antenna moved.</p>" : Chart(Charts.GainMaps("Rebuilt gain", panels, assessment.Regions, source.Unit, source.CarrierHz)))}
            <h2>Residual</h2>
            <p>A good fit leaves a level band of noise well below the pilots. A slope or a step suggests drift or a disturbed set-up.</p>
            {Chart(Charts.Residual(assessment.Pilots, assessment.Channel))}
            <h2>Paths</h2>
            <p>Real paths lie inside the circle, and a larger marker is a stronger path. A fixed antenna has no angles of its own, and shows one at the centre.</p>
            {Chart(Charts.Angles("Estimated angles", assessment.Channel))}
            {Html.Table(Tables.Of(assessment.Channel))}
            """);
    }
}
