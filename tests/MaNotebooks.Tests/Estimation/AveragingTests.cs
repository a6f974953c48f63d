using MaNotebooks.Estimation.Refined;

namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public class AveragingTests
{
    private static readonly RegionPair Square = RegionPair.Letter with { Tx = Region.Fixed() };

    [Theory]
    [InlineData("cdl-b", 48, false, 1)]
    [InlineData("cdl-c", 65, false, 1)]
    [InlineData("cdl-d", 121, true, 0.2)]
    public void On_clustered_channels_the_average_beats_the_chosen_model_keeps_up_with_sbl_and_knows_its_error(
        string kind, int budget, bool bothMove, double leastGain)
    {
        var means = Means(kind, bothMove ? RegionPair.Letter : Square, budget, trials: 16);
        Assert.InRange(means.Averaged - means.Chosen, -10, -leastGain);
        Assert.InRange(means.Averaged - means.Sbl, -10, 0.5);
        Assert.Equal(means.Averaged, means.Expected, 2.5);
    }

    [Fact]
    public void On_a_line_where_few_pilots_hide_the_clusters_behind_a_line_of_sight_the_average_finds_them()
    {
        var means = Means("cdl-d", Square with { Rx = Region.Centred(10, 0) }, budget: 24, trials: 60);
        Assert.InRange(means.Averaged - means.Chosen, -10, -4);
        Assert.InRange(means.Averaged - means.Sbl, -10, 1);
    }

    [Fact]
    public void A_field_that_sparse_pilots_take_for_noise_is_counted_in_the_expected_error()
    {
        var means = Means("mixed", Square, budget: 40, trials: 60);
        Assert.Equal(means.Averaged, means.Expected, 2.5);
    }

    [Fact]
    public void A_few_clear_paths_are_not_averaged_away()
    {
        var pilots = new SimulatedSounder(RandomChannel.Draw(seed: 1), 25, 1, Square).Measure(PilotPlan.Spread(36, Square));
        Assert.Equal(3, RefinedEstimator.Estimate(pilots).Channel.Arrivals.Count);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 4)]
    [InlineData(4, 4)]
    public void A_clean_line_of_sight_stays_near_its_bound(double txSide, double rxHeight)
    {
        var regions = new RegionPair(Region.Centred(txSide, txSide), Region.Centred(4, rxHeight));
        var plan = PilotPlan.Spread(65, regions);
        Channel truth = Channel.FromRays([new(new(0.3, -0.2), new(-0.5, 0.4), 1)]);
        double error = Enumerable.Range(0, 40).Average(seed =>
            Nmse.Between(truth, RefinedEstimator.Estimate(new SimulatedSounder(truth, 20, seed, regions).Measure(plan), regions).Estimate, regions));
        Assert.Equal(Db(CramerRao.NmseBound(truth, plan, 20, regions)), Db(error), 1.5);
    }

    [Theory]
    [InlineData(4, 56, 3)]
    [InlineData(10, 64, 1)]
    [InlineData(10, 128, 1)]
    [InlineData(16, 128, 1)]
    public void The_average_makes_little_of_the_noise_around_a_line_of_sight(double side, int budget, double mostLossDb)
    {
        var regions = Square with { Rx = Region.Square(side) };
        Channel truth = Channel.FromRays([new(default, new(-0.5, 0.4), 1)]);
        (double Averaged, double Chosen) Errors(int seed)
        {
            var pilots = new SimulatedSounder(truth, 10, seed, regions).Measure(PilotPlan.Spread(budget, regions, seed));
            RefinedResult chosen = RefinedEstimator.Search([.. pilots], regions);
            return (Nmse.Between(truth, chosen.Averaged().Estimate, regions), Nmse.Between(truth, chosen.Estimate, regions));
        }

        var draws = Enumerable.Range(0, 20).Select(Errors).ToArray();
        Assert.InRange(Db(draws.Average(one => one.Averaged) / draws.Average(one => one.Chosen)), -1, mostLossDb);
    }

    [Theory]
    [InlineData("rich", 24)]
    [InlineData("cdl-c", 48)]
    public void An_averages_error_map_has_the_expected_error_as_its_mean_and_is_lowest_at_the_pilots(string kind, int budget)
    {
        for (int seed = 0; seed < 8; seed++)
        {
            var plan = PilotPlan.Spread(budget, Square, seed);
            var sounder = new SimulatedSounder(ChannelKind.Named(kind).Scenario.DrawChannel(seed), 20, seed, Square);
            RefinedResult result = RefinedEstimator.Estimate(sounder.Measure(plan), Square);
            double everywhere = result.ExpectedNmseAt(PilotPlan.Random(600, Square)).Average();
            Assert.Equal(Db(result.ExpectedNmse), Db(everywhere), 0.7);
            Assert.InRange(result.ExpectedNmseAt(plan).Average() / everywhere, 0, 0.99);
        }
    }

    [Fact]
    public void With_few_pilots_a_rooms_strongest_rays_are_seldom_taken_for_a_full_prm()
    {
        Scenario room = ChannelKind.Named("room").Scenario with { SnrDb = 10 };
        PathStructure Found(Trial trial) =>
            RefinedEstimator.Search([.. Estimators.Default.Sound(trial.NewSounder(), 121, trial.Seed)], room.Regions).Structure;
        var structures = MonteCarlo.Map(Found, room, new() { Trials = 60, Seed = 7 });
        Assert.InRange(structures.Count(structure => structure == PathStructure.Dense), 0, 2);
    }

    [Fact]
    public void Gaussian_waves_solved_through_the_pilots_equal_the_posterior_solved_through_the_waves()
    {
        const double Noise = 0.07;
        var sounder = new SimulatedSounder(RandomChannel.Draw(seed: 2), 10, 2);
        var data = new Observations(sounder.Measure(PilotPlan.Random(9, sounder.Regions, 2)), sounder.Regions);
        PathSet waves = new AngleCells(data.Spanned).Waves([.. Enumerable.Range(0, 14).Select(i => 5 + 1237 * i)]);
        double[] variances = [.. Enumerable.Range(1, 14).Select(i => 0.3 / i)];
        PositionPair[] elsewhere = [.. PilotPlan.Random(5, sounder.Regions, 3)];
        Matrix<Complex> At(PositionPair[] pairs) =>
            Matrix<Complex>.Build.Dense(pairs.Length, 14, (row, wave) => waves.WaveAt(waves.Links[wave], pairs[row]));
        var (a, b, y) = (At(data.Pairs), At(elsewhere), Vector<Complex>.Build.Dense(data.Values()));
        var prior = Matrix<Complex>.Build.DenseDiagonal(14, 14, wave => variances[wave]);
        var covariance = (a.ConjugateTranspose() * a / Noise + prior.Inverse()).Inverse();
        var gains = covariance * a.ConjugateTranspose() * y / Noise;

        var posterior = new GaussianWaves(data, waves, variances, Noise);

        for (int wave = 0; wave < 14; wave++)
        {
            Assert.Equal(0, (posterior.Gains[wave] - gains[wave]).Magnitude, 1e-9);
            Assert.Equal(1 - covariance[wave, wave].Real / variances[wave], posterior.Settled[wave], 1e-9);
        }

        var ofPilots = a * prior * a.ConjugateTranspose() + Noise * Matrix<Complex>.Build.DenseIdentity(9);
        Assert.Equal(ofPilots.Inverse().Trace().Real, posterior.Precision, 1e-8);
        Assert.Equal((b * covariance * b.ConjugateTranspose()).Trace().Real / 5, posterior.Variances(elsewhere).Average(), 1e-9);
    }

    [Theory]
    [InlineData(0, 0, 3)]
    [InlineData(0, 2, 9)]
    [InlineData(2, 2, 81)]
    public void A_rays_power_is_shared_among_the_cells_next_to_its_own_and_none_is_lost(double txSide, double rxHeight, int sharing)
    {
        var cells = new AngleCells(new(Region.Centred(txSide, txSide), Region.Centred(2, rxHeight)));
        var (departure, arrival) = (new VirtualAngle(txSide / 8, 0), new VirtualAngle(-0.25, 0));

        double[] spread = cells.Spread(PathSet.Paired([departure], [arrival]), [2.0], evenPower: 0);

        int[] lit = [.. Enumerable.Range(0, spread.Length).Where(cell => spread[cell] > 0)];
        Assert.Equal(sharing, lit.Length);
        Assert.Equal(2, spread.Sum(), 1e-12);
        Assert.All(cells.Waves(lit).Rays(), ray =>
            Assert.InRange(Math.Max(ray.Departure.Angle.DistanceTo(departure), ray.Arrival.Angle.DistanceTo(arrival)), 0, 0.4));
    }

    // In decibels.
    private static (double Averaged, double Chosen, double Sbl, double Expected) Means(string kind, RegionPair regions, int budget, int trials)
    {
        double[] Errors(Trial trial)
        {
            var pilots = Estimators.Default.Sound(trial.NewSounder(), budget, trial.Seed);
            RefinedResult averaged = RefinedEstimator.Estimate(pilots, regions);
            IChannel[] estimates =
            [
                averaged.Estimate, RefinedEstimator.Search([.. pilots], regions).Estimate, Estimators.Named("sbl").Estimate(pilots, regions),
            ];
            return [.. estimates.Select(estimate => trial.NmseOf(estimate, budget)), averaged.ExpectedNmse];
        }

        var all = MonteCarlo.Map(Errors, ChannelKind.Named(kind).Scenario with { Regions = regions }, new() { Trials = trials, Seed = 7 });
        double Mean(int i) => Db(all.Average(errors => errors[i]));
        return (Mean(0), Mean(1), Mean(2), Mean(3));
    }
}
