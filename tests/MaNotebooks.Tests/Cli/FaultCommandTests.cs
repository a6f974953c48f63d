using static MaNotebooks.Tests.Bench;

namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public class FaultCommandTests : WithScratch
{
    private static readonly Channel Truth = Rays(3, seed: 1);
    private static readonly Pilot[] Clean = Scan(Truth, Snake, 40, seed: 1);

    [Fact]
    public void Outliers_are_named_by_file_and_line_wherever_the_warnings_go()
    {
        Pilot[] pilots = Glitched(Clean, [5, 9, 70], seed: 1);
        string first = Save("first.csv", pilots[..60]);
        string second = Scratch.Write("second.csv", "# After lunch\n\n" + MeasurementFile.Format(new Measurements(pilots[60..])));
        const string Lines = "lines 6 and 10 of first.csv; line 13 of second.csv";
        Assert.Contains(Lines, Estimate(first, second));
        Assert.Contains(Lines, Assert.Single(ChannelFile.Read(Scratch["channel.json"]).Warnings));
        Assert.Contains(Lines, File.ReadAllText(Scratch["report.html"]));
    }

    [Fact]
    public void Leakage_is_removed_only_when_asked()
    {
        string leaky = Save("leaky.csv", Changed(Clean, value => value + 0.5));
        string exact = Save("exact.csv", Scan(Truth, PilotPlan.Random(100, Stage), double.PositiveInfinity, seed: 1));
        Assert.Contains("estimate again with --remove-leakage", Estimate(leaky));
        Assert.InRange(PredictionErrorDb(exact), -10, 0);
        Assert.Contains("leakage was removed", Estimate(leaky, "--remove-leakage"));
        Assert.InRange(PredictionErrorDb(exact), -80, -35);
        Assert.Contains("removed nothing", Estimate(Save("clean.csv", Clean), "--remove-leakage"));
        Assert.Equal(2, Project.Tool("estimate", leaky, "--remove-leakage", "--method", "kriging", "--out", Scratch.Folder).Exit);
    }

    [Fact]
    public void Best_names_no_position_when_nothing_was_learned()
    {
        Assert.Contains("nothing was learned", Estimate(Save("noise.csv", Scan(Truth, Snake, -60, seed: 1))));
        var (exit, output, error) = Project.Tool("best", Scratch["channel.json"]);
        Assert.Equal((2, ""), (exit, output));
        Assert.Matches("(?s)likely causes.*no best position", error);
    }

    [SkippableTheory]
    [InlineData("clean.csv", @"^(\d+ s: .*\s+)*Wrote", -50)]
    [InlineData("three-glitches.csv", "outlier.*lines 19, 60 and 101", -35)]
    [InlineData("three-dropouts.csv", "outlier.*lines 32, 33 and 79", -35)]
    [InlineData("drift-with-revisits.csv", @"drift of 1\.[45]", -35)]
    [InlineData("backlash.csv", "backlash", -35)]
    [InlineData("leakage.csv", "leak.*--remove-leakage", 10)]
    [InlineData("radians-called-degrees.csv", "radians", 10)]
    [InlineData("phase-all-zero.csv", "no phase", 10)]
    public void The_reference_faults_are_named(string name, string message, double highestDb)
    {
        Assert.Matches(message, Estimate(Project.Case("faults", name)));
        Assert.InRange(PredictionErrorDb(Project.Case("faults", "truth.csv")), -80, highestDb);
    }

    private string Save(string name, Pilot[] pilots) => Scratch.Write(name, MeasurementFile.Format(new Measurements(pilots)));

    private string Estimate(params string[] words)
    {
        var (exit, _, error) = Project.Tool(["estimate", .. words, "--out", Scratch.Folder]);
        Assert.True(exit == 0, error);
        return error;
    }

    private double PredictionErrorDb(string exact) =>
        Db(Nmse.OnPilots(MeasurementFile.Read(exact).Pilots, ChannelFile.Read(Scratch["channel.json"]).Estimate));
}
