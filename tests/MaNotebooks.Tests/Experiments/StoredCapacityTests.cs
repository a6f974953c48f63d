namespace MaNotebooks.Tests;

public class StoredCapacityTests
{
    private static readonly IReadOnlyList<CapacityPoint> Paper = Stored("paper"), Loop = Stored("loop");

    [Theory]
    [InlineData("paper")]
    [InlineData("loop")]
    public void The_stored_fixed_lines_are_what_the_command_gives_today(string study)
    {
        string[] command = File.ReadAllText(Project.At("data", $"capacity-{study}.txt")).Split();
        int Flag(string name) =>
            int.Parse(command[Array.IndexOf(command, name) + 1], System.Globalization.CultureInfo.InvariantCulture);
        var options = new MonteCarloOptions { Trials = Flag("--trials"), Seed = Flag("--seed") };
        double Fresh(Trial trial) => Capacity.Of(trial.Truth, RivalArrays.Lines(trial, alongY: false), 25);

        CapacityPoint stored = Stored(study).Single(point => point is { Scheme: "fixed lines", SnrDb: 25 });
        Assert.Equal(stored.Capacity.Value, MonteCarlo.Map(Fresh, CapacityPaper.Scenario, options).Average(), 1e-6);
    }

    [Fact]
    public void The_manual_shows_the_stored_figures()
    {
        string page = File.ReadAllText(Project.At("docs", "several-antennas.md"));
        foreach (var (scheme, reported) in CapacityPaper.LeadsPercent)
        {
            var (lead, low, high) = Paper.Single(point => point.Scheme == scheme).LeadPercent;
            Assert.Contains(Invariant($"| {lead:0.0} | {low:0.0} to {high:0.0} | {reported} |"), page);
        }

        var shown = Loop.Where(point => point is { Pilots: > 0, SnrDb: 25 });
        foreach (var (share, low, high) in shown.Select(point => point.Share))
            Assert.Contains(Invariant($"| {100 * share:0.0} ± {50 * (high - low):0.0} |"), page);
    }

    [Fact]
    public void The_chart_has_a_curve_for_each_method_and_a_level_line_for_each_reference()
    {
        string json = ChartFile.ToJson(Charts.CapacityVersusPilots("", Loop.Where(point => point.SnrDb == 25)));
        var curves = System.Text.Json.Nodes.JsonNode.Parse(json)!["data"]!.AsArray().ToDictionary(
            trace => trace!["name"]!.ToString().ToLowerInvariant(),
            trace => trace!["x"]!.AsArray().Select(x => (double)x!));
        Assert.Equal([32, 64, 128, 256], curves["refined"]);
        Assert.Equal([32, 256], curves["fixed corners"]);
        Assert.Equal(Loop.Select(point => point.Scheme).Distinct().Order(), curves.Keys.Order());
    }

    private static IReadOnlyList<CapacityPoint> Stored(string study) =>
        CapacityFile.Read(Project.At("data", $"capacity-{study}.csv"));
}
