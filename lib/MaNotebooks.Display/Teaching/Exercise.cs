using System.Runtime.CompilerServices;

namespace MaNotebooks.Display;

/// <summary>What a check says of an answer.</summary>
public enum Verdict
{
    /// <summary>The cell is still as it was handed out.</summary>
    Unsolved,

    /// <summary>There is an answer, and it is not right.</summary>
    Wrong,

    /// <summary>The answer is right.</summary>
    Correct,
}

/// <summary>The result of checking an exercise.</summary>
/// <param name="Verdict">Right, wrong or not yet tried.</param>
/// <param name="Message">Why, naming the likely mistake where it can.</param>
public sealed record Feedback(Verdict Verdict, string Message)
{
    /// <summary>Whether a wrong answer gave no value at all, because it threw or did not end.</summary>
    internal bool IsFailure { get; init; }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Verdict switch { Verdict.Correct => "Correct.", Verdict.Wrong => "Not yet.", _ => "Unsolved." }} {Message}".Trim();
}

/// <summary>Checks the workbook's exercises. A wrong, unfinished or throwing answer gives feedback and never stops a notebook.</summary>
public static class Exercise
{
    private static readonly Dictionary<string, Func<object?, Feedback>> Checks = new[]
    {
        FoundationChecks.All(), LetterChecks.All(), LaterChecks.All(), Predictions.All(), WrittenSteps.All(),
        BandExercises.All(), AntennaChecks.All(), RivalChecks.All(),
    }.SelectMany(checks => checks).ToDictionary();

    internal static IEnumerable<string> Names => Checks.Keys;

    /// <summary>Checks a prediction. NaN means that there is none yet.</summary>
    public static Feedback Check(string name, double answer) => Check(name, (object)answer);

    /// <summary>Checks a function by trying it on examples.</summary>
    public static Feedback Check(string name, Delegate answer) => Check(name, (object)answer);

    /// <summary>
    /// One test of an exercise of your own. Tests of one name give one verdict, which the cell shows as it ends.
    /// </summary>
    /// <param name="name">The exercise's name in the table of marks.</param>
    /// <param name="answer">Works out the value to test, as in <c>() => PathLossDb(10)</c>.</param>
    /// <param name="expected">A number, a list, a vector or a matrix; or a text, or true or false.</param>
    /// <param name="tolerance">How far each number may be off. By default, a millionth of the largest.</param>
    /// <param name="hint">Shown if the test fails.</param>
    /// <param name="call">Filled in by the compiler.</param>
    public static void Expect(
        string name, Func<object?> answer, object expected, double? tolerance = null, string hint = "",
        [CallerArgumentExpression(nameof(answer))] string call = "") =>
        CellVerdicts.ReportTest(name, Marking.Value(expected, tolerance, hint, call)(answer));

    private static Feedback Check(string name, object answer)
    {
        if (!Checks.TryGetValue(name, out var check))
            throw new BadInputException($"There is no exercise called '{name}'. Your own use Exercise.Expect.");
        Feedback feedback = check(answer);
        CellVerdicts.Report(name, feedback);
        return feedback;
    }
}
