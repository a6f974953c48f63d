using MathNet.Numerics.Distributions;

namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public class ReplicationTests : WithScratch
{
    [Theory]
    [InlineData(StepThree.Proposed)]
    [InlineData(StepThree.Rp)]
    [InlineData(StepThree.Rps)]
    [InlineData(StepThree.Peam)]
    public void With_no_choice_changed_the_study_runs_strcs(StepThree way)
    {
        var layout = Layout.Named("circle", 256, RegionPair.Letter.Tx);
        SimulatedSounder Sounder() => new(RandomChannel.Draw(seed: 4), snrDb: 20, seed: 5);
        StrcsOptions options = new StrcsOptions { StepThree = way, ExtraPairs = 10 }.WithLayout(layout);
        Assert.InRange(Nmse.Between(Strcs.Run(Sounder(), options, 6).Channel, new Reading().Run(Sounder(), layout, way, 10, 6)), 0, 1e-20);
    }

    [Theory]
    [InlineData(10_000)]
    [InlineData(500)]
    public void Two_runs_of_one_experiment_agree_nineteen_times_in_twenty(int trials)
    {
        var random = new Random(1);
        double Run(int count) => Normal.Sample(random, 0, 2_000 / Math.Sqrt(count));
        double reach = 1.96 * 2_000 / Math.Sqrt(trials);
        Claim Draw(double ours) => new("", "dB", Run(Letter.Trials), new(ours, ours - reach, ours + reach)) { Trials = trials };
        Assert.InRange(Enumerable.Range(0, 2_000).Count(_ => Draw(Run(trials)).Agrees) / 2_000.0, 0.93, 0.97);
    }

    [Fact]
    public void The_command_gives_every_choice_its_seven_claims_and_moves_only_those_that_it_touches()
    {
        Project.Succeed("reproduce", "--choices", "--trials", "12", "--out", Scratch.Folder);
        var rows = Rows(Scratch["choices.csv"]);
        Assert.Equal(Rows(Project.At("data", "choices.csv")).Select(row => row.Key), rows.Select(row => row.Key));
        int[] Moved(string choice) => [.. rows[choice].Index().Where(row => row.Item.Shift != 0).Select(row => row.Index)];
        Assert.Empty(Moved(ChoiceStudy.Defaults));
        Assert.Equal([1], Moved("cross along the diagonals"));
        Assert.Equal([6], Moved("PEAM by backslash"));
        Assert.All(Choice.All, choice => Assert.NotEmpty(Moved(choice.Name)));
    }

    [Fact]
    public void The_page_shows_the_stored_study_which_starts_from_the_stored_claims()
    {
        var rows = Rows(Project.At("data", "choices.csv"));
        var claims = ResultsFile.ReadClaims(Project.At("data", "claims.csv")).Where(claim => claim.Unit != "pilots");

        // With another vector width, the optimiser ends in other local minima.
        Assert.All(claims.Zip(rows[ChoiceStudy.Defaults]), pair => Assert.Equal(pair.First.Ours.Value, pair.Second.Ours, 0.05));

        string page = File.ReadAllText(Project.At("docs", "replication.md")).Replace("*", "");
        static string Cell(Row row) => row.Shift == 0 ? "" : Invariant($"{Math.Round(row.Shift, 1) + 0:+0.0;-0.0;0.0}±{row.Reach:0.0}");
        Assert.All(rows.Skip(1), choice => Assert.Contains($"| {choice.Key} | {string.Join(" | ", choice.Select(Cell))} |", page));
    }

    private static ILookup<string, Row> Rows(string path) => NamedRow
        .Read(path, ["choice", "ours", "shift", "shift_high"], [], row =>
            new Row(row.Text("choice"), row.Number("ours"), row.Number("shift"), row.Number("shift_high") - row.Number("shift")))
        .ToLookup(row => row.Choice);

    private sealed record Row(string Choice, double Ours, double Shift, double Reach);
}
