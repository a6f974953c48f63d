using MaNotebooks.Diagnosis;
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
        IEstimator estimator = ChooseMethod(options, warn);

        using var rehearsal = SpareCores.Allow(() => SpareCores.Start(ReportRehearsal.Run));
        options.Progress?.Invoke("reading the files");
        Measurements measured = MeasurementFile.OpenAll(options.Files, options.Reading);
        try
        {
            Estimated estimated = measured.Tones.Count > 0
                ? OverBand(options, estimator, measured)
                : AtOneTone(options, estimator, measured);
            var ofReading = measured.Notes.Where(note => !measured.Slips.Contains(note));
            return estimated with { Notes = [.. ofReading, .. estimated.Notes] };
        }
        catch (BadInputException problem)
        {
            throw new InputFileException(string.Join(", ", options.Files), null, problem.Message);
        }
    }

    // --paths and --grid are settings of STRCS, and alone they select it.
    private static IEstimator ChooseMethod(EstimateOptions options, Action<string> warn)
    {
        if (options is { Paths: null, Grid: null })
            return Estimators.Named(options.Method ?? Estimators.Default.Name);

        var usual = new StrcsOptions();
        var (tx, rx) = options.Paths ?? (usual.TransmitPaths, usual.ReceivePaths);
        var strcs = new StrcsMethod(
            new StrcsOptions { TransmitPaths = tx, ReceivePaths = rx, GridSize = options.Grid ?? usual.GridSize });
        IEstimator named = Estimators.Named(options.Method ?? strcs.Name);
        if (named.Name == strcs.Name)
            return strcs;

        warn($"--paths and --grid are for STRCS. The {named.Name} method does not use them.");
        return named;
    }

    private static Estimated OverBand(EstimateOptions options, IEstimator estimator, Measurements measured)
    {
        var method = estimator as IBandMethod;
        Require.That(method is not null,
            $"the {estimator.Name} method works at one frequency, and this is a sweep. Pick a tone with --frequency.");

        var settings = Settings(options, measured) with { NameRows = measured.NameTones };
        var assessment =
            BandAssessment.With(method, measured.Tones, measured.CarrierHz!.Value, options.DelaySeconds, settings);
        return Estimated.Of(assessment, measured) with { Notes = LeakageNotes(options, assessment.RemovedLeakage) };
    }

    private static Estimated AtOneTone(EstimateOptions options, IEstimator estimator, Measurements measured)
    {
        var settings = Settings(options, measured) with { NameRows = measured.NameRows };
        var assessment = Assessment.With(estimator, measured.Pilots as Pilot[] ?? [.. measured.Pilots], settings);
        string[] ofDelay = options.DelaySeconds is null
            ? []
            : ["one frequency shows no delay, so --delay was not used."];
        return Estimated.Of(assessment, measured)
            with
        { Notes = [.. LeakageNotes(options, assessment.RemovedLeakage), .. ofDelay] };
    }

    private static AssessmentOptions Settings(EstimateOptions options, Measurements measured) =>
        new() { RemoveLeakage = options.RemoveLeakage, Mended = measured.Slips, Progress = options.Progress };

    private static string[] LeakageNotes(EstimateOptions options, bool removed) => options.RemoveLeakage && !removed
        ? ["this method found no part that is the same at every position, so --remove-leakage removed nothing."]
        : [];
}
