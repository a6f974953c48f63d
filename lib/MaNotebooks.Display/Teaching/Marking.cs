using System.Collections;
using System.Reflection;

namespace MaNotebooks.Display;

/// <summary>The ways to mark an answer: against the right one, and then against the usual wrong ones.</summary>
internal static class Marking
{
    public static Func<object?, Feedback> Number(Func<double> right, double tolerance, string why,
        string hint, params (double Value, string Hint)[] mistakes) => answer => answer switch
    {
        double.NaN => new(Verdict.Unsolved, "Replace double.NaN with your prediction."),
        double value when Math.Abs(value - right()) <= tolerance => new(Verdict.Correct, why),
        double value => new(Verdict.Wrong, mistakes.FirstOrDefault(mistake => Math.Abs(value - mistake.Value) <= tolerance).Hint ?? hint),
        _ => new(Verdict.Wrong, "This exercise wants a number."),
    };

    public static Func<object?, Feedback> Function<T>(T right, Func<int, object[]> example, string hint, params (T Wrong, string Hint)[] mistakes)
        where T : Delegate => Calling(answer =>
    {
        const int Examples = 4;
        Complex[] Outputs(Delegate function) => [.. Enumerable.Range(1, Examples).SelectMany(seed => Flatten(function.DynamicInvoke(example(seed))))];
        Complex[] given = Outputs(answer);
        bool Matches(Delegate other) => Outputs(other) is var expected && expected.Length == given.Length
            && expected.Zip(given).All(pair => (pair.First - pair.Second).Magnitude <= 1e-8 * (1 + pair.First.Magnitude));
        return Matches(right) ? new(Verdict.Correct, $"It agrees with the worked answer on {Examples} examples.")
            : new(Verdict.Wrong, mistakes.FirstOrDefault(mistake => Matches(mistake.Wrong)).Hint ?? hint);
    });

    /// <summary>Turns whatever a reader's function throws into feedback.</summary>
    public static Func<object?, Feedback> Calling(Func<Delegate, Feedback> mark) => answer =>
    {
        try
        {
            return answer is Delegate function ? mark(function) : new(Verdict.Wrong, "This exercise wants a function.");
        }
        catch (TargetInvocationException thrown)
        {
            return thrown.InnerException is NotImplementedException
                ? new(Verdict.Unsolved, "Replace the throw with your own code.")
                : new(Verdict.Wrong, $"Your function threw {thrown.InnerException?.GetType().Name}: {thrown.InnerException?.Message}");
        }
        catch (Exception mismatch) when (mismatch is ArgumentException or TargetParameterCountException or InvalidCastException)
        {
            return new(Verdict.Wrong, $"Keep the function's parameters and result as they were given. {mismatch.Message}");
        }
    };

    private static IEnumerable<Complex> Flatten(object? value) => value switch
    {
        Complex number => [number],
        double number => [number],
        int number => [number],
        IEnumerable items and not string => items.Cast<object>().SelectMany(Flatten),
        _ => [Complex.NaN],
    };
}
