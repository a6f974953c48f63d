namespace MaNotebooks.Tests;

public class ClosedLoopTests
{
    private static readonly MonteCarloOptions Few = new() { Trials = 3 };

    [Fact]
    public void The_papers_channel_has_half_its_power_in_the_line_of_sight()
    {
        Channel[] channels = [.. Enumerable.Range(0, 4_000).Select(CapacityPaper.Draw)];
        double MeanPower(int path) => channels.Average(channel => channel.Gains[path].Power());
        double[] powers = [.. Enumerable.Range(0, 5).Select(MeanPower)];
        Assert.Equal([0.5, 0.125, 0.125, 0.125, 0.125], powers, (expected, actual) => Math.Abs(actual - expected) < 0.06 * expected);
    }

    [Fact]
    public void A_rival_with_more_freedom_carries_more()
    {
        var capacity = CapacityPaper.Compare(Few).ToDictionary(point => point.Scheme, point => point.Capacity.Value);
        string[][] ladders =
        [
            ["fixed lines", "selection at the receiver", "selection", "movable"],
            ["fixed lines", "receiver alone", "half-wavelength grid", "movable"],
            ["fixed lines along y", "selection along y", "one climb", "movable"],
        ];
        Assert.All(ladders, ladder => Assert.Equal(ladder, ladder.Reverse().OrderBy(scheme => capacity[scheme])));
    }

    [Fact]
    public void A_good_estimate_is_nearly_perfect_and_an_empty_one_is_a_fixed_array()
    {
        var points = ClosedLoop.Compare([Estimators.Default, new LearnsNothing()], [128], options: Few)
            .ToDictionary(point => point.Scheme);
        Assert.InRange(points["refined"].Share.Value, 0.99, 1.01);
        Assert.InRange(points["refined"].PrecodedRate.Value / points["refined"].Capacity.Value, 0.99, 1);
        Assert.Equal(points["fixed corners"].Capacity.Value, points["nothing"].Capacity.Value, 1e-9);
        Assert.Equal((129, 0), (points["refined"].Stops, points["fixed corners"].Stops));
    }

    [Fact]
    public void All_antennas_together_take_sixteen_pilots_a_stop_and_travel_less()
    {
        Trial trial = MonteCarlo.Map(drawn => drawn, CapacityPaper.Scenario, Few)[0];
        Survey alone = Survey.WithOnePair(Estimators.Default, 128, trial);
        Survey together = Survey.WithAllAntennas(Estimators.Default, 128, trial);
        Assert.Equal((128, 8), (alone.Stops, together.Stops));
        Assert.InRange(together.Travel, 1, alone.Travel / 5);
        Assert.InRange(Db(Nmse.Between(trial.Truth, together.Estimate, trial.Scenario.Regions)), -60, -20);
    }

    [Fact]
    public void At_the_break_even_time_moving_carries_what_fixed_antennas_do()
    {
        var still = new CapacityPoint("fixed", 25, 1, new(20, 20, 20), default);
        var moving = still with { Capacity = new(30, 30, 30), Stops = 100, Travel = 50 };
        var motor = new Positioner(Speed: 10, SecondsPerStop: 0.01);
        Assert.Equal(18, motor.BreakEvenSeconds(moving, still), 1e-12);
        Assert.Equal(motor.NetCapacity(still, 18), motor.NetCapacity(moving, 18), 1e-12);
        Assert.Equal(0, motor.NetCapacity(moving, 5));
        Assert.Equal(double.PositiveInfinity, motor.BreakEvenSeconds(still, moving));
        Assert.Contains("speed", Assert.Throws<BadInputException>(() => new Positioner(0, 1).Seconds(moving)).Message);
    }

    private sealed class LearnsNothing : IEstimator
    {
        public string Name => "nothing";

        public IChannel Estimate(IReadOnlyList<Pilot> pilots, RegionPair? regions = null) => Channel.FromRays([default]);
    }
}
