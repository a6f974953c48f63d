using System.Collections;
using System.Reflection;

namespace MaNotebooks.Display;

/// <summary>The ways to mark an answer: against the right one, and then against the usual wrong ones.</summary>
internal static class Marking
{
    private const int Examples = 4, FewDigits = 4, ManyDigits = 10;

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
        int[] seeds = [.. Enumerable.Range(1, Examples)];

        // Each call gets inputs of its own, since a function may change them.
        object?[] Outputs(Delegate function) => [.. seeds.Select(seed => function.DynamicInvoke(example(seed)))];
        object?[] given = Outputs(answer), expected = Outputs(right);
        if (seeds.FirstOrDefault(seed => !Agree(expected[seed - 1], given[seed - 1])) is not (> 0 and var failed))
            return new(Verdict.Correct, $"It agrees with the worked answer on {Examples} examples.");

        bool IsMade(T slip) => Outputs(slip).Zip(given).All(pair => Agree(pair.First, pair.Second));
        string advice = mistakes.FirstOrDefault(mistake => IsMade(mistake.Wrong)).Hint ?? hint;
        string worked = Worked(answer, example(failed), expected[failed - 1], given[failed - 1]);
        return new(Verdict.Wrong, $"{advice}\n{worked}");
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

    private static bool Agree(object? expected, object? given)
    {
        Complex[] wanted = [.. Flatten(expected)], got = [.. Flatten(given)];
        return wanted.Length == got.Length
            && wanted.Zip(got).All(pair => (pair.First - pair.Second).Magnitude <= 1e-8 * (1 + pair.First.Magnitude));
    }

    // The inputs go by the names that the reader gave them.
    private static string Worked(Delegate answer, object[] inputs, object? expected, object? given)
    {
        var brief = new ValueText(FewDigits);
        ValueText telling = brief.Of(expected) == brief.Of(given) ? new ValueText(ManyDigits) : brief;
        var named = answer.Method.GetParameters().TakeLast(inputs.Length)
            .Zip(inputs, (parameter, input) => $"    {parameter.Name} = {brief.Of(input)}\n");
        return $"Given\n{string.Concat(named)}expected: {telling.Of(expected)}\nyours:    {telling.Of(given)}";
    }

    private static IEnumerable<Complex> Flatten(object? value) => value switch
    {
        Complex number => [number],
        double number => [number],
        int number => [number],
        IEnumerable items and not string => items.Cast<object>().SelectMany(Flatten),
        _ => [Complex.NaN],
    };
}
