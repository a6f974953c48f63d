using MaNotebooks.Estimation.Fitting;
using MaNotebooks.Estimation.Refined;
using static MaNotebooks.Tests.Fields;

namespace MaNotebooks.Tests;

public class DiffuseTests
{
    [Theory]
    [InlineData("rich", 96, 3)]
    [InlineData("clusters", 64, 2)]
    [InlineData("paths on rich", 96, 2)]
    public void A_diffuse_part_beats_separate_paths_alone_and_its_error_is_forecast(string kind, int pilots, double leastGainDb)
    {
        var errors = MonteCarlo.Map(trial =>
        {
            Channel truth = Channel.FromRays(kind switch { "rich" => Rich(200, trial.Seed), "clusters" => Clusters(trial.Seed, 0.06), _ => PathsOnRich(trial.Seed) });
            Pilot[] measured = Measure(truth, PilotPlan.Random(pilots, ReceiverMoves, trial.Seed), 20, trial.Seed);
            RefinedResult result = RefinedEstimator.Estimate(measured, ReceiverMoves);
            Channel raysOnly = RefinedEstimator.Estimate(measured, ReceiverMoves, PathStructure.Rays).Channel;
            return (Mixed: Nmse.Between(truth, result.Channel, ReceiverMoves), Rays: Nmse.Between(truth, raysOnly, ReceiverMoves), result.ExpectedNmse);
        }, options: Trials(12));
        Assert.InRange(Db(errors.Average(e => e.Rays) / errors.Average(e => e.Mixed)), leastGainDb, 30);
        Assert.Equal(Db(errors.Average(e => e.Mixed)), Db(errors.Average(e => e.ExpectedNmse)), 3.0);
    }

    [Theory]
    [InlineData(false, 4, 64)]
    [InlineData(true, 1, 150)]
    public void On_a_rich_field_it_is_near_kriging_that_is_told_the_correlation_and_the_noise(bool bothMove, double size, int pilots)
    {
        var regions = new RegionPair(bothMove ? Region.Square(size) : Region.Fixed(), Region.Square(size));
        static Complex Correlation(PositionPair a, PositionPair b) =>
            MathNet.Numerics.Trig.Sinc(2 * a.Tx.DistanceTo(b.Tx)) * MathNet.Numerics.Trig.Sinc(2 * a.Rx.DistanceTo(b.Rx));
        var errors = MonteCarlo.Map(trial =>
        {
            Channel truth = Channel.FromRays(Rich(200, trial.Seed, bothEnds: bothMove));
            Pilot[] measured = Measure(truth, PilotPlan.Random(pilots, regions, trial.Seed), 20, trial.Seed);
            Pilot[] exact = Measure(truth, PilotPlan.Random(300, regions, trial.Seed + 1), double.PositiveInfinity, 0);
            var covariance = CreateMatrix.Dense(pilots, pilots, (i, k) => Correlation(measured[i].Pair, measured[k].Pair) + (i == k ? 0.01 : 0));
            var weights = covariance.Solve(CreateVector.DenseOfEnumerable(measured.Select(pilot => pilot.Value)));
            var kriged = CreateMatrix.Dense(exact.Length, pilots, (i, k) => Correlation(exact[i].Pair, measured[k].Pair)) * weights;
            double told = exact.Zip(kriged, (pilot, value) => (pilot.Value - value).Power()).Sum() / exact.Sum(pilot => pilot.Value.Power());
            return (Told: told, Ours: Nmse.OnPilots(exact, RefinedEstimator.Estimate(measured).Estimate));
        }, options: Trials(8));
        Assert.InRange(Db(errors.Average(e => e.Ours) / errors.Average(e => e.Told)), -0.5, 0.5);
    }

    [Fact]
    public void The_shares_follow_the_channel()
    {
        RefinedResult Of(IEnumerable<Ray> rays) => RefinedEstimator.Estimate(Measure(Channel.FromRays(rays), PilotPlan.Spread(200, ReceiverMoves), 20, 1));
        RefinedResult sparse = Of(Rich(3, 1)), rich = Of(Rich(200, 1)), mixed = Of(PathsOnRich(1));
        Assert.Equal((0, 3), (sparse.DiffuseShare, sparse.Paths.Count));
        Assert.InRange(rich.DiffuseShare, 0.8, 1);
        Assert.InRange(mixed.DiffuseShare, 0.04, 0.15);
        Assert.Equal(0.01, mixed.NoiseShare, 0.004);
        Assert.All([sparse, rich, mixed], result => Assert.Equal(1, result.PathShare + result.DiffuseShare + result.NoiseShare, 1e-12));
    }

