using System.CommandLine;
using MaNotebooks.Kernels;

namespace MaNotebooks.Cli;

internal sealed class EstimateCommand : ToolCommand
{
    private readonly Argument<string[]> files = new("FILE") { Description = "Measurement files or folders of one channel, in the order measured.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> method = Flags.OneOf("--method", "The estimator. Giving --paths or --grid alone selects strcs.",
        [.. Estimators.All.Select(estimator => estimator.Name)]);
    private readonly Option<(int Tx, int Rx)?> paths = Flags.Paths("--paths", "The paths that STRCS picks. The default is 4,4.");
    private readonly Option<int> grid = Flags.Grid();
    private readonly ReadFlags readFlags = new();
    private readonly Option<double?> delay = Flags.Seconds("--delay",
        "For a sweep: a little less than the first ray's delay, cables included. Needed if delays exceed one over the tones' spacing.");

    private readonly Option<bool> removeLeakage = new("--remove-leakage")
    {
        Description = "Take out a part that is the same at every position. A true path at exactly broadside goes with it.",
    };

    private readonly Option<string> folder = new("--out") { Description = "The folder for channel.json and report.html.", Required = true, HelpName = "DIR" };

    public EstimateCommand()
        : base("estimate", "Estimate a channel from measurements, and write channel.json and report.html.")
    {
        Arguments.Add(files);
        AddOptions([method, paths, grid, .. readFlags.Options, delay, removeLeakage, folder]);
    }

    protected override void Execute(Call call)
    {
        string into = Flags.Folder(call.Get(folder));
        bool tuned = call.Has(paths) || call.Has(grid);
        IEstimator estimator = Estimators.Named(tuned && !call.Has(method) ? "strcs" : call.Get(method));
        if (tuned && estimator is not StrcsMethod)
            call.Warn([$"--paths and --grid are for STRCS. The {estimator.Name} method finds the paths itself."]);
        if (call.Get(removeLeakage) && estimator is not RefinedMethod)
            throw new ArgumentException("--remove-leakage needs --method refined, which finds the leakage.");

        using var rehearsal = SpareCores.Allow(() => SpareCores.Start(ReportRehearsal.Run));
        Measurements measured = MeasurementFile.OpenAll(call.Get(files), readFlags.Read(call));
        Estimated estimated;
        try
        {
            estimated = measured.Tones.Count > 0 ? OverBand(call, estimator, measured) : AtOneTone(call, estimator, measured);
        }
        catch (ArgumentException problem) when (problem.GetType() == typeof(ArgumentException))
        {
            throw new InputFileException(string.Join(", ", call.Get(files)), null, problem.Message);
        }

        // Nothing is replaced until both results exist.
        call.Cancellation.ThrowIfCancellationRequested();
        ChannelFile.Write(Path.Combine(into, "channel.json"), estimated.Channel);
        TextFile.Write(Path.Combine(into, "report.html"), estimated.Report);
        foreach (var (name, value) in estimated.Summary)
            call.Output.WriteLine($"{name}: {value}");
        foreach (string note in measured.Notes.Append(estimated.Note).OfType<string>())
            call.Error.WriteLine($"note: {note}");
        call.Warn(estimated.Channel.Warnings);
        call.Error.WriteLine($"Wrote channel.json and report.html to {into}");
    }

    private Estimated OverBand(Call call, IEstimator estimator, Measurements measured)
    {
        const string PickOne = "works at one frequency, and this is a sweep. Pick a tone with --frequency.";
        Require.That(estimator is RefinedMethod, $"the {estimator.Name} method {PickOne}");
        Require.That(!call.Get(removeLeakage), $"--remove-leakage {PickOne}");
        return Estimated.OverBand(measured, call.Get(delay));
    }

    private Estimated AtOneTone(Call call, IEstimator estimator, Measurements measured)
    {
        var (tx, rx) = call.Get(paths) ?? (4, 4);
        Assessment assessment = estimator switch
        {
            RefinedMethod => Assessment.WithRefined(measured.Pilots, measured.NameRows, call.Get(removeLeakage)),
            StrcsMethod => Assessment.WithStrcs(
                measured.Pilots, new StrcsOptions { TransmitPaths = tx, ReceivePaths = rx, GridSize = call.Get(grid) }),
            _ => Assessment.With(estimator, measured.Pilots),
        };
        string? note = call.Get(removeLeakage) && !assessment.RemovedLeakage
            ? "no part of the values is the same at every position, so --remove-leakage removed nothing."
            : call.Has(delay) ? "one frequency shows no delay, so --delay was not used." : null;
        return Estimated.Of(assessment, measured) with { Note = note };
    }
}
