namespace MaNotebooks.Display.Estimating;

/// <summary>All that <c>estimate</c> writes and says, whether of one frequency or of a band.</summary>
/// <param name="Channel">For channel.json.</param>
/// <param name="Report">For report.html.</param>
/// <param name="Summary">For the standard output.</param>
internal sealed record Estimated(
    SavedChannel Channel, string Report, IReadOnlyList<(string Name, string Value)> Summary)
{
    /// <summary>Remarks on how the files were read, and on a flag that had no effect.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public static Estimated Of(Assessment assessment, Measurements measured) => new(
        SavedChannel.From(assessment, measured),
        Display.Report.ToHtml(assessment, measured),
        Display.Report.Summary(assessment, measured));

    public static Estimated Of(BandAssessment assessment, Measurements measured)
    {
        var report = new BandReport(assessment, measured);
        return new(SavedChannel.From(assessment, measured), report.ToHtml(), [.. report.Summary()]);
    }
}
