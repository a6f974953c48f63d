using MaNotebooks.Estimation.Refined;
using MaNotebooks.Estimation.Rivals;

namespace MaNotebooks.Tests;

public sealed class RivalTests
{
    private static readonly RegionPair Line = new(Region.Fixed(), new Region(new(0, 0), new(10, 0)));

    public static TheoryData<string> Rivals => ["joint-omp", "tensor", "kriging", "sbl"];

    [Theory]
    [MemberData(nameof(Rivals))]
    public void A_rival_learns_a_line_and_a_region_far_from_the_origin(string name)
    {
        var far = new RegionPair(new Region(new(10, 20), new(13, 22)), Region.Fixed(new(-7, 3)));
        Channel truth = RandomChannel.Draw(seed: 3);
        foreach (RegionPair regions in new[] { Line, far })
        {
            IChannel estimate = Estimators.Named(name).Run(new SimulatedSounder(truth, 30, regions: regions), pilots: 80);
            Assert.InRange(Db(Nmse.Between(truth, Assert.IsType<Channel>(estimate), regions)), -50, -25);
        }
    }

    [Theory]
    [MemberData(nameof(Rivals))]
    public void A_rival_does_not_depend_on_the_pilots_order_or_scale_and_makes_nothing_of_zeros(string name)
    {
        IEstimator method = Estimators.Named(name);
        var pilots = method.Sound(new SimulatedSounder(RandomChannel.Draw(seed: 2), 20, regions: Fields.ReceiverMoves), 100);
        PositionPair[] places = [.. PilotPlan.Random(5, Fields.ReceiverMoves)];
        Complex[] Scaled(double scale) =>
            method.Estimate([.. pilots.Reverse().Select(pilot => pilot with { Value = scale * pilot.Value })]).Responses(places);

        double tiny = Math.ScaleB(1, -600);
        Assert.All(method.Estimate(pilots).Responses(places).Zip(Scaled(tiny)),
            pair => Assert.Equal(0, (pair.First - pair.Second / tiny).Magnitude, 1e-9));
        Assert.All(Scaled(0), value => Assert.Equal(Complex.Zero, value));
    }

    [Theory]
    [MemberData(nameof(Rivals))]
    public void A_rival_uses_a_long_scan(string name)
    {
        var regions = new RegionPair(Region.Fixed(), Region.Square(2));
        Channel truth = RandomChannel.Draw(paths: 2, seed: 1);
        var plan = Layout.Upa(80 * 80, regions.Rx).Positions.Select(rx => new PositionPair(default, rx));
        IChannel estimate = Estimators.Named(name).Estimate(Fields.Measure(truth, [.. plan], 10, seed: 1));
        Assert.InRange(Db(Nmse.Between(truth, estimate, regions)), -55, -27);
    }

    [Theory]
    [InlineData("joint-omp")]
    [InlineData("sbl")]
    public void A_joint_search_pairs_each_departure_with_its_arrival(string name)
    {
        Ray[] rays = [new(new(0.31, -0.2), new(-0.5, 0.43), 0.8), new(new(-0.6, 0.52), new(0.27, 0.1), new(0, 0.6))];
        var estimate = (Channel)Estimators.Named(name).Run(new SimulatedSounder(Channel.FromRays(rays), 20), pilots: 100);
        foreach (var (truth, found) in rays.Zip(estimate.Rays()))
        {
            Assert.InRange(truth.Departure.DistanceTo(found.Departure) + truth.Arrival.DistanceTo(found.Arrival), 0, 0.04);
            Assert.InRange((truth.Gain - found.Gain).Magnitude, 0, 0.05);
        }

        Assert.InRange(estimate.Rays().Count, 2, 5);
    }

    [Fact]
    public void Without_noise_the_tensor_method_finds_the_angles_exactly_and_counts_them()
    {
        Channel truth = RandomChannel.Draw(seed: 1);
        var estimate = (Channel)Estimators.Named("tensor").Run(new SimulatedSounder(truth, double.PositiveInfinity), 225);
        Assert.Equal((3, 3), (estimate.Departures.Count, estimate.Arrivals.Count));
        Assert.All(truth.Arrivals, arrival => Assert.InRange(estimate.Arrivals.Min(arrival.DistanceTo), 0, 1e-5));
        Assert.InRange(Nmse.Between(truth, estimate), 0, 1e-8);
    }

    [Fact]
    public void The_tensor_method_takes_the_letters_sweeps_with_holes_and_a_wobbling_stage()
    {
        Channel truth = RandomChannel.Draw(paths: 2, seed: 1);
        var random = new SeededRandom(1, Purpose.Positions);
        Position Wobbled(Position at) => new(at.X + 0.003 * random.NextDouble(), at.Y + 0.003 * random.NextDouble());
        var pilots = Strcs.Run(new SimulatedSounder(truth, 30)).Pilots
            .Where(_ => random.NextDouble() > 0.1)
            .Select(pilot => pilot with { Tx = Wobbled(pilot.Tx), Rx = Wobbled(pilot.Rx) });
        Assert.InRange(Db(Nmse.Between(truth, Estimators.Named("tensor").Estimate([.. pilots]))), -50, -28);
    }

