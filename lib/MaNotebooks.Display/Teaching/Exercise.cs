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

    private static Feedback Check(string name, object answer)
    {
        if (!Checks.TryGetValue(name, out var check))
            throw new BadInputException($"There is no exercise called '{name}'.");
        Feedback feedback = check(answer);
        CellVerdicts.Report(name, feedback);
        return feedback;
    }
}