    [Fact]
    public void It_is_unsure_where_the_pilots_left_a_hole()
    {
        PositionPair[] plan = [.. PilotPlan.Spread(220, ReceiverMoves).Where(pair => pair.Rx.DistanceTo(new(0.8, 0.8)) > 0.9)];
        RefinedResult result = RefinedEstimator.Estimate(Measure(Channel.FromRays(Rich(200, 2)), plan, 20, 2));
        double[] errors = result.ExpectedNmseAt([new(default, new(0.8, 0.8)), new(default, new(-1, -1))]);
        Assert.InRange(Db(errors[0] / errors[1]), 8, 30);
        double overRegion = result.ExpectedNmseAt([.. ReceiverMoves.Rx.CellCentres().Select(rx => new PositionPair(default, rx))]).Average();
        Assert.Equal(Db(result.ExpectedNmse), Db(overRegion), 1.5);
    }

    [Fact]
    public void Pilots_beyond_those_that_chose_the_model_still_lower_the_error()
    {
        var regions = ReceiverMoves with { Rx = Region.Square(2) };
        Channel truth = Channel.FromRays(Rich(200, 3));
        RefinedResult result = RefinedEstimator.Estimate(Measure(truth, PilotPlan.Random(8 * ModelSearch.MostRows, regions), 10, 3));
        double fewer = Nmse.Between(truth, RefinedEstimator.Estimate(Measure(truth, PilotPlan.Random(ModelSearch.MostRows, regions), 10, 3)).Channel, regions);
        double more = Nmse.Between(truth, result.Channel, regions);
        Assert.InRange(Db(fewer / more), 6, 12);
        Assert.Equal(Db(more), Db(result.ExpectedNmse), 3.0);
    }

    [Fact]
    public void A_noiseless_rich_field_gives_the_same_estimate_at_any_scale_origin_and_order()
    {
        Channel truth = Channel.FromRays(Rich(200, 4));
        Pilot[] pilots = Measure(truth, PilotPlan.Spread(120, ReceiverMoves), double.PositiveInfinity, 0);
        static PositionPair Moved(PositionPair pair) => new(new(3, 5), new(pair.Rx.X + 64, pair.Rx.Y));
        Pilot[] other = [.. pilots.Reverse().Select(pilot => new Pilot(Moved(pilot.Pair).Tx, Moved(pilot.Pair).Rx, 1e-9 * pilot.Value))];
        var places = PilotPlan.Random(20, ReceiverMoves);
        Complex[] first = RefinedEstimator.Estimate(pilots).Estimate.Responses(places);
        Complex[] second = RefinedEstimator.Estimate(other).Estimate.Responses([.. places.Select(Moved)]);
        Assert.All(first.Zip(second), pair => Assert.InRange((pair.First - 1e9 * pair.Second).Magnitude, 0, 1e-3));
        Assert.InRange(Db(first.Zip(truth.Responses(places), (a, b) => (a - b).Power()).Average()), -80, -20);
    }

    [Fact]
    public void Each_clouds_plane_waves_have_its_correlation()
    {
        Scattering[] clouds = [.. Enum.GetValues<Spread>().Select(spread => new IsotropicScattering(1, spread, 0.9)), new Cluster(1, new(0.2, 0), new(0.3, -0.5), 0.08, 0.25)];
        PositionPair[] pairs = [.. PilotPlan.Random(12, RegionPair.Squares(2))];
        foreach (DiffusePart part in clouds.Select(cloud => new DiffusePart([cloud], 1)))
        {
            using SplitMatrix ofWaves = new DiffuseWaves(part, RegionPair.Squares(2)).Covariance(pairs);
            Complex Correlation(int i, int k) => part.Components[0].Correlation(Gap.Between(pairs[i], pairs[k]));
            for (int i = 0; i < pairs.Length; i++)
                Assert.All(Enumerable.Range(i, pairs.Length - i), k => Assert.InRange((ofWaves[i, k] - Correlation(i, k)).Magnitude, 0, 0.01));
        }
    }

    [Fact]
    public void The_evidences_gradient_is_its_slope()
    {
        var data = new Observations(Sound(RandomChannel.Draw(), PilotPlan.Random(30, RegionPair.Squares(1))), null);
        using var evidence = new PatchEvidence(data.Pilots, PathFit<Observations>.Of(data, PathSet.Dense([new(0.1, 0)], [new(0, 0.4)]), PathStructure.Dense, 0.1, []));
        Scattering isotropic = new IsotropicScattering(1, Spread.Disc), cluster = new Cluster(1, default, default, 0.1, 1);
        double Cost(double[] x, double[] gradient) => evidence.NegLogEvidence(new DiffusePart(
            [isotropic.WithShape(x.AsSpan(2)) with { Power = Math.Exp(x[1]) }, cluster.WithShape(x.AsSpan(4)) with { Power = Math.Exp(x[3]) }], Math.Exp(x[0])), gradient);
        double[] point = [-3, -1, 18, -0.5, -2, 0.4, -1, 2, 0.7], slopes = new double[point.Length];
        Cost(point, slopes);
        for (int i = 0; i < point.Length; i++)
        {
            double At(double step) => Cost([.. point.Select((value, k) => k == i ? value + step : value)], new double[point.Length]);
            Assert.Equal((At(1e-5) - At(-1e-5)) / 2e-5, slopes[i], 1e-4);
        }
    }
}
