namespace MaNotebooks.Tests;

public class SoundingTests
{
    [Theory]
    [InlineData("upa", 4.0 / 15)]
    [InlineData("square", 16.0 / 256)]
    [InlineData("cross", 8.0 / 254)]
    [InlineData("circle", 0.0490861531428797)]
    public void Layouts_fill_the_region_at_their_spacing(string name, double spacing)
    {
        var positions = Layout.Named(name, 256, Square).Positions;
        Assert.Equal(256, positions.Distinct().Count());
        Assert.Equal(Square, Region.Around(positions));
        Assert.Equal(spacing, positions[0].DistanceTo(positions[1]), 1e-12);
    }

    [Fact]
    public void Impossible_positions_are_refused_by_cause()
    {
        Assert.Contains("196 or 225", Assert.Throws<BadInputException>(() => Layout.Upa(200, Square)).Message);
        Assert.Contains("outside", Assert.Throws<BadInputException>(() => new Layout("mine", [new(2.1, 0)], Square)).Message);
        Assert.Contains("outside", Assert.Throws<BadInputException>(() => Sound(RandomChannel.Draw(), [new(default, new(0, -3))])).Message);
    }

    [Fact]
    public void Noise_is_circular_with_the_power_that_the_snr_gives()
    {
        Channel channel = RandomChannel.Draw();
        Complex[] noise = [.. Sound(channel, new PositionPair[40_000], snrDb: 10).Select(pilot => pilot.Value - channel.Response(default, default))];
        Assert.Equal(0.05, noise.Average(z => z.Real * z.Real), 0.002);
        Assert.Equal(0.05, noise.Average(z => z.Imaginary * z.Imaginary), 0.002);
        Assert.Equal(0, noise.Average(z => z.Real * z.Imaginary), 0.002);
    }

    [Fact]
    public void The_sweeps_share_one_sample()
    {
        var sounder = new SimulatedSounder(RandomChannel.Draw(), 0);
        Sweep first = sounder.SweepTransmitter(Upa), second = sounder.SweepReceiver(Upa, first);
        Assert.Equal(first.Pilots[^1], second.Pilots[0]);
        Assert.Equal(LetterSweeps, first.JoinedWith(second).Select(pilot => pilot.Pair));
        Assert.Equal(511, LetterSweeps.Length);
    }

    [Theory]
    [InlineData(2, 4)]
    [InlineData(64, 4)]
    [InlineData(500, 25)]
    public void A_spread_plan_spends_its_budget_and_spans_the_regions(int pilots, double side)
    {
        var plan = PilotPlan.Spread(pilots, RegionPair.Squares(side), seed: 3);
        Assert.Equal(pilots, plan.Distinct().Count());
        Assert.Equal(RegionPair.Squares(side), RegionPair.Around(plan));
    }

    [Fact]
    public void Our_plan_has_a_lower_bound_than_the_letters_split()
    {
        var points = MonteCarlo.Compare([Scheme.Strcs().Bound(), Scheme.RefinedWithOwnPlan(527).Bound()], options: Trials(100));
        Assert.InRange(Db(points[0].Nmse / points[1].Nmse), 8, 12);
    }

    [Fact]
    public void A_shortened_route_visits_the_same_pairs_with_far_less_travel()
    {
        var plan = PilotPlan.Spread(300, RegionPair.Letter);
        var route = Route.Shorten(plan);
        Assert.Equal(plan.OrderBy(pair => pair.Tx.X), route.OrderBy(pair => pair.Tx.X));
        Assert.InRange(Route.Travel(route, Side.Receive) / Route.Travel(plan, Side.Receive), 0, 0.4);
        Assert.Equal(7, Route.Travel([new(default, default), new(new(3, 4), default), new(new(3, 2), default)], Side.Transmit));
    }
}
