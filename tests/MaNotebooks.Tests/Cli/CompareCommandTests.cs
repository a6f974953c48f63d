using System.Diagnostics;

namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public sealed class CompareCommandTests : WithScratch
{
    [Theory]
    [InlineData("--methods music", "joint-omp")]
    [InlineData("--methods sbl,SBL", "listed twice")]
    [InlineData("--channels moon", "clusters")]
    [InlineData("--pilots 64.5", "whole number")]
    [InlineData("--pilots 100,10", "from 23")]
    [InlineData("--pilots ,", "at least one")]
    [InlineData("--snr NaN", "SNR")]
    [InlineData("--trials 0", "trials")]
    public void Bad_input_exits_2_with_its_cause_and_writes_nothing(string flags, string cause)
    {
        var (exit, _, error) = Project.Tool(["compare", .. flags.Split(' '), "--out", Scratch["out"]]);
        Assert.Equal(2, exit);
        Assert.Contains(cause, error);
        Assert.False(Directory.Exists(Scratch["out"]));
    }

    [Fact]
    public void A_killed_comparison_resumes_to_the_table_of_one_thread()
    {
        string[] Command(string folder) =>
        [
            "compare", "--methods", "tensor", "joint-omp", "--channels", "letter,near", "--pilots", "40,65",
            "--snr", "-5,20", "--trials", "8", "--out", Scratch[folder],
        ];
        string checkpoints = Path.Combine(Scratch["killed"], ".checkpoints");
        using (Process process = Project.Start(Project.Root, [Project.ToolPath, .. Command("killed"), "--threads", "3"]))
        {
            SpinWait.SpinUntil(() => process.HasExited
                || (Directory.Exists(checkpoints) && Directory.GetFiles(checkpoints).Length > 2));
            process.Kill();
            process.WaitForExit();
        }

        Assert.Contains("Resuming", Project.Tool([.. Command("killed"), "--threads", "2"]).Error);
        Project.Succeed([.. Command("whole"), "--threads", "1"]);
        ComparisonPoint[] Untimed(string folder) =>
            [.. ComparisonFile.Read(Path.Combine(Scratch[folder], "compare.csv")).Select(point => point with { Seconds = 0 })];
        Assert.Equal(16, Untimed("whole").Length);
        Assert.Equal(Untimed("whole"), Untimed("killed"));
        Assert.False(Directory.Exists(checkpoints));
        Assert.Contains("The methods at -5 dB", File.ReadAllText(Path.Combine(Scratch["killed"], "compare.html")));
    }

    [Theory]
    [MemberData(nameof(RivalTests.Rivals), MemberType = typeof(RivalTests))]
    public void A_rivals_estimate_is_saved_without_loss(string name)
    {
        IEstimator method = Estimators.Named(name);
        var pilots = method.Sound(new SimulatedSounder(RandomChannel.Draw(seed: 1), 25, regions: Fields.ReceiverMoves), 121);
        string path = Scratch.Write("scan.csv", MeasurementFile.Format(new Measurements(pilots)));
        var (exit, output, error) = Project.Tool("estimate", path, "--method", name, "--out", Scratch.Folder);
        Assert.Equal(0, exit);
        Assert.Contains($"method: {name}", output);
        Assert.DoesNotContain("warning", error);
        IChannel saved = ChannelFile.Read(Scratch["channel.json"]).Estimate;
        Assert.InRange(Nmse.Between(method.Estimate(pilots), saved, Fields.ReceiverMoves), 0, 1e-8);
    }

    [SkippableTheory]
    [InlineData("square-128", -14.3)]
    [InlineData("line-32", -18.3)]
    [InlineData("both-move-200", -15.9)]
    [InlineData("source-at-2", -18.2)]
    public void Kriging_matches_an_independent_kriging_on_the_reference_cases(string name, double referenceDb)
    {
        Project.Succeed("estimate", Project.Case("fields", $"{name}-fit.csv"), "--method", "kriging", "--out", Scratch.Folder);
        var truth = MeasurementFile.Read(Project.Case("fields", $"{name}-truth.csv")).Pilots;
        Assert.Equal(referenceDb, Db(Nmse.OnPilots(truth, ChannelFile.Read(Scratch["channel.json"]).Estimate)), 0.3);
    }
}
