using MaNotebooks.Diagnosis;
using MaNotebooks.Estimation.Wideband;

namespace MaNotebooks.Evaluation;

/// <summary>
/// A wideband estimate from recorded sweeps, with everything that can be said about it when the truth is unknown.
/// </summary>
public sealed class BandAssessment
{
    /// <summary>The mean SNR, in decibels, for which the best position is chosen unless another is asked for.</summary>
    internal const double UsualSnrDb = 20;

    private BandAssessment(Verdict verdict)
    {
        CorrectedScan scan = verdict.Scan;
        Result = ((WidebandFindings)scan.Findings).Result;
        (Regions, Warnings, IsSound) = (verdict.Slips.Regions, verdict.Warnings, verdict.Doubts.Length == 0);
        (OutlierSweeps, PhaseDrift, GivenNmse) = (verdict.LeftOut, verdict.RemovedPhases, verdict.GivenNmse());
        (RemovedLeakage, Blanks) = (scan.Leakage is not null, verdict.Slips.Blanks);
        Recording corrected = scan.Corrected(Enumerable.Range(0, scan.Given.Visits));
        SweepPowers = verdict.Slips.ForEachGiven(scan.Powers(corrected, scale: 1));

        UsualSnrAtUnitGainDb = UsualSnrDb - OverBand.MeanGainDb(Result.Estimate, Result.Band, Regions);
        Best = double.IsFinite(UsualSnrAtUnitGainDb)
            ? MeasuredPlacement.Best(Result.Estimate, Result.Band, UsualSnrAtUnitGainDb, Regions, Blanks)
            : Regions.Centre;
    }

    /// <summary>The estimate, and its own account of its error.</summary>
    public WidebandResult Result { get; }

    /// <summary>The rectangles around the pilots, less any that stray far from the rest.</summary>
    public RegionPair Regions { get; }

    /// <summary>
    /// The positions with the highest rate over the band, at a mean SNR of 20 dB, in the part of the regions that was
    /// scanned. They mean nothing if nothing was learned.
    /// </summary>
    public PositionPair Best { get; }

    /// <summary>The sweeps that were left out as glitches, dropouts or strays. The first sweep is number 1.</summary>
    public IReadOnlyList<int> OutlierSweeps { get; }

    /// <summary>The phase in radians that was taken from each sweep, zero at the first. Empty if none was.</summary>
    public IReadOnlyList<double> PhaseDrift { get; }

    /// <summary>
    /// For each sweep in the order measured: its mean power, and that of what the estimate leaves of it.
    /// </summary>
    public IReadOnlyList<(double Measured, double Unexplained)> SweepPowers { get; }

    /// <summary>The faults that were mended, then the reasons not to trust the estimate, in plain words.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Whether every warning is of a fault that was mended, so that no reason for doubt is left.</summary>
    public bool IsSound { get; }

    /// <summary>The error at all the pilots as they were given. Null if nothing was mended.</summary>
    internal double? GivenNmse { get; }

    internal bool RemovedLeakage { get; }

    internal Blanks Blanks { get; }

    /// <summary>
    /// The SNR that <see cref="OverBand"/> must be given for this channel to have the <see cref="UsualSnrDb"/> in the
    /// mean.
    /// </summary>
    internal double UsualSnrAtUnitGainDb { get; }

    /// <summary>
    /// Estimates with the <see cref="WidebandEstimator"/>, after mending drift, backlash and sweeps that went wrong.
    /// </summary>
    /// <param name="pilots">The pilots in the order measured. The order matters only where it shows a fault.</param>
    /// <param name="carrierHz">The frequency in whose wavelengths the positions are given.</param>
    /// <param name="earliestDelaySeconds">As for <see cref="WidebandEstimator"/>.</param>
    public static BandAssessment Of(
        IReadOnlyList<TonePilot> pilots, double carrierHz, double? earliestDelaySeconds = null) =>
        With(new RefinedMethod(), pilots, carrierHz, earliestDelaySeconds, new AssessmentOptions());

    internal static BandAssessment With(
        IBandMethod method, IReadOnlyList<TonePilot> pilots, double carrierHz,
        double? earliestDelaySeconds, AssessmentOptions options)
    {
        var (given, rowsOfSweeps) = Recording.OverBand(pilots);
        var slips = new Slips(given);
        string NameSweeps(IReadOnlyList<int> sweeps) =>
            options.NameRows([.. sweeps.SelectMany(sweep => rowsOfSweeps[sweep]).Order()]);
        Findings Examine(Recording recording) =>
            method.Examine(recording, carrierHz, slips.Regions, earliestDelaySeconds);
        return new BandAssessment(Verdict.Of(slips, Examine, options with { NameRows = NameSweeps }));
    }
}
