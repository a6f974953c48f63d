namespace MaNotebooks.Display;

/// <summary>The report on an estimate over a band.</summary>
internal sealed class BandReport(BandAssessment assessment, Measurements source)
{
    private readonly WidebandResult result = assessment.Result;
    private readonly SavedChannel saved = SavedChannel.From(assessment, source);
    private readonly double snrDb = assessment.UsualSnrAtUnitGainDb;

    public IEnumerable<(string Name, string Value)> Summary()
    {
        var profile = result.PowerByDelay();
        yield return ("method", saved.Method);
        yield return ("band", result.Band.ToString());
        yield return ("sweeps", Invariant($"{assessment.SweepPowers.Count:N0}"));
        yield return ("model", result.Model);
        yield return ("delays are taken to lie",
            Invariant($"from {profile[0].DelaySeconds * 1e9:0.0} to {profile[^1].DelaySeconds * 1e9:0.0} ns"));
        yield return ("residual on the pilots", ReportSummary.InDb(result.FitNmse));
        if (assessment.GivenNmse is { } given)
            yield return (ReportSummary.AsGiven, ReportSummary.InDb(given));
        yield return ("error at held-out positions",
            result.HeldOutNmse is { } heldOut ? ReportSummary.InDb(heldOut) : "too few positions");
        yield return ("expected NMSE", ReportSummary.InDb(result.ExpectedNmse));
        yield return ("best transmit position", ReportSummary.Place(saved, assessment.Best, Side.Transmit));
        yield return ("best receive position", ReportSummary.Place(saved, assessment.Best, Side.Receive));
        yield return (Invariant($"rate there, at a mean SNR of {BandAssessment.UsualSnrDb} dB"), RateAt(assessment.Best));
        yield return ("rate at the centres", RateAt(assessment.Regions.Centre));
    }

    public string ToHtml() => ReportParts.Page(source, $"""
        {ReportParts.Verdict(assessment.Warnings, assessment.IsSound, result.LearnedAnything)}
        {ReportParts.Figures(Summary())}
        <p class="soft">The held-out error comes from a second estimate, made without a fifth of the positions and tested on them.
        It includes their noise.</p>
        {Placing()}
        <h2>Delay profile</h2>
        <p>The power that arrives at each delay, in the mean over the positions. Delays include the cables'. The profile repeats after
        one over the tones' spacing, so a longer delay shows as a shorter one. A good fit leaves a level residual.</p>
        {ReportParts.Chart(Charts.DelayProfile(result))}
        {Rays()}
        <h2>Residual</h2>
        <p>A good fit leaves a level band of noise well below the sweeps. A slope or a step suggests drift or a disturbed set-up.
        Any drift has been removed, and any outliers are shown.</p>
        {ReportParts.Chart(Charts.SweepResidual(assessment))}
        """);

    private string RateAt(PositionPair pair) => result.LearnedAnything
        ? Invariant($"{OverBand.Rate(result.Estimate, pair, result.Band, snrDb):0.00} bit/s/Hz") : "unknown";

    private string Placing()
    {
        if (!result.LearnedAnything || Charts.MovingSides(assessment.Regions).Length == 0)
            return "";
        var maps = Charts.RateMaps(
            "Rate over the band", result.Estimate, result.Band, snrDb, assessment.Best, assessment.Regions, source.Unit);
        return $"""
            <h2>Where to put the antennas</h2>
            <p>Each map moves one antenna and leaves the other at its best position. The wider the band, the less the position matters.</p>
            {ReportParts.Chart(maps)}
            """;
    }

    private string Rays()
    {
        if (!result.LearnedAnything || result.Peaks.Count == 0)
            return "";
        string doubt = result.Peaks.Count == result.Estimate.Rays.Count ? ""
            : $" These are the peaks that the search found. "
                + $"The estimate keeps {result.Estimate.Rays.Count} of them, as the others did not help to predict.";
        return $"""
            <h2>Angle against delay</h2>
            <p>A larger marker is a stronger ray. Phases, delays and ranges are measured from the centres of the regions.{doubt}</p>
            {ReportParts.Chart(Charts.AnglesByDelay("Rays", result.Peaks))}
            {Html.Table(Tables.OfRays(result.Peaks, source.Unit, result.Estimate.CarrierHz))}
            """;
    }
}
