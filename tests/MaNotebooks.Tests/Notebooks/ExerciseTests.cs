using System.Text.RegularExpressions;

namespace MaNotebooks.Tests;

public partial class ExerciseTests
{
    // For each exercise: what a learner might write in place of a part of the solution, and a word of the hint that this must bring.
    private static readonly Dictionary<string, (string Right, string Wrong, string Hint)> Slips = new()
    {
        ["count-pilots"] = (" - 1", "", "twice"),
        ["decibels"] = ("10 *", "20 *", "not 20"),
        ["one-path-gain"] = (", 0)", ", 3)", "size of each"),
        ["field-response"] = ("2 * Math.PI", "-2 * Math.PI", "conjugate"),
        ["channel"] = ("ConjugateDotProduct", "DotProduct", "conjugate is missing"),
        ["first-null"] = ("1.0 / 4", "0.01", "grid's step"),
        ["best-atom"] = ("ConjugateTranspose", "Transpose", "conjugate is missing"),
        ["omp-residual"] = ("y - picked", "picked", "That is the fit"),
        ["alias"] = ("0.3 - 1", "-0.3", "mirror"),
        ["own-layout"] = ("radius * Math.Cos(turn), radius * Math.Sin(turn)", "i % 8 * 4 / 7.0 - 2, i / 8 * 4 / 7.0 - 2", "grating lobe"),
        ["least-k"] = (" - 1", "", "letter's bound"),
        ["kronecker-row"] = ("Complex.Conjugate(fq)", "fq", "conjugate is missing"),
        ["grid-cost"] = ("2 * 2", "2", "two axes"),
        ["nmse"] = (", 2)", ", 1)", "squared"),
        ["em-slope"] = ("100", "20", "factor of twenty"),
        ["improvement"] = ("1 - ours", "ours", "remains"),
        ["peam-rank"] = ("4 * 4", "9", "throws away"),
        ["condition-number"] = ("psi.Svd()", "(psi.ConjugateTranspose() * psi).Svd()", "κ²"),
        ["bound-slope"] = ("10 *", "20 *", "10 log"),
        ["leakage"] = ("ConjugateDotProduct", "DotProduct", "conjugate is missing"),
        ["count-unknowns"] = ("2 * 9", "9", "complex gain"),
        ["achieved-rate"] = ("Rate(truth,", "Rate(estimate,", "promises"),
        ["count-rays"] = ("1 + 6", "6", "line of sight"),
        ["position-error"] = (", 2)", ", 1)", "square"),
        ["largest-step"] = (" / 2)", ")", "whole wavelength"),
        ["polar-value"] = ("db / 20", "db / 10", "not 10"),
    };

    [Fact]
    public async Task Each_solution_passes_and_its_stub_and_a_typical_slip_do_not()
    {
        using var runner = new NotebookRunner(Project.At("notebooks"));
        await runner.SubmitAsync("#!import setup.csx");
        async Task<string> FeedbackOn(string code) =>
            string.Concat(CellOutput.From(await runner.SubmitAsync(code))
                .Select(output => CellOutput.Join(output["data"]?["text/plain"] ?? output["evalue"])));

        List<string> names = [];
        foreach (var cells in Project.Chapters.Select(path => NotebookDocument.Read(path).Cells))
        {
            var exercises = cells.Zip(cells.Skip(1)).Where(pair => pair.First.HasTag("exercise")).ToArray();
            Assert.InRange(exercises.Length, 2, 4);
            foreach (var (stub, folded) in exercises)
            {
                string solution = FoldedCode().Match(folded.Source).Groups[1].Value;
                names.Add(Name().Match(stub.Source).Groups[1].Value);
                var (right, wrong, hint) = Slips[names[^1]];
                Assert.StartsWith("Unsolved.", await FeedbackOn(stub.Source));
                Assert.StartsWith("Correct.", await FeedbackOn(solution));
                Assert.Matches($"^Not yet.*{Regex.Escape(hint)}", await FeedbackOn(solution.Replace(right, wrong, StringComparison.Ordinal)));
            }
        }

        Assert.Equal(Exercise.Names.Order(), names.Order());
    }

    [Fact]
    public void An_answer_that_throws_or_has_the_wrong_shape_gets_feedback()
    {
        Assert.Contains("IndexOutOfRange", Exercise.Check("decibels", (double nmse) => Array.Empty<double>()[(int)nmse]).Message);
        Assert.Equal(Verdict.Wrong, Exercise.Check("decibels", (string text, int more) => text.Length + more).Verdict);
        Assert.Equal(Verdict.Wrong, Exercise.Check("decibels", 3).Verdict);
    }

    [GeneratedRegex("^<details>.*```csharp\n(.*)\n```", RegexOptions.Singleline)]
    private static partial Regex FoldedCode();

    [GeneratedRegex("Exercise.Check\\(\"([a-z-]+)\"")]
    private static partial Regex Name();
}
