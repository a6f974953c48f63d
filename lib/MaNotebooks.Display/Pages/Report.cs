using static MaNotebooks.Display.ReportParts;

namespace MaNotebooks.Display;

/// <summary>report.html: one page, needing no network, on an estimate from measurements.</summary>
public static class Report
{
    /// <summary>Writes the page, replacing any file there only once the new one is whole.</summary>
    public static void Write(string path, Assessment assessment, Measurements source) => TextFile.Write(path, ToHtml(assessment, source));

    /// <summary>The figures that sum up an estimate, in the unit of its measurements.</summary>
    public static IReadOnlyList<(string Name, string Value)> Summary(Assessment assessment, Measurements source) =>
        [.. new ReportSummary(assessment, SavedChannel.From(assessment, source)).Rows()];

    /// <summary>Writes the page on an estimate over a band.</summary>
    public static void Write(string path, BandAssessment assessment, Measurements source) =>
        TextFile.Write(path, new BandReport(assessment, source).ToHtml());

    /// <summary>The figures that sum up an estimate over a band.</summary>
    public static IReadOnlyList<(string Name, string Value)> Summary(BandAssessment assessment, Measurements source) =>
        [.. new BandReport(assessment, source).Summary()];

    internal static string ToHtml(Assessment assessment, Measurements source)
    {
        bool learned = assessment.Refined?.LearnedAnything ?? true;
        return Page(source, $"""
            {Verdict(assessment.Warnings, assessment.IsSound, learned)}
            {ReportParts.Figures(Summary(assessment, source))}
            <p class="soft">The held-out error comes from other estimates, each tested on pilots that it was made
            without. It includes their noise.</p>
            {(learned ? Placing(assessment, source) + Doubts(assessment, source) : "")}
            <h2>Residual</h2>
            <p>A good fit leaves a level band of noise well below the pilots. A slope or a step suggests drift or a disturbed set-up.
            The pilots are shown after any mending, and without the outliers.</p>
            {Chart(Charts.Residual(assessment.MendedPilots, assessment.Estimate))}
            {(learned ? Paths(assessment, source) : "")}
            """);
    }

    private static string Placing(Assessment assessment, Measurements source)
    {
        GainPanel Panel(Side side) => new(Charts.MovingHeading(side, assessment.Regions), assessment.Estimate, assessment.Best, side)
        {
            Mark = "best position",
        };
        GainPanel[] panels = [.. Charts.MovingSides(assessment.Regions).Select(Panel)];
        string maps = panels.Length == 0
            ? "<p>Neither antenna moved.</p>"
            : Chart(Charts.GainMaps("Rebuilt gain", panels, assessment.Regions, source.Unit, source.CarrierHz));
        return $"""
            <h2>Where to put the antennas</h2>
            <p>Each map moves one antenna and leaves the other at its best position.</p>
            {maps}
            """;
    }

    private static string Doubts(Assessment assessment, Measurements source)
    {
        if (assessment.Refined is not { } refined || Charts.MovingSides(assessment.Regions).Length == 0)
            return "";
        var maps = Charts.ErrorMaps("Expected error", refined, assessment.MendedPilots, assessment.Regions,
            source.Unit, source.CarrierHz);
        return $"""
            <h2>Where the estimate is unsure</h2>
            <p>The error to expect at each position, against the channel's mean power, with the other antenna at its
            centre. More pilots help most where it is highest. The map goes by the positions alone: in a beam, the error
            is larger where the beam is.</p>
            {Chart(maps)}
            """;
    }

    private static string Paths(Assessment assessment, Measurements source)
    {
        if (assessment.Refined is { FoundPaths: false })
            return "<h2>Paths</h2>\n<p>No path stands out: the channel is diffuse, made of paths too many to tell apart.</p>";
        if (ReportSummary.SeparatePaths(assessment) is not { } separate)
            return "";

        string table = assessment.Refined is { } refined
            ? "<p>Only the separate paths are shown. Phases and ranges are measured from the centres of the regions.</p>\n"
                + Html.Table(Tables.Of(refined.Paths, source.Unit, source.CarrierHz))
            : Html.Table(Tables.Of(separate));
        return $"""
            <h2>Paths</h2>
            <p>Real paths lie inside the circle, and a larger marker is a stronger path. A fixed antenna has no angles of its own, and shows one at the centre.</p>
            {Chart(Charts.Angles("Estimated angles", separate))}
            {table}
            """;
    }
}
