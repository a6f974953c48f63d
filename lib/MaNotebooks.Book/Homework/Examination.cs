namespace MaNotebooks.Book.Homework;

/// <summary>All that runs to check one answer: the student's scripts, and then the lecturer's.</summary>
internal sealed record Examination(string Check, IReadOnlyList<Step> Steps)
{
    /// <summary>The label of the lecturer's steps. No other step's verdict counts.</summary>
    public const string Tests = "the check";
}

/// <summary>A script, and where it comes from.</summary>
internal sealed record Step(string Label, string Code, bool IsOptional = false);

/// <summary>What one answer earned, and why.</summary>
internal sealed record Mark(Result Result, string Feedback)
{
    public static Mark Of(Feedback feedback) => new(feedback switch
    {
        { Verdict: Verdict.Correct } => Result.Right,
        { Verdict: Verdict.Unsolved } => Result.Unanswered,
        { IsFailure: true } => Result.Error,
        _ => Result.Wrong,
    }, feedback.Message);
}

/// <summary>In small letters, these are the words of marks.csv.</summary>
internal enum Result { Right, Wrong, Unanswered, Error }
