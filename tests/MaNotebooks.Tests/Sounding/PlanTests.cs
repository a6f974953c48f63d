using static MaNotebooks.Tests.AnyChannels;

namespace MaNotebooks.Tests;

public sealed class PlanTests : WithScratch
{
    [Theory]
    [InlineData(0, 4, 4, 2)]
    [InlineData(0, 4, 4, 3)]
    [InlineData(0, 4, 4, 96)]
    [InlineData(0, 4, 4, 20_000)]
    [InlineData(0, 10, 0, 12)]
    [InlineData(0, 10, 0.01, 40)]
    [InlineData(0, 1e6, 1e6, 50)]
    [InlineData(1, 1, 1, 200)]
    [InlineData(0.1, 3, 0, 30)]
    public void A_plan_spends_its_budget_from_edge_to_edge_and_follows_its_seed(
        double txSide, double width, double height, int pilots)
    {
        var regions = new RegionPair(Region.Square(txSide), new Region(new(1, 2), new(1 + width, 2 + height)));
        var plan = PilotPlan.Spread(pilots, regions, seed: 1);
        Assert.Equal(pilots, plan.Distinct().Count());
        Assert.Equal(regions, RegionPair.Around(plan));
        Assert.Equal(plan, PilotPlan.Spread(pilots, regions, seed: 1));
        if (pilots > 3)
            Assert.NotEqual(plan, PilotPlan.Spread(pilots, regions, seed: 2));
    }

    [Fact]
    public void One_pilot_or_two_fixed_antennas_stand_at_the_centre()
    {
        Assert.Equal([ReceiverAlone.Centre], PilotPlan.Spread(1, ReceiverAlone));
        Assert.Equal(new PositionPair[5], PilotPlan.Spread(5, RegionPair.Squares(0)));
    }

    [Fact]
    public void Enough_pilots_leave_no_place_half_a_wavelength_from_one()
    {
        for (int seed = 0; seed < 5; seed++)
        {
            var plan = PilotPlan.Spread(96, ReceiverAlone, seed);
            double widestGap = ReceiverAlone.Rx.CellCentres().Max(cell => plan.Min(pair => pair.Rx.DistanceTo(cell)));
            Assert.InRange(widestGap, 0, 0.4);
        }
    }

    [Theory]
    [InlineData(4, 4, 32)]
    [InlineData(4, 4, 64)]
    [InlineData(20, 0, 24)]
    [InlineData(20, 20, 24)]
    public void Too_few_pilots_form_no_lattice(double width, double height, int pilots)
    {
        var regions = new RegionPair(Region.Fixed(), new Region(default, new(width, height)));
        var layout = new Layout("plan", PilotPlan.Spread(pilots, regions).Select(pair => pair.Rx));
        var gaps = from theta in Enumerable.Range(-200, 401)
                   from phi in Enumerable.Range(0, height == 0 ? 1 : 201)
                   select new VirtualAngle(theta / 100.0, phi / 100.0);
        double worstLikeness = gaps.Where(gap => gap.DistanceTo(default) is > 0.3 and <= 2).Max(layout.Beam);
        Assert.InRange(worstLikeness, 0, 0.8);
    }

    [Fact]
    public void Regions_too_large_to_cover_keep_the_plain_hypercube()
    {
        double[] steps = [.. Enumerable.Range(0, 527).Select(i => RegionPair.Letter.Rx.At(i / 526.0, 0).X)];
        var plan = PilotPlan.Spread(527, RegionPair.Letter, seed: 1);
        Assert.Equal(steps, plan.Select(pair => pair.Rx.X).Order());
        Assert.Equal((514, 343), (Array.IndexOf(steps, plan[0].Tx.X), Array.IndexOf(steps, plan[0].Rx.Y)));
    }

    [Theory]
    [InlineData(10, 2, new[] { 0, 11 })]
    [InlineData(10, 4, new[] { 0, 4, 8, 13 })]
    [InlineData(2, 3, new[] { 0, 2, 4 })]
    public void Returns_come_first_last_and_evenly_between(int pairs, int returns, int[] rows)
    {
        var route = PilotPlan.Random(pairs, RegionPair.Letter);
        var visits = Route.WithReturns(route, reference: default, returns);
        Assert.Equal(rows, visits.Index().Where(row => row.Item == default).Select(row => row.Index));
        Assert.Equal(route, visits.Where(pair => pair != default));
        Assert.Throws<BadInputException>(() => Route.WithReturns(route, default, pairs + 2));
    }

    [Fact]
    public void The_tool_counts_returns_in_the_budget_and_sends_them_to_the_centre()
    {
        Project.Succeed("plan", "--tx-region", "fixed", "--origin", "corner", "--pilots", "40",
            "--returns", "5", "--out", Scratch["plan.csv"]);
        Position[] rows = [.. MeasurementFile.ReadPositions(Scratch["plan.csv"]).Pilots.Select(pilot => pilot.Rx)];
        Assert.Equal((40, 5), (rows.Length, rows.Count(row => row == new Position(2, 2))));
        Assert.Equal((new Position(2, 2), new Position(2, 2)), (rows[0], rows[^1]));
    }

    [Theory]
    [InlineData("--pilots 40 --returns 1", "from 2 to 20")]
    [InlineData("--pilots 40 --returns 21", "from 2 to 20")]
    [InlineData("--method strcs --returns 4", "--method refined")]
    public void Impossible_returns_are_refused_by_cause(string flags, string cause)
    {
        var (exit, _, error) = Project.Tool(["plan", .. flags.Split(' ')]);
        Assert.NotEqual(0, exit);
        Assert.Contains(cause, error);
    }
}
