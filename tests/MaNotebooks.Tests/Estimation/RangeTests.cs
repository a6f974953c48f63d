using static MaNotebooks.Tests.Fields;

namespace MaNotebooks.Tests;

public class RangeTests
{
    [Theory]
    [InlineData(Side.Receive)]
    [InlineData(Side.Transmit)]
    public void A_source_two_wavelengths_away_is_found_with_its_range(Side side)
    {
        var regions = side == Side.Receive ? ReceiverMoves : new RegionPair(Square, Region.Fixed());
        var truth = new PointSources(side, (0.6, -0.8, Math.Sqrt(3)));
        RefinedResult result = RefinedEstimator.Estimate(Measure(truth, PilotPlan.Spread(81, regions), 30, 1));
        FoundPath path = Assert.Single(result.Paths);
        Assert.Equal(2, (side == Side.Receive ? path.ArrivalRange : path.DepartureRange)!.Value, 0.02);
        Assert.InRange((side == Side.Receive ? path.Arrival.DistanceTo(new(-0.3, 0.4)) : path.Departure.DistanceTo(new(0.3, -0.4))), 0, 0.01);
        Assert.InRange(Db(Nmse.Between(truth, result.Estimate, regions)), -60, -38);
        Assert.InRange(Nmse.Between(result.Estimate, result.Channel, regions), 0, 1e-5);
    }

    [Fact]
    public void Four_sources_in_a_wide_region_are_estimated_to_the_noise_over_their_unknowns()
    {
        var regions = new RegionPair(Region.Fixed(), new(new(100, 0), new(120, 20)));
        var truth = new PointSources(Side.Receive, (125, 20, 25), (80, -20, 45), (150, 60, 70), (60, 70, 120));
        Pilot[] clean = Measure(truth, PilotPlan.Random(300, regions), double.PositiveInfinity, 0);
        double snrDb = 20 - Db(clean.Average(pilot => pilot.Value.Power()));
        RefinedResult result = RefinedEstimator.Estimate(Measure(truth, PilotPlan.Random(300, regions), snrDb, 1));
        Assert.Equal(4, result.Paths.Count(path => path.ArrivalRange > 0));
        Assert.InRange(Db(Nmse.Between(truth, result.Estimate, regions)), -45, -31);
        Assert.InRange(Nmse.Between(result.Estimate, result.Channel, regions), 0, 1e-4);
        Assert.Equal(Db(4 * 5 / (2 * 300 * 100.0)), Db(result.ExpectedNmse), 1.5);
    }

    [Fact]
    public void Both_ends_gain_a_range_when_both_antennas_move()
    {
        PathEnd departure = new(new(0.3, 0.1), 1 / 20.0), arrival = new(new(-0.5, 0.4), 1 / 12.0);
        var truth = new NearFieldChannel(PathSet.OfRays([(departure, arrival)]), [1], default);
        RefinedResult result = RefinedEstimator.Estimate(Measure(truth, PilotPlan.Spread(200, RegionPair.Letter), 30, 1));
        FoundPath path = Assert.Single(result.Paths);
        Assert.InRange(Nmse.Between(result.Estimate, result.Channel), 0, 1e-4);
        Assert.Equal(20, path.DepartureRange!.Value, 0.5);
        Assert.Equal(12, path.ArrivalRange!.Value, 0.3);
    }

    [Fact]
    public void Plane_waves_get_no_range_and_no_diffuse_part()
    {
        var results = MonteCarlo.Map(trial => RefinedEstimator.Estimate(trial.NewSounder().Measure(PilotPlan.Spread(100, trial.Scenario.Regions, trial.Seed))),
            new Scenario { Regions = ReceiverMoves }, Trials(40));
        Assert.InRange(results.Count(result => result.Estimate is not Channel || result.DiffuseShare > 0), 0, 2);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.4)]
    [InlineData(-0.05)]
    public void A_spherical_waves_slopes_are_its_derivatives(double inverseRange)
    {
        var (end, at) = (new PathEnd(new(0.3, -0.6), inverseRange), new Position(1.3, 0.8));
        foreach (ParameterKind parameter in Enum.GetValues<ParameterKind>().Except([ParameterKind.Delay]))
        {
            Complex Moved(double step) => end.With(parameter, end.Get(parameter) + step).Response(at);
            Complex difference = (Moved(1e-6) - Moved(-1e-6)) / 2e-6 - end.Slope(parameter, at) * end.Response(at);
            Assert.InRange(difference.Magnitude, 0, 1e-6);
        }
    }
}
