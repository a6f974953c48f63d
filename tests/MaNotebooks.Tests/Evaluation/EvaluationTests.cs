namespace MaNotebooks.Tests;

public class EvaluationTests
{
    private static readonly RegionPair[] Shapes =
    [
        RegionPair.Letter,
        new(new(new(0, 0), new(3, 1.3)), new(new(-9, 4), new(-7, 4))),
        new(Region.Fixed(new(0.4, 0.1)), Region.Square(6)),
    ];

    [Fact]
    public void Nmse_matches_the_literal_matrices()
    {
        foreach (var (seed, regions) in Shapes.Concat(Shapes).Index())
        {
            Channel truth = RandomChannel.Draw(1 + seed, seed, receivePaths: 3), other = RandomChannel.Draw(4, seed + 50, receivePaths: 1 + seed);
            Assert.Equal(1, Nmse.Between(truth, other, regions) / Literal.Nmse(truth, other, regions), 1e-10);
        }
    }

    [Fact]
    public void The_bound_for_one_path_has_its_closed_form()
    {
        // Four uncorrelated coordinates of ±1: the gain costs σ²/J, and each angle component σ²/(2J) times the region's variance over the plan's.
        int[] signs = [-1, 1];
        PositionPair[] plan = [.. from a in signs from b in signs from c in signs from d in signs select new PositionPair(new(a, b), new(c, d))];
        double regionVariance = (16 - 0.2 * 0.2) / 12;
        Assert.Equal(0.01 / 16 * (1 + 4 * regionVariance / 2), CramerRao.NmseBound(OnePath(new(0.3, -0.2), new(0.5, 0.6)), plan, snrDb: 20), 1e-12);
    }

    [Fact]
    public void The_bound_matches_a_fisher_matrix_made_by_finite_differences()
    {
        var regions = new RegionPair(new(new(1, 1), new(2, 2.2)), new(new(-3, 0), new(-1.8, 1)));
        Channel truth = RandomChannel.Draw(2, seed: 6);
        double[] parameters = [.. truth.Departures.Concat(truth.Arrivals).SelectMany(a => new[] { a.Theta, a.Phi }),
            .. truth.Prm.ToColumnMajorArray().SelectMany(c => new[] { c.Real, c.Imaginary })];
        Channel Shifted(int index, double by)
        {
            double[][] p = [.. parameters.Select((value, i) => i == index ? value + by : value).Chunk(2)];
            VirtualAngle[] angles = [.. p[..4].Select(a => new VirtualAngle(a[0], a[1]))];
            return new(angles[..2], angles[2..], CreateMatrix.DenseOfColumnMajor(2, 2, p[4..].Select(c => new Complex(c[0], c[1]))));
        }

        Matrix<double> Gram(IReadOnlyList<PositionPair> pairs)
        {
            var slopes = CreateMatrix.DenseOfColumns(parameters.Select((_, i) => Shifted(i, 1e-6).Responses(pairs)
                .Zip(Shifted(i, -1e-6).Responses(pairs), (a, b) => (a - b) / 2e-6)));
            return slopes.ConjugateTransposeThisAndMultiply(slopes).Map(value => value.Real);
        }

        var plan = PilotPlan.Random(30, regions);
        PositionPair[] cells = [.. from tx in regions.Tx.CellCentres() from rx in regions.Rx.CellCentres() select new PositionPair(tx, rx)];
        double expected = ((2 / 0.1 * Gram(plan)).Inverse() * Gram(cells)).Trace() / truth.Responses(cells).Sum(h => h.Power());
        Assert.Equal(1, CramerRao.NmseBound(truth, plan, snrDb: 10, regions) / expected, 1e-5);
    }

    [Fact]
    public void The_bound_is_infinite_only_where_the_plan_leaves_the_channel_open()
    {
        Channel channel = RandomChannel.Draw(seed: 1);
        var oneSided = RegionPair.Letter with { Tx = Region.Fixed() };
        Assert.Equal(double.PositiveInfinity, CramerRao.NmseBound(channel, LetterSweeps, 20));
        Assert.InRange(CramerRao.NmseBound(channel, PilotPlan.Spread(100, oneSided), 20, oneSided), 1e-4, 1e-2);
    }

    [Fact]
    public void The_best_pair_is_inside_and_no_cell_or_nearby_pair_beats_it()
    {
        for (int seed = 0; seed < 45; seed++)
        {
            var (channel, regions) = (RandomChannel.Draw(1 + seed % 7, seed), Shapes[seed % Shapes.Length]);
            PositionPair best = Placement.Best(channel, regions);
            double gain = Placement.Gain(channel, best) * (1 + 1e-7);
            Assert.True(regions.Tx.Contains(best.Tx) && regions.Rx.Contains(best.Rx));
            Assert.InRange(Literal.ChannelMatrix(channel, regions).Enumerate().Max(h => h.Power()), 0, gain);
            var nearby = PilotPlan.Random(50, RegionPair.Squares(0.004), seed)
                .Select(step => new PositionPair(best.Tx.RelativeTo(step.Tx), best.Rx.RelativeTo(step.Rx)));
            Assert.All(nearby.Where(pair => regions.Tx.Contains(pair.Tx) && regions.Rx.Contains(pair.Rx)),
                pair => Assert.InRange(Placement.Gain(channel, pair), 0, gain));
        }
    }

    [Fact]
    public void Two_rays_can_be_brought_fully_into_phase()
    {
        Channel channel = Channel.FromRays([new(new(0.1, 0.2), new(0.5, 0), 1), new(new(-0.6, 0.3), new(0, -0.7), new Complex(0, -0.5))]);
        Assert.Equal(Math.Log2(1 + 10 * 1.5 * 1.5), Placement.Rate(channel, Placement.Best(channel), snrDb: 10), 1e-9);
    }
}
