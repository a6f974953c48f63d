using System.Collections.Concurrent;

namespace MaNotebooks.Display;

/// <summary>
/// The checks that one cell runs. A semicolon after a check drops its value, so each front end ends a cell by
/// showing the verdicts that the cell has not.
/// </summary>
internal sealed class CellVerdicts
{
    private static readonly AsyncLocal<CellVerdicts?> OfRunningCell = new();

    private readonly ConcurrentQueue<Checked> checks = [];

    /// <summary>The last verdict on each exercise.</summary>
    public IEnumerable<(string Exercise, Feedback Feedback)> Given =>
        LastOfEach.Select(check => (check.Exercise, check.Feedback));

    public IEnumerable<Feedback> Unshown => LastOfEach.Where(check => !check.IsShown).Select(check => check.Feedback);

    private IEnumerable<Checked> LastOfEach => checks.GroupBy(check => check.Exercise, (_, same) => same.Last());

    /// <summary>Gathers the verdicts of all that the caller goes on to run or await.</summary>
    public static CellVerdicts Gather() => OfRunningCell.Value = new CellVerdicts();

    public static void Report(string exercise, Feedback feedback) =>
        OfRunningCell.Value?.checks.Enqueue(new Checked(exercise, feedback));

    /// <summary>For one of several tests of an exercise. The first that fails gives the verdict.</summary>
    public static void ReportTest(string exercise, Feedback feedback)
    {
        var earlier = OfRunningCell.Value?.LastOfEach.FirstOrDefault(check => check.Exercise == exercise);
        if (earlier?.Feedback.Verdict is null or Verdict.Correct)
            Report(exercise, feedback with { Message = $"{exercise}: {feedback.Message}" });
    }

    /// <summary>Is told of all that the cell prints or shows.</summary>
    public void NoteOutput(string text)
    {
        if (LastOfEach.FirstOrDefault(check => check.IsIn(text)) is { } shown)
            shown.IsShown = true;
    }

    private sealed record Checked(string Exercise, Feedback Feedback)
    {
        public bool IsShown { get; set; }

        // Printed text may come a line at a time.
        public bool IsIn(string text) =>
            !IsShown && text.Contains(Feedback.ToString().Split('\n')[0], StringComparison.Ordinal);
    }
}
