using System.Reflection;
using System.Text.RegularExpressions;
using MaNotebooks.Display.Pieces;

namespace MaNotebooks.Tests;

/// <summary>Every check must fail on every small change to the right answer, unless that leaves it right.</summary>
[Trait("Speed", "Slow")]
public partial class CheckMutationTests
{
    private static readonly string[] StillRight =
    [
        // The same values, or other ones only at an exact tie.
        "double highest = -2;", "Complex there = 1;", "int best = 1;", "Atom best = dictionary[1];",
        "if (lag <= 0)", "if (length <= 0)", "if (powers[k] <= 1.5 * noisePower)", "if (kappa <= lowest)",
        "if (score <= lowest)", "g = Math.Max(g, 1);", "var angle = new VirtualAngle(phi, theta);",
        "return Math.Max(gain.Magnitude * gain.Magnitude - noise / y.Count, 0);",
        "sum += Math.Pow(singularValues[0].Magnitude / s.Real, 2);",
        "sum += Math.Pow(singularValues[0].Real / s.Magnitude, 2);",
        "return singularValues.First().Magnitude / singularValues.Last().Real;",
        "return singularValues.First().Real / singularValues.Last().Magnitude;",
        "changed[k] = changed[k] with { Tx = Nudge(best[k].Tx, regions.Tx, random) };",
        "changed[k] = best[k] with { Tx = Nudge(changed[k].Tx, regions.Tx, random) };",
        "changed[k] = changed[k] with { Rx = Nudge(best[k].Rx, regions.Rx, random) };",
        "changed[k] = best[k] with { Rx = Nudge(changed[k].Rx, regions.Rx, random) };",

        // Another search that is as good. The first has a wrong score only until a move is kept.
        "double lowest = SoftKappa(sweepRows.Stack(Psi(arrivals, departures, best)));",
        "for (int attempt = 1; attempt < 800; attempt++)", "for (int attempt = 0; attempt <= 800; attempt++)",
        "for (int attempt = 0; attempt < 1600; attempt++)",
        "changed[k] = best[k] with { Rx = Nudge(best[k].Tx, regions.Rx, random) };",
        "if (random.NextDouble() > 0.5)", "if (random.NextDouble() <= 0.5)",
        "double x = from.X - reach * (2 * random.NextDouble() - 1);",
        "double y = from.Y - reach * (2 * random.NextDouble() - 1);",

        // Another layout that meets the exercise's limit.
        "for (int i = 1; i < 64; i++)", "double radius = 2 * Math.Sqrt((i + 1.0) / 64);", "double turn = 4.8 * i;",
        "positions.Add(new Position(radius * Math.Sin(turn), radius * Math.Cos(turn)));",
    ];

    private static readonly Dictionary<string, string> Solutions = Project.Chapters
        .SelectMany(path => NotebookDocument.Read(path).Cells).Where(cell => cell.IsSolution)
        .Select(cell => CheckedSolution().Match(cell.Source)).Where(match => match.Success)
        .ToDictionary(match => match.Groups["name"].Value, match => match.Groups["code"].Value);

    public static TheoryData<string> Pieces => [.. Piece.All.Select(piece => piece.Name)];

    public static TheoryData<string> Exercises => [.. Solutions.Keys];

    [Theory]
    [MemberData(nameof(Pieces))]
    public void A_piece_with_a_slip_fails(string name)
    {
        Piece piece = Piece.All.Single(piece => piece.Name == name);
        AssertAllFail(Mutants.Of(piece.Worked, code => code), script => piece.Check(script));
    }

    [Theory]
    [MemberData(nameof(Exercises))]
    public void A_solution_with_a_slip_fails(string name)
    {
        static string AsMethod(string code) =>
            $"public Feedback Run() {{\n{code.Replace("Exercise.Check", "return Exercise.Check", StringComparison.Ordinal)};\n}}";
        static Feedback Run(object script)
        {
            try
            {
                return LoopGuard.Around(() => (Feedback)script.GetType().GetMethod("Run")!.Invoke(script, null)!);
            }
            catch (TargetInvocationException thrown)
            {
                return new(Verdict.Wrong, thrown.InnerException!.Message);
            }
        }

        AssertAllFail(Mutants.Of(Solutions[name], AsMethod), Run);
    }

    [Fact]
    public void A_right_search_passes_whatever_its_random_numbers()
    {
        var choose = Answer.Of(WorkedPieces.ChoosePairs);
        var run = Answer.Of(WorkedPieces.MyStrcs);
        Assert.All(Enumerable.Range(1, 20), other =>
        {
            Answer Reseeded(Answer right) =>
                right with { Call = inputs => right.Call([.. inputs[..^1], (int)inputs[^1]! + 10 * other]) };
            Feedback[] verdicts = [SearchChecks.OfChoosePairs(Reseeded(choose)), SearchChecks.OfAlgorithm(Reseeded(run))];
            Assert.All(verdicts, feedback => Assert.True(feedback.Verdict == Verdict.Correct, feedback.Message));
        });
    }

    private static void AssertAllFail((string Change, object Script)[] mutants, Func<object, Feedback> check)
    {
        Feedback unchanged = check(mutants[0].Script);
        Assert.True(unchanged.Verdict == Verdict.Correct, unchanged.Message);
        Assert.NotEmpty(mutants[1..]);
        string[] passing = [.. mutants[1..].Where(mutant => check(mutant.Script).Verdict == Verdict.Correct)
            .Select(mutant => mutant.Change)];
        Assert.True(!passing.Except(StillRight).Any(), string.Concat(passing.Except(StillRight).Select(change => $"\n\"{change}\",")));
    }

    [GeneratedRegex("```csharp\n(?<code>[^`]*Exercise.Check\\(\"(?<name>[a-z-]+)\"[^`]*)\n```")]
    private static partial Regex CheckedSolution();
}
