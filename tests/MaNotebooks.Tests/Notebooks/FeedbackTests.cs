using CMatrix = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace MaNotebooks.Tests;

public class FeedbackTests
{
    [Fact]
    public void A_wrong_function_is_shown_an_input_and_both_values()
    {
        Feedback feedback = Exercise.Check("power-ratio", (double level) => Math.Pow(10, level / 20));
        Assert.Contains("amplitudes", feedback.Message);
        Assert.EndsWith("Given\n    level = -10\nexpected: 0.1\nyours:    0.3162", feedback.Message);
    }

    [Fact]
    public void The_input_is_one_that_fails_and_a_small_miss_shows_its_digits()
    {
        Feedback feedback = Exercise.Check("power-ratio", (double db) => Math.Pow(10, db / 10) + (db > 10 ? 1e-5 : 0));
        Assert.EndsWith("db = 11\nexpected: 12.58925412\nyours:    12.58926412", feedback.Message);
    }

    [Fact]
    public void A_lecturers_tests_give_one_verdict_which_is_that_of_the_first_to_fail()
    {
        static string Of(Action tests)
        {
            var verdicts = CellVerdicts.Gather();
            tests();
            return Assert.Single(verdicts.Unshown).ToString();
        }

        double blank = double.NaN;
        Assert.StartsWith("Correct.", Of(() => Exercise.Expect("a", () => new List<int> { 1, 2 }, (double[])[1, 2.1], 0.2)));
        Assert.StartsWith("Correct.", Of(() => Exercise.Expect("a", () => "yes", "yes")));
        Assert.StartsWith("Unsolved.", Of(() => Exercise.Expect("a", () => blank, 1)));
        Assert.StartsWith("Not yet.", Of(() => Exercise.Expect("a", () => Math.Sqrt(-1), 1)));
        Assert.StartsWith("Not yet.", Of(() => Exercise.Expect("a", () => 2e-12, 1e-12)));
        Assert.StartsWith("Not yet.", Of(() => Exercise.Expect("a", () => CMatrix.Build.Dense(1, 2), CMatrix.Build.Dense(2, 1))));
        Assert.Equal("Not yet. a: Think.\nFor Math.Abs(-2)\nexpected: -2\nyours:    2", Of(() =>
        {
            Exercise.Expect("a", () => Math.Abs(-2), -2, hint: "Think.");
            Exercise.Expect("a", () => true, true);
        }));
        Assert.Throws<BadInputException>(() => Exercise.Expect("a", () => 1, double.NaN));
    }

    [Fact]
    public void Rows_and_columns_cannot_be_exchanged_unnoticed()
    {
        static double Gain(CMatrix truth, CMatrix estimate, bool isExchanged)
        {
            var (row, column, _) = estimate.EnumerateIndexed().MaxBy(entry => entry.Item3.Magnitude);
            return Math.Pow((isExchanged ? truth[column, row] : truth[row, column]).Magnitude, 2);
        }

        static Verdict Of(bool isExchanged) =>
            Exercise.Check("achieved-gain", (CMatrix a, CMatrix b) => Gain(a, b, isExchanged)).Verdict;
        Assert.Equal((Verdict.Correct, Verdict.Wrong), (Of(isExchanged: false), Of(isExchanged: true)));
    }
}
