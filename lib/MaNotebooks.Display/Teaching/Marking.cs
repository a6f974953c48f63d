using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using MaNotebooks.Display.Pieces;
using MathNet.Numerics.LinearAlgebra;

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

    public static Func<object?, Feedback> Function<T>(
        T right, Func<int, object[]> example, string hint, params (T Wrong, string Hint)[] mistakes)
        where T : Delegate => Function(Examples, right, example, hint, mistakes);

    public static Func<object?, Feedback> Function<T>(
        int examples, T right, Func<int, object[]> example, string hint, params (T Wrong, string Hint)[] mistakes)
        where T : Delegate => Calling(answer =>
    {
        int[] seeds = [.. Enumerable.Range(1, examples)];

        // Each call gets inputs of its own, since a function may change them.
        object?[] Outcomes(Answer function) => [.. seeds.Select(seed => function.Outcome(example(seed)))];
        object?[] given = Outcomes(answer), expected = Outcomes(Answer.Of(right));
        if (seeds.FirstOrDefault(seed => !Agree(expected[seed - 1], given[seed - 1])) is not (> 0 and var failed))
            return new(Verdict.Correct, $"It agrees with the worked answer on {examples} examples.");

        // Two functions that throw have not shown that they make the same slip.
        bool IsMade(T slip)
        {
            var results = Outcomes(Answer.Of(slip)).Zip(given)
                .Where(pair => pair is not (Exception, Exception))
                .ToArray();
            return results.Length > 0 && results.All(pair => Agree(pair.First, pair.Second));
        }

        string advice = mistakes.FirstOrDefault(mistake => IsMade(mistake.Wrong)).Hint
            ?? (given[failed - 1] is Exception ? "It throws. See that its sizes and indices fit any input." : hint);
        string inputs = Given(answer, example(failed));
        string contrast = Contrast(expected[failed - 1], given[failed - 1]);
        return new(Verdict.Wrong, $"{advice}\n{inputs}{contrast}") { IsFailure = given[failed - 1] is Exception };
    });

    /// <summary>For a function without parameters, whose code is the call to show.</summary>
    public static Func<object?, Feedback> Value(object expected, double? tolerance, string hint, string code)
    {
        Complex[] numbers = NumbersIn(expected);
        bool isNumeric = numbers.All(Complex.IsFinite);
        if (!isNumeric && expected is not (string or bool))
            throw new BadInputException("Expect a text, true or false, or finite numbers, as in a list or a matrix.");
        if (tolerance is not (null or >= 0))
            throw new BadInputException("A tolerance must be zero or more.");

        double largest = numbers.Select(number => number.Magnitude).DefaultIfEmpty().Max();
        double allowed = tolerance ?? (largest > 0 ? 1e-6 * largest : 1e-12);
        string call = code.Split("=>", 2)[^1].Trim();
        return Calling(answer => answer.Outcome([]) switch
        {
            double.NaN when !call.Contains('(') => new(Verdict.Unsolved, "Replace double.NaN with your answer."),
            var given when (isNumeric ? Agree(expected, given, allowed) : expected.Equals(given)) =>
                new(Verdict.Correct, "Its tests pass."),
            var given => new(Verdict.Wrong, $"{hint}\nFor {call}\n{Contrast(expected, given)}".TrimStart())
            {
                IsFailure = given is Exception,
            },
        });
    }

    /// <summary>Turns whatever a reader's function throws into feedback.</summary>
    public static Func<object?, Feedback> Calling(Func<Answer, Feedback> mark) => answer =>
    {
        try
        {
            return answer switch
            {
                Answer function => mark(function),
                Delegate function => mark(Answer.Of(function)),
                _ => new(Verdict.Wrong, "This exercise wants a function."),
            };
        }
        catch (TargetInvocationException thrown)
        {
            return thrown.InnerException switch
            {
                NotImplementedException => new(Verdict.Unsolved, "Replace the throw with your own code."),
                EndlessLoopException endless => Failure(endless.Message),
                OutOfMemoryException => Failure("Your function ran out of memory."),
                var other => Failure($"Your function {new ValueText(FewDigits).Of(other)}"),
            };
        }
        catch (Exception mismatch) when (mismatch is ArgumentException or TargetParameterCountException or InvalidCastException)
        {
            return new(Verdict.Wrong, $"Keep the function's parameters and result as they were given. {mismatch.Message}");
        }
    };

    public static Feedback Failure(string message) => new(Verdict.Wrong, message) { IsFailure = true };

    /// <summary>Whether every number is within a tolerance, or else equal but for rounding.</summary>
    public static bool Agree(object? expected, object? given, double? tolerance = null)
    {
        Complex[] wanted = NumbersIn(expected), got = NumbersIn(given);
        bool IsNear(Complex one, Complex other) =>
            (one - other).Magnitude <= (tolerance ?? 1e-8 * (1 + one.Magnitude));
        return wanted.Length == got.Length && RowsOf(expected) == RowsOf(given)
            && wanted.Zip(got, IsNear).All(isNear => isNear);
    }

    /// <summary>The inputs, a line each, under the names that the reader gave them.</summary>
    public static string Given(Answer answer, object[] inputs)
    {
        var named = answer.Method.GetParameters().TakeLast(inputs.Length)
            .Zip(inputs, (parameter, input) => $"    {parameter.Name} = {new ValueText(FewDigits).Of(input)}\n");
        return $"Given\n{string.Concat(named)}";
    }

    /// <summary>Two values one above the other, with enough digits to tell them apart.</summary>
    public static string Contrast(object? expected, object? given)
    {
        var brief = new ValueText(FewDigits);
        ValueText telling = brief.Of(expected) == brief.Of(given) ? new ValueText(ManyDigits) : brief;
        return $"expected: {telling.Of(expected)}\nyours:    {telling.Of(given)}";
    }

    /// <summary>All the numbers of a value, in a row. Anything else counts as NaN, which equals nothing.</summary>
    public static Complex[] NumbersIn(object? value) => value switch
    {
        Complex number => [number],
        double or float or decimal or int or long => [Convert.ToDouble(value, CultureInfo.InvariantCulture)],
        Position at => [at.X, at.Y],
        VirtualAngle angle => [angle.Theta, angle.Phi],
        PositionPair pair => NumbersIn((pair.Tx, pair.Rx)),
        Pilot pilot => NumbersIn((pilot.Pair, pilot.Value)),
        Channel channel => NumbersIn((channel.Departures, channel.Arrivals, channel.Prm)),
        WorkedPieces.Atom atom => NumbersIn((atom.Angle, atom.Vector)),
        Matrix<Complex> matrix => NumbersIn(matrix.EnumerateRows()),
        Matrix<double> matrix => NumbersIn(matrix.EnumerateRows()),
        ITuple parts => [.. Enumerable.Range(0, parts.Length).SelectMany(part => NumbersIn(parts[part]))],
        IEnumerable items and not string => [.. items.Cast<object>().SelectMany(NumbersIn)],
        _ => [Complex.NaN],
    };

    private static int? RowsOf(object? value) =>
        (value as Matrix<Complex>)?.RowCount ?? (value as Matrix<double>)?.RowCount;
}
