namespace MaNotebooks.Tests;

public class StepThreeTests
{
    [Theory]
    [InlineData(4, 4)]
    [InlineData(2, 5)]
    [InlineData(1, 3)]
    public void The_sweeps_give_rank_lt_plus_lr_minus_one_and_each_pair_adds_one(int tx, int rx)
    {
        MeasurementMatrix matrix = MatrixFor(tx, rx);
        Assert.Equal(tx * rx - tx - rx + 1, matrix.LeastExtraPairs);
        for (int k = 0; k <= matrix.LeastExtraPairs + 1; k++)
            Assert.Equal(Math.Min(tx * rx, tx + rx - 1 + k), matrix.Rank([.. LetterSweeps, .. PilotPlan.Random(k, RegionPair.Letter)]));
    }

    [Theory]
    [InlineData(true, 16)]
    [InlineData(true, 5)]
    [InlineData(false, 10)]
    [InlineData(false, 20)]
    public void The_gradient_matches_finite_differences(bool withSweeps, int pairs)
    {
        const double Step = 1e-5;
        using var condition = new SoftCondition(MatrixFor(4, 4).Paths, withSweeps ? LetterSweeps : [], pairs);
        double[] point = PositionPair.Flatten(PilotPlan.Random(pairs, RegionPair.Letter, seed: 2)),
            gradient = new double[point.Length], unused = new double[point.Length];
        foreach (int squarings in (int[])[1, 3, 5])
        {
            condition.Evaluate(point, gradient, squarings);
            for (int i = 0; i < point.Length; i++)
            {
                double At(double shift) => condition.Evaluate([.. point.Select((x, k) => k == i ? x + shift : x)], unused, squarings);
                Assert.Equal((At(Step) - At(-Step)) / (2 * Step), gradient[i], 1e-4);
            }
        }
    }

    [Theory]
    [InlineData(true, 10)]
    [InlineData(false, 10)]
    [InlineData(false, 20)]
    public void The_design_stays_inside_and_reports_the_true_condition_number(bool withSweeps, int pairs)
    {
        MeasurementMatrix matrix = MatrixFor(4, 4);
        PositionPair[] measured = withSweeps ? LetterSweeps : [];
        var design = PositionDesign.Optimise(matrix, measured, pairs, RegionPair.Letter);
        var values = Literal.Psi(matrix.Paths.Departures, matrix.Paths.Arrivals, [.. measured, .. design.Pairs]).Svd(false).S;
        Assert.Equal(1, design.ConditionNumber / (values[0] / values[^1]).Real, 1e-3);
        Assert.InRange(design.ConditionNumber, 1, design.ConditionHistory[0] / 1.5);
        Assert.All(design.Pairs, pair => Assert.True(Square.Contains(pair.Tx) && Square.Contains(pair.Rx)));
    }

    [Theory]
    [InlineData(10, 18.1)]
    [InlineData(16, 11.6)]
    public void The_median_condition_number_is_no_worse_than_that_of_200_steps_of_l_bfgs_b(int pairs, double theirs) => Assert.InRange(
        MonteCarlo.Map(trial => Strcs.Run(trial.NewSounder(), new() { ExtraPairs = pairs }, trial.Seed).Design!.ConditionNumber,
            options: Trials(200)).Median(), 1, theirs);

    [Fact]
    public void Rps_keeps_the_draw_with_the_lowest_condition_number()
    {
        MeasurementMatrix matrix = MatrixFor(4, 4);
        PositionPair[] lowest = PilotPlan.Random(100 * 10, RegionPair.Letter, seed: 4).Chunk(10)
            .MinBy(draw => matrix.ConditionNumber([.. LetterSweeps, .. draw]))!;
        Assert.Equal(lowest, PositionDesign.BestOfRandom(matrix, LetterSweeps, 10, RegionPair.Letter, draws: 100, seed: 4).Pairs);
    }

    [Theory]
    [InlineData(true, 16)]
    [InlineData(true, 4)]
    [InlineData(false, 10)]
    public void Least_squares_is_the_pseudo_inverse_at_any_rank(bool withSweeps, int pairs)
    {
        MeasurementMatrix matrix = MatrixFor(4, 4);
        PositionPair[] plan = [.. withSweeps ? PilotPlan.Sweeps(Layout.Upa(36, Square), Layout.Upa(36, Square))
            : [], .. PilotPlan.Random(pairs, RegionPair.Letter)];
        var pilots = Sound(RandomChannel.Draw(), plan);
        var expected = Literal.Psi(matrix.Paths.Departures, matrix.Paths.Arrivals, plan).PseudoInverse()
            * CreateVector.DenseOfEnumerable(pilots.Select(pilot => pilot.Value));
        Assert.InRange((expected - CreateVector.Dense(matrix.Solve(pilots).Prm.ToColumnMajorArray())).L2Norm(), 0, 1e-9);
    }

    private static MeasurementMatrix MatrixFor(int tx, int rx)
    {
        Channel channel = RandomChannel.Draw(tx, seed: 3, receivePaths: rx);
        return new MeasurementMatrix(channel.Departures, channel.Arrivals);
    }
}
