namespace MaNotebooks.Tests;

public class RefinedTests
{
    private static readonly IReadOnlyList<PositionPair> Plan = PilotPlan.Spread(200, RegionPair.Letter);

    [Theory]
    [InlineData(527, 10)]
    [InlineData(527, 30)]
    [InlineData(128, 20)]
    public void On_its_own_plan_it_is_within_a_decibel_of_the_bound(int pilots, double snrDb)
    {
        Scheme scheme = Scheme.RefinedWithOwnPlan(pilots);
        var points = MonteCarlo.Compare([scheme, scheme.Bound()], new Scenario { SnrDb = snrDb }, Trials(60));
        Assert.InRange(Db(points[0].Nmse / points[1].Nmse), -1, 1);
    }

    [Fact]
    public void On_the_letters_pilots_it_beats_strcs_and_nears_the_bound()
    {
        var points = MonteCarlo.Compare([Scheme.Refined(), Scheme.Strcs(), Scheme.Refined().Bound()], options: Trials(100));
        Assert.InRange(Db(points[0].Nmse / points[1].Nmse), -20, -5);
        Assert.InRange(Db(points[0].NmseMedian / points[2].NmseMedian), -1, 1);
    }

    [Theory]
    [InlineData(1, 1, 1e-12)]
    [InlineData(2, 4, 1)]
    [InlineData(3, 3, 1e12)]
    public void It_finds_the_path_counts_and_the_noise_at_any_scale_and_origin(int tx, int rx, double scale)
    {
        var regions = new RegionPair(new(new(0, 0), new(4, 3)), new(new(100, -7), new(103, -2)));
        Channel truth = RandomChannel.Draw(tx, seed: 2, receivePaths: rx).Normalised();
        RefinedResult result = RefinedEstimator.Estimate([.. Sound(truth, PilotPlan.Spread(400, regions), 30, regions)
            .Select(pilot => pilot with { Value = scale * pilot.Value })]);
        Assert.Equal((tx, rx), (result.Channel.Departures.Count, result.Channel.Arrivals.Count));
        Assert.Equal(-30, Db(result.NoiseVariance / scale / scale), 0.7);
        Assert.InRange(Db(Nmse.Between(new Channel(truth.Departures, truth.Arrivals, truth.Prm * scale), result.Channel, regions)), -70, -40);
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 4)]
    public void Its_error_estimate_matches_the_actual_error(bool inRoom, double toleranceDb)
    {
        Channel room = new BoxRoom(new(5, 7, 2.8), new(0.7, 1.4, 2), new(3.9, 5.2, 0.9),
            60e9)
        { Reflections = 3, ReflectionCoefficient = -0.35 }.FarField().Normalised();
        var errors = MonteCarlo.Map(trial =>
        {
            RefinedResult result = RefinedEstimator.Estimate(trial.NewSounder().Measure(Plan));
            return (result.ExpectedNmse, Actual: Nmse.Between(trial.Channel, result.Channel));
        }, inRoom ? new Scenario { DrawChannel = _ => room } : null, Trials(inRoom ? 10 : 80));
        Assert.Equal(Db(errors.Average(e => e.Actual)), Db(errors.Average(e => e.ExpectedNmse)), toleranceDb);
    }

    [Fact]
    public void Pure_noise_and_zeros_give_no_path()
    {
        var silence = new Channel([default], [default], CreateMatrix.Dense<Complex>(1, 1));
        var results = MonteCarlo.Map(trial => RefinedEstimator.Estimate(trial.NewSounder().Measure(Plan)),
            new Scenario { DrawChannel = _ => silence }, Trials(40));
        Assert.InRange(results.Count(result => result.FoundPaths), 0, 2);
        Assert.Equal(0.01, results.Average(result => result.NoiseVariance), 0.001);
        RefinedResult zeros = RefinedEstimator.Estimate(Sound(silence, Plan, double.PositiveInfinity));
        Assert.Equal((false, 1, Complex.Zero), (zeros.FoundPaths, zeros.ExpectedNmse, zeros.Channel.Response(default, default)));
    }

    [Theory]
    [InlineData(0.3, double.PositiveInfinity)]
    [InlineData(0.02, double.PositiveInfinity)]
    [InlineData(1e-4, double.PositiveInfinity)]
    [InlineData(0, double.PositiveInfinity)]
    [InlineData(0.3, 20)]
    [InlineData(0.02, 20)]
    [InlineData(1e-4, 20)]
    [InlineData(0, 20)]
    public void Nearly_coincident_paths_are_estimated_with_or_without_noise(double gap, double snrDb)
    {
        var truth = new Channel([new(0.2, 0.1), new(0.2 + gap, 0.1)], [new(-0.4, 0.5), new(-0.4, 0.5 + gap)], RandomChannel.Draw(2, seed: 1).Prm);
        RefinedResult result = RefinedEstimator.Estimate(Sound(truth, Plan, snrDb));
        Assert.InRange(Nmse.Between(truth, result.Channel), 0, 1e-7 + 3 * CramerRao.NmseBound(truth, Plan, snrDb));
        Assert.InRange(result.ExpectedNmse, 0, 0.01);
    }

    [Fact]
    public void Any_small_or_degenerate_plan_gives_finite_numbers()
    {
        var random = new Random(2);
        for (int example = 0; example < 200; example++)
        {
            double Coordinate(int axis) => (example >> axis & 1) == 0 ? 0.3 : example % 3 == 0 ? random.Next(3) - 1 : 4 * random.NextDouble() - 2;
            PositionPair[] plan = [.. Enumerable.Range(0, random.Next(1, 24))
                .Select(_ => new PositionPair(new(Coordinate(0), Coordinate(1)), new(Coordinate(2), Coordinate(3))))];
            RefinedResult result = RefinedEstimator.Estimate(Sound(RandomChannel.Draw(1 + example % 2, example),
                plan, example % 5 == 0 ? double.PositiveInfinity : 20));
            Assert.True(Complex.IsFinite(result.Channel.Response(new(1, 1), new(1, 1)))
                && double.IsFinite(result.NoiseVariance), $"Example {example}");
            Assert.InRange(result.ExpectedNmse, 0, result.WorstCaseNmse);
        }
    }

    [Theory]
    [InlineData(0.97)]
    [InlineData(-0.97)]
    public void On_a_half_wavelength_grid_a_path_near_the_rim_is_not_taken_for_its_twin(double theta)
    {
        var regions = RegionPair.Letter with { Tx = Region.Fixed() };
        Channel truth = OnePath(default, new(theta, 0.1));
        var pilots = Sound(truth, [.. Layout.Upa(81, Square).Positions.Select(rx => new PositionPair(default, rx))]);
        Assert.InRange(Db(Nmse.Between(truth, RefinedEstimator.Estimate(pilots).Channel, regions)), -70, -28);
    }

    [Fact]
    public void Regions_too_wide_for_a_joint_search_are_estimated_from_the_plans_sweeps() => Assert.InRange(
        Db(MonteCarlo.Run(Scheme.RefinedWithOwnPlan(527), new Scenario { Regions = RegionPair.Squares(20) }, Trials(10)).NmseMedian), -40, -31);

    [SkippableFact]
    public void On_a_sparse_part_of_the_measured_scan_the_error_estimate_is_not_hopeful()
    {
        Pilot[] fit = [.. MeasurementFile.Read(Project.Case("measured", "scan-18ghz-fit.csv"), 18e9).Pilots.Where((_, i) => i % 2 == 0)];
        RefinedResult result = RefinedEstimator.Estimate(fit);
        double actual = Nmse.OnPilots(MeasurementFile.Read(Project.Case("measured", "scan-18ghz-check.csv"), 18e9).Pilots, result.Channel);
        Assert.InRange(Db(result.ExpectedNmse / actual), -3, 8);
    }

    [SkippableFact]
    public void The_ray_traced_lecture_room_is_estimated_to_minus_20_db()
    {
        Channel room = QdFile.Read(Project.Case("ray-traced", "LectureRoom", "qdOutput.json")).ChannelAt(60e9).Normalised();
        Assert.InRange(Db(MonteCarlo.Run(Scheme.RefinedWithOwnPlan(527), new Scenario { DrawChannel = _ => room }, Trials(4)).Nmse), -40, -20);
    }
}
