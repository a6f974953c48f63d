namespace MaNotebooks.Tests;

/// <summary>The set-up scripts, pieces and exercises of every release run with today's library.</summary>
[Collection(Collections.KernelInProcess)]
[Trait("Speed", "Slow")]
public class ReleasedExerciseTests : WithScratch
{
    [Theory]
    [InlineData("First", 26)]
    [InlineData("Second", 42)]
    public async Task Every_exercise_is_unsolved_as_handed_out_and_correct_with_its_solution(string name, int exercises)
    {
        var release = new Release(name);
        release.WriteTo(Scratch.Folder);
        using var runner = new NotebookRunner(Scratch.Folder);
        Assert.Empty(CellOutput.From(await runner.SubmitAsync("#!import setup.csx")));

        Assert.Equal(2 * exercises, release.Cells.Count(cell => cell.Kind is "exercise" or "solution"));
        foreach (var (chapter, kind, code) in release.Cells.Where(cell => cell.Kind != "code"))
        {
            var outputs = CellOutput.From(await runner.SubmitAsync(code));
            Assert.All(outputs, output => Assert.True(output["evalue"] is null, $"{chapter}: {output}\n{code}"));
            if (kind == "given")
                continue;
            string feedback = string.Concat(outputs.Select(output => CellOutput.Join(output["data"]?["text/plain"])));
            string verdict = kind == "solution" ? "Correct." : "Unsolved.";
            Assert.True(feedback.StartsWith(verdict, StringComparison.Ordinal), $"{chapter}: {feedback}\n{code}");
        }
    }
}
