using MaNotebooks.Kernels;

namespace MaNotebooks.Display.Estimating;

/// <summary>The work of <c>estimate</c>: from measurement files to a channel and its report.</summary>
internal static class EstimateJob
{
    /// <summary>Reads the files and estimates their channel. It writes nothing.</summary>
    /// <param name="options">The files and the settings.</param>
    /// <param name="warn">Is told, before the work starts, of a setting that the method ignores.</param>
    public static Estimated Run(EstimateOptions options, Action<string> warn)
    {
        bool tuned = options.Paths is not null || options.Grid is not null;
        IEstimator estimator = Estimators.Named(options.Method ?? (tuned ? "strcs" : Estimators.Default.Name));
        if (tuned && estimator is not StrcsMethod)
            warn($"--paths and --grid are for STRCS. The {estimator.Name} method finds the paths itself.");
        if (options.RemoveLeakage && estimator is not RefinedMethod)
            throw new ArgumentException("--remove-leakage needs --method refined, which finds the leakage.");

        using var rehearsal = SpareCores.Allow(() => SpareCores.Start(ReportRehearsal.Run));
        Measurements measured = MeasurementFile.OpenAll(options.Files, options.Reading);
        try
        {
            Estimated estimated = measured.Tones.Count > 0
                ? OverBand(options, estimator, measured)
                : AtOneTone(options, estimator, measured);
            return estimated with { Notes = [.. measured.Notes, .. estimated.Notes] };
        }
        catch (ArgumentException problem) when (problem.GetType() == typeof(ArgumentException))
        {
            throw new InputFileException(string.Join(", ", options.Files), null, problem.Message);
        }
    }

    private static Estimated OverBand(EstimateOptions options, IEstimator estimator, Measurements measured)
    {
        const string PickOne = "works at one frequency, and this is a sweep. Pick a tone with --frequency.";
        Require.That(estimator is RefinedMethod, $"the {estimator.Name} method {PickOne}");
        Require.That(!options.RemoveLeakage, $"--remove-leakage {PickOne}");
        return Estimated.OverBand(measured, options.DelaySeconds);
    }

    private static Estimated AtOneTone(EstimateOptions options, IEstimator estimator, Measurements measured)
    {
        Assessment assessment = estimator switch
        {
            RefinedMethod => Assessment.WithRefined(measured.Pilots, measured.NameRows, options.RemoveLeakage),
            StrcsMethod => Assessment.WithStrcs(measured.Pilots, StrcsSettings(options)),
            _ => Assessment.With(estimator, measured.Pilots),
        };
        string? note = options.RemoveLeakage && !assessment.RemovedLeakage
            ? "no part of the values is the same at every position, so --remove-leakage removed nothing."
            : options.DelaySeconds is not null ? "one frequency shows no delay, so --delay was not used." : null;
        return Estimated.Of(assessment, measured) with { Notes = note is null ? [] : [note] };
    }

    private static StrcsOptions StrcsSettings(EstimateOptions options)
    {
        var usual = new StrcsOptions();
        var (tx, rx) = options.Paths ?? (usual.TransmitPaths, usual.ReceivePaths);
        return new StrcsOptions { TransmitPaths = tx, ReceivePaths = rx, GridSize = options.Grid ?? usual.GridSize };
    }
}
