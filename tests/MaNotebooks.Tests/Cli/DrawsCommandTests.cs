namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public class DrawsCommandTests : WithScratch
{
    private const int Trials = 5, Points = 400;

    [Theory]
    [InlineData("cdl-c", "draws.npz")]
    [InlineData("letter", "draws.mat")]
    [InlineData("fluid", "draws.mat")]
    public void A_built_in_method_that_goes_through_the_files_scores_as_it_does_inside(string kind, string name)
    {
        ArraySet file = Draw(name, kind);
        Complex[] Read(string array, params int[] shape) => DrawsFile.Values(file, array, shape, "");
        Position[] Places(string array, params int[] shape) =>
            [.. Read(array, [.. shape, 2]).Chunk(2).Select(at => new Position(at[0].Real, at[1].Real))];
        int points = DrawsFile.Find(file, "h_test")!.Shape[1];
        PositionPair[] wanted = [.. Places("t_test", points).Zip(Places("r_test", points), (tx, rx) => new PositionPair(tx, rx))];
        var pilots = Places("t", Trials, 40).Zip(Places("r", Trials, 40), Read("y", Trials, 40))
            .Select(row => new Pilot(row.First, row.Second, row.Third));
        RegionPair regions = ChannelKind.Named(kind).Scenario.Regions;
        Answer([.. pilots.Chunk(40).SelectMany(own => Estimators.Named("joint-omp").Estimate(own, regions).Responses(wanted))], file);

        Compare(name, "<b>copy=" + Scratch["answer.npz"]);
        var scored = ComparisonFile.Read(Scratch["out/compare.csv"]);
        Assert.Equal(["joint-omp", "<b>copy"], scored.Select(point => point.Method));
        Assert.Equal(scored[0].Mean.Value, scored[1].Mean.Value, 1e-9);
        Assert.True(scored[1].GeometricMean!.Value.Value < scored[1].Mean.Value);
        Assert.All(File.ReadAllLines(Scratch["out/paired.csv"])[1].Split(',')[6..], cell => Assert.Equal(0, SettingValue.Parse(cell)!.Value, 1e-6));
        Assert.DoesNotContain("<b>copy", File.ReadAllText(Scratch["out/compare.html"]));
    }

    [Fact]
    public void A_faulty_answer_is_refused_with_its_cause_and_nothing_is_written()
    {
        ArraySet file = Draw("draws.npz"), other = Draw("other.npz", seed: 2);
        static Complex[] Truth(ArraySet of) => DrawsFile.Values(of, "h_test", [Trials, Points], "");
        void Refused(string cause) => Assert.Contains(cause, Compare("draws.npz", "mine=" + Scratch["answer.npz"], succeeds: false));

        Answer(Truth(other), other);
        Refused("answers other draws");
        Answer(Truth(other), draws: null);
        Refused("unrelated to the true channels");
        Answer([.. Truth(file).Select(Complex.Conjugate)], draws: null);
        Refused("conjugated");
        Answer([.. Truth(file).Select((value, i) => i == Points + 6 ? Complex.NaN : value)], file);
        Refused("the first in trial 2 at point 7");
        Answer(Truth(file), file, rows: Points);
        Refused("400 x 5, but must be 5 x 400");
        Scratch.Write("answer.npz", "1,2\n3,4\n");
        Refused("numpy.savez");
        Assert.False(Directory.Exists(Scratch["out"]));

        Answer([.. Truth(file).Select(Complex.Conjugate)], file);
        Assert.Contains("conjugated", Compare("draws.npz", "mine=" + Scratch["answer.npz"]));
        Assert.Contains("draws did not write it", Project.Tool("draws", "--out", Scratch["answer.npz"]).Error);
        Draw("other.npz", seed: 3);

        Answer([.. Truth(file).Select(value => 7 * value)], file);
        Assert.Contains("Is its scale", Compare("draws.npz", "mine=" + Scratch["answer.npz"]));
        Answer([.. Truth(file).Select((value, i) => i / Points == Trials - 1 ? 0 : value)], file);
        Assert.Contains($"trial {Trials} of 'h_test' is all zeros", Compare("draws.npz", "mine=" + Scratch["answer.npz"]));

        Answer(Truth(file), file);
        Assert.Contains("the true channels themselves", Compare("draws.npz", "mine=" + Scratch["answer.npz"]));
        Assert.Contains("no file that draws wrote", Compare("answer.npz", "mine=" + Scratch["answer.npz"], succeeds: false));
    }

    [SkippableFact]
    public void The_examples_run_in_python_and_octave_and_score_as_chapter_15_shows()
    {
        string examples = Project.At("data", "examples");
        string[] settings = ["--channel", "cdl-c", "--pilots", "65", "--trials", "20"];
        Project.Succeed(["draws", .. settings, "--out", Scratch["draws.npz"]]);
        Project.Succeed(["draws", .. settings, "--out", Scratch["draws.mat"]]);
        Project.Outside("python", Scratch.Folder, Path.Combine(examples, "kriging.py"), "draws.npz", "python.npz");
        Project.Outside("octave-cli", Scratch.Folder, "--path", examples, "--eval", "matching_pursuit('draws.mat', 'matlab.mat')");
        Project.Succeed("compare", "--draws", Scratch["draws.npz"], "--methods", "joint-omp", "--out", Scratch["out"],
            "--with", "python=" + Scratch["python.npz"], "--with", "matlab=" + Scratch["matlab.mat"]);

        var stored = ComparisonFile.Read(Path.Combine(examples, "compare.csv"));
        Assert.All(ComparisonFile.Read(Scratch["out/compare.csv"]), point =>
            Assert.Equal(Db(stored.Single(kept => kept.Method == point.Method).Mean.Value), Db(point.Mean.Value), 0.05));
    }

    [Theory]
    [InlineData("kriging.py")]
    [InlineData("matching_pursuit.m")]
    public void Chapter_15_prints_an_example_as_it_is(string name) => Assert.Contains(
        NotebookDocument.Read(Project.At("notebooks", "15-rivals.ipynb")).Cells,
        cell => cell.Source.Contains(File.ReadAllText(Project.At("data", "examples", name)), StringComparison.Ordinal));

    [Fact]
    public void Draws_does_not_replace_an_answer_that_was_saved_with_all_of_their_arrays()
    {
        ArraySet file = Draw("draws.npz");
        Variable Copy(NamedArray array) => array.Name == "h_test"
            ? new(array.Name, array.Shape, new Complex[array.Length], IsComplex: true)
            : new(array.Name, array.Shape, DrawsFile.Values(file, array.Name, array.Shape, ""), IsComplex: true);
        string answer = Scratch.Write("answer.npz", NumpyWriter.Archive([.. file.Arrays.Select(Copy)]));
        Assert.Contains("draws did not write it", Project.Tool("draws", "--out", answer).Error);
    }

    private ArraySet Draw(string name, string kind = "cdl-c", int seed = 1)
    {
        Project.Succeed("draws", "--channel", kind, "--pilots", "40", "--trials", $"{Trials}", "--seed", $"{seed}", "--out", Scratch[name]);
        return DrawsFile.Open(Scratch[name]);
    }

    private void Answer(Complex[] values, ArraySet? draws, int rows = Trials)
    {
        Variable[] id = draws is null ? [] : [Variable.Of("draws_id", DrawsFile.Find(draws, "draws_id")!.Real[0])];
        Scratch.Write("answer.npz", NumpyWriter.Archive([new("h_test", [rows, values.Length / rows], values, IsComplex: true), .. id]));
    }

    private string Compare(string draws, string entry, bool succeeds = true)
    {
        var (exit, _, error) = Project.Tool("compare", "--draws", Scratch[draws], "--with", entry, "--methods", "joint-omp", "--out", Scratch["out"]);
        Assert.True(exit == (succeeds ? 0 : 2), error);
        return error;
    }
}