    [Theory]
    [InlineData(4, 4, 100)]
    [InlineData(60, 0, 200)]
    public void Krigings_plane_waves_are_the_textbook_formula(double width, double height, int count)
    {
        const double Noise = 0.01;
        var regions = new RegionPair(Region.Fixed(), new Region(default, new(width, height)));
        Pilot[] pilots = Fields.Measure(Channel.FromRays(Fields.Rich(200, seed: 1)), PilotPlan.Spread(count, regions), 20, 1);
        var places = PilotPlan.Random(50, regions, seed: 2);
        static Complex Sinc(Position a, Position b) => MathNet.Numerics.Trig.Sinc(2 * a.DistanceTo(b));
        var covariance = MathNet.Numerics.LinearAlgebra.CreateMatrix.Dense(
            count, count, (i, k) => Sinc(pilots[i].Rx, pilots[k].Rx) + (i == k ? Noise : 0));
        var weights = covariance.Solve(MathNet.Numerics.LinearAlgebra.CreateVector.Dense(count, i => pilots[i].Value));
        Pilot[] formula = [.. places.Select(at => new Pilot(
            at.Tx, at.Rx, pilots.Select((pilot, i) => Sinc(at.Rx, pilot.Rx) * weights[i]).Aggregate(Complex.Add)))];

        var data = new Observations(pilots, regions);
        var kriged = new KrigedWaves(data, KrigingKernel.Rich, Noise);
        IChannel waves = data.Restore(kriged.Waves, kriged.Gains(data.Values()));
        Assert.InRange(Nmse.OnPilots(formula, waves), 0, 1e-3);
    }

    [Fact]
    public void Kriging_does_not_take_a_rich_field_for_noise_when_its_pilots_are_far_apart()
    {
        IEstimator kriging = Estimators.Named("kriging");
        var told = Scheme.Custom("told", (sounder, seed) =>
        {
            var data = new Observations(kriging.Sound(sounder, 40, seed), sounder.Regions);
            var kriged = new KrigedWaves(data, KrigingKernel.Rich, noise: 0.01);
            return data.Restore(kriged.Waves, kriged.Gains(data.Values()));
        });
        var points = MonteCarlo.Compare([Scheme.Of(kriging, 40), told], ChannelKind.Named("rich").Scenario, Trials(40));
        Assert.Equal(Db(points[1].Nmse), Db(points[0].Nmse), 0.7);
    }

    [Fact]
    public void Krigings_greedy_plan_beats_random_places_on_a_rich_field()
    {
        IEstimator kriging = Estimators.Named("kriging");
        Scheme atRandom = Scheme.Custom("random", (sounder, seed) =>
            kriging.Estimate(sounder.Measure(PilotPlan.Random(100, sounder.Regions, seed)), sounder.Regions));
        var points = MonteCarlo.Compare([Scheme.Of(kriging, 100), atRandom], ChannelKind.Named("rich").Scenario, Trials(4));
        Assert.InRange(Db(points[0].Nmse), -21, -16);
        Assert.InRange(Db(points[1].Nmse / points[0].Nmse), 3, 12);
    }

    [Fact]
    public void Sbl_matches_kriging_on_a_rich_field_and_beats_it_on_a_sparse_one()
    {
        double Lead(Scenario scenario)
        {
            var points = MonteCarlo.Compare(
                [Scheme.Of(Estimators.Named("kriging"), 100), Scheme.Of(Estimators.Named("sbl"), 100)], scenario, Trials(4));
            return Db(points[0].Nmse / points[1].Nmse);
        }

        Assert.InRange(Lead(ChannelKind.Named("rich").Scenario), -1.5, 2);
        Assert.InRange(Lead(new Scenario { Regions = Fields.ReceiverMoves }), 6, 25);
    }

    [Theory]
    [InlineData("tensor", 4, 100, "uniform grid")]
    [InlineData("joint-omp", 16, 100, "10 wavelengths")]
    [InlineData("sbl", 16, 100, "10 wavelengths")]
    [InlineData("kriging", 3, 4_500, "at most 4,000 pilots")]
    public void Pilots_that_a_rival_cannot_use_are_refused_with_the_cause(string name, double side, int count, string cause)
    {
        Pilot[] pilots = Fields.Measure(RandomChannel.Draw(), PilotPlan.Random(count, RegionPair.Squares(side)), 20, seed: 1);
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Estimators.Named(name).Estimate(pilots)).Message);
    }

    [Fact]
    public void A_field_too_wide_for_a_channels_plane_waves_is_refused() =>
        Assert.Contains("cannot hold",
            Assert.Throws<BadInputException>(() => KrigingKernel.Rich.Waves(Region.Square(40), Limits.ChannelPaths)).Message);
}
