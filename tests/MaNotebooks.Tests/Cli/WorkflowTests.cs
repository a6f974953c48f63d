namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public class WorkflowTests : WithScratch
{
    private const double CarrierHz = 28e9;
    private static readonly Channel Truth = RandomChannel.Draw(seed: 1);
    private static readonly string[] Stage = ["--region", "40x30mm", "--origin", "corner", "--carrier", "28GHz"];

    [Fact]
    public void A_plan_filled_in_leads_to_the_best_positions()
    {
        string measured = Fill(Project.Succeed(["plan", .. Stage, "--pilots", "120"]), "measured.csv", expectedRows: 120);
        Project.Succeed("estimate", measured, "--carrier", "28GHz", "--out", Scratch.Folder);
        AssertBestIsNearlyPerfect();

        // The plan itself, with its empty values, is a table of positions.
        string plan = Scratch.Write("plan.csv", Project.Succeed(["plan", .. Stage, "--seed", "2"]));
        var predicted = MeasurementFile.Read(Scratch.Write("predicted.csv", Project.Succeed("predict", Scratch["channel.json"], plan)), CarrierHz).Pilots;
        Assert.Equal(MeasurementFile.ReadPositions(plan, CarrierHz).Pilots.Select(pilot => pilot.Pair), predicted.Select(pilot => pilot.Pair));
        Assert.InRange(Db(Nmse.OnPilots(predicted, Truth)), -50, -24);
    }

    [Fact]
    public void Strcs_takes_two_rounds()
    {
        string sweeps = Fill(Project.Succeed(["plan", "--method", "strcs", .. Stage]), "round1.csv", expectedRows: 511);
        string pairs = Fill(Project.Succeed("plan", "--method", "strcs", "--sweeps", sweeps, "--carrier", "28GHz"), "round2.csv", expectedRows: 16);
        string[] estimate = ["--method", "strcs", "--carrier", "28GHz", "--out", Scratch.Folder];
        Assert.Contains("Too few pilots for the PRM", Project.Tool(["estimate", sweeps, .. estimate]).Error);
        Assert.DoesNotContain("warning", Project.Tool(["estimate", sweeps, pairs, .. estimate]).Error);
        AssertBestIsNearlyPerfect();
    }

    [Fact]
    public void Nothing_of_the_users_is_damaged_by_a_refusal()
    {
        string earlier = Scratch.Write("channel.json", "earlier");
        Assert.Equal(2, Project.Tool("estimate", Scratch.Write("unfilled.csv", Project.Succeed("plan")), "--out", Scratch.Folder).Exit);
        Assert.Equal(2, Project.Tool("plan", "--out", earlier).Exit);
        Assert.Equal(2, Project.Tool("reproduce", "--out", earlier).Exit);
        Assert.Equal("earlier", File.ReadAllText(earlier));
    }

    [SkippableTheory]
    [InlineData("--method strcs --paths 1,40", -21.42, -21.40)]
    [InlineData("--method strcs --paths 1,10", -10.74, -10.72)]
    [InlineData("--method refined", -60, -21.4)]
    public void The_measured_scan_predicts_its_check_points(string flags, double lowDb, double highDb)
    {
        string check = Project.Case("measured", "scan-18ghz-check.csv");
        Project.Succeed(["estimate", Project.Case("measured", "scan-18ghz-fit.csv"), .. flags.Split(' '), "--carrier", "18GHz", "--out", Scratch.Folder]);
        var predicted = MeasurementFile.Read(Scratch.Write("predicted.csv", Project.Succeed("predict", Scratch["channel.json"], check)), 18e9).Pilots;
        var actual = MeasurementFile.Read(check, 18e9).Pilots;
        Assert.InRange(Db(actual.Zip(predicted, (a, b) => (a.Value - b.Value).Power()).Sum() / actual.Sum(pilot => pilot.Value.Power())),
            lowDb, highDb);
    }

    [SkippableTheory]
    [InlineData("cut-off-last-line.csv", "line 178.*cut off")]
    [InlineData("header-only.csv", "no rows")]
    [InlineData("millimetres-without-carrier.csv", "--carrier")]
    [InlineData("nan-on-line-12.csv", "line 12.*NaN")]
    [InlineData("no-imaginary-part.csv", "imaginary")]
    public void The_broken_reference_files_are_refused(string name, string cause)
    {
        var (exit, _, error) = Project.Tool("estimate", Project.Case("refused", name), "--out", Scratch["result"]);
        Assert.Equal((2, false), (exit, Directory.Exists(Scratch["result"])));
        Assert.Matches($"{name}.*{cause}", error);
    }

    // Does what a student does: puts a value in the two empty cells of each row.
    private string Fill(string plan, string name, int expectedRows)
    {
        var pairs = MeasurementFile.ReadPositions(Scratch.Write(name, plan), CarrierHz).Pilots.Select(pilot => pilot.Pair).ToArray();
        Assert.Equal(expectedRows, pairs.Length);
        string[] lines = plan.TrimEnd().Split('\n');
        return Scratch.Write(name, string.Join('\n', Sound(Truth, pairs, 20, RegionPair.Squares(10))
            .Select((pilot, i) => Invariant($"{lines[i + 1].TrimEnd(',')},{pilot.Value.Real},{pilot.Value.Imaginary}")).Prepend(lines[0])));
    }

    private void AssertBestIsNearlyPerfect()
    {
        double mm = LengthUnit.Millimetres.PerWavelength(CarrierHz);
        var stage = new Region(default, new(40 / mm, 30 / mm));
        PositionPair best = Assert.Single(MeasurementFile.Read(Scratch.Write("best.csv", Project.Succeed("best", Scratch["channel.json"])), CarrierHz).Pilots).Pair;
        Assert.True(stage.Contains(best.Tx) && stage.Contains(best.Rx));
        Assert.InRange(Placement.Gain(Truth, best) / Placement.Gain(Truth, Placement.Best(Truth, new(stage, stage))), 0.9, 1 + 1e-9);
    }
}
