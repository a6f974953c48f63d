namespace MaNotebooks.Tests;

public class ArrayPlacementTests
{
    private static readonly RegionPair Regions = CapacityPaper.Scenario.Regions;

    [Fact]
    [Trait("Speed", "Slow")]
    public void It_beats_the_literal_grid_search_on_the_papers_channels()
    {
        Channel[] channels = [.. Enumerable.Range(1, 3).Select(CapacityPaper.Draw)];
        double Mean(Func<Channel, AntennaPositions> place) =>
            channels.Average(channel => Capacity.Of(channel, place(channel), 25));
        double onGrid = Mean(channel => LiteralArrays.GridSearch(channel, 4, 25, Regions));
        Assert.InRange(Mean(channel => Placed(channel, 4, 4, Regions)), onGrid, 1.1 * onGrid);
    }

    [Fact]
    public void Two_equal_rays_become_two_equal_streams()
    {
        // The two streams' gains add up to 8 at most, once they are equal, which is the best at a high SNR.
        var channel = Channel.FromRays([new(new(0.1, 0.3), new(-0.2, 0.1), 1), new(new(0.4, 0.1), new(0.1, 0.2), 1)]);
        double capacity = Capacity.Of(channel, Placed(channel, 2, 2, Regions, snrDb: 30), 30);
        Assert.Equal(2 * Math.Log2(1 + 1000.0 / 2 * 4), capacity, 1e-3);
    }

    [Theory]
    [InlineData(-10)]
    [InlineData(25)]
    public void No_small_move_of_one_antenna_gains_anything(double snrDb)
    {
        Channel channel = AnyChannels.Rich(rays: 200, seed: 1);
        AntennaPositions best = Placed(channel, 3, 2, Regions, snrDb);
        Position[] steps = [new(0.01, 0), new(-0.01, 0), new(0, 0.01), new(0, -0.01)];
        var neighbours =
            from side in Enum.GetValues<Side>()
            from antenna in best.On(side)
            from step in steps
            let moved = best.On(side).Select(at => at == antenna ? at.RelativeTo(step) : at).ToArray()
            where moved.All(Regions.On(side).Contains) && !Overlap.Any(moved, 0.5)
            select Capacity.Of(channel, best.With(side, moved), snrDb);
        Assert.InRange(neighbours.Max() / Capacity.Of(channel, best, snrDb), 0.99, 1 + 1e-5);
    }

    [Theory]
    [InlineData(1e-150)]
    [InlineData(1e150)]
    public void A_channel_of_any_kind_and_scale_gets_the_same_capacity_and_is_asked_only_inside(double scale)
    {
        Channel channel = CapacityPaper.Draw(7);
        var regions = new RegionPair(new(new(10, -3), new(12, -2)), new(new(0, 0), new(1, 2)));
        IChannel scaled = AnyChannels.From(pair => regions.Tx.Contains(pair.Tx) && regions.Rx.Contains(pair.Rx)
            ? scale * channel.Response(pair.Tx, pair.Rx) : Complex.NaN);
        double snrDb = 25 - 20 * Math.Log10(scale);
        double expected = Capacity.Of(channel, Placed(channel, 2, 3, regions), 25);
        Assert.Equal(expected, Capacity.Of(scaled, Placed(scaled, 2, 3, regions, snrDb), snrDb), 1e-3);
    }

    [Fact]
    public void Antennas_crowd_under_a_near_source_but_keep_their_spacing()
    {
        AntennaPositions best = Placed(AnyChannels.PointSource(0.5, -1, z: 1), 1, 3, AnyChannels.ReceiverAlone);

        // The closest that three can come is a triangle with sides of one spacing.
        Assert.All(best.Rx, at => Assert.Equal(0.5 / Math.Sqrt(3), at.DistanceTo(new(0.5, -1)), 0.02));
    }

    [Theory]
    [InlineData(4, 0.5, 0.5)]
    [InlineData(9, 1, 1)]
    [InlineData(7, 3, 0)]
    [InlineData(7, 0, 3)]
    [InlineData(6, 2, 0.3)]
    [InlineData(5, 0.70711, 0.70711)]
    [InlineData(3, 0.48297, 0.48297)]
    [InlineData(10, 1.187, 1.187)]
    public void Antennas_that_just_fit_are_placed(int count, double width, double height)
    {
        var region = new Region(new(1, 2), new(1 + width, 2 + height));
        Assert.Equal(count, Placed(CapacityPaper.Draw(1), 2, count, Regions with { Rx = region }).Rx.Count);
    }

    [Theory]
    [InlineData(5, 0.5, 0.5, "no more than 4")]
    [InlineData(8, 3, 0, "no more than 7")]
    [InlineData(2, 0.3, 0.3, "no more than 1")]
    [InlineData(5, 0.7, 0.7, "any packing that was tried")]
    [InlineData(2, 0, 0, "single point")]
    [InlineData(0, 3, 3, "from 1 to 64")]
    public void Antennas_that_do_not_fit_are_refused(int count, double width, double height, string cause)
    {
        RegionPair regions = Regions with { Rx = new(default, new(width, height)) };
        var refusal = Assert.Throws<BadInputException>(() => Placed(CapacityPaper.Draw(1), 2, count, regions));
        Assert.Contains("receive antennas", refusal.Message);
        Assert.Contains(cause, refusal.Message);
    }

    [Fact]
    public void A_channel_of_zero_leaves_the_antennas_far_apart()
    {
        AntennaPositions best = Placed(AnyChannels.From(_ => 0), 4, 1, Regions);
        Assert.All(best.Tx, at => Assert.Equal((1.5, 1.5), (Math.Abs(at.X), Math.Abs(at.Y))));
    }

    [Fact]
    public void Positions_for_a_band_beat_those_for_any_one_of_its_tones()
    {
        IChannel[] tones = [.. Enumerable.Range(1, 3).Select(CapacityPaper.Draw)];
        double Mean(AntennaPositions antennas) => tones.Average(tone => Capacity.Of(tone, antennas, 15));
        double forAll = Mean(ArrayPlacement.BestOverTones(tones, 2, 2, 15, Regions, spacing: 0.5));
        Assert.All(tones, tone => Assert.True(forAll > Mean(Placed(tone, 2, 2, Regions, snrDb: 15))));
    }

    // Every placing is held to the rules.
    private static AntennaPositions Placed(
        IChannel channel, int transmit, int receive, RegionPair regions, double snrDb = 25)
    {
        AntennaPositions best = ArrayPlacement.Best(channel, transmit, receive, snrDb, regions);
        Assert.Equal((transmit, receive), (best.Tx.Count, best.Rx.Count));
        foreach (Side side in Enum.GetValues<Side>())
        {
            IReadOnlyList<Position> antennas = best.On(side);
            Assert.All(antennas, at => Assert.True(regions.On(side).Contains(at)));
            var gaps = antennas.SelectMany((at, i) => antennas.Take(i).Select(at.DistanceTo));
            Assert.All(gaps, gap => Assert.True(gap > 0.5 - 1e-9));
        }

        return best;
    }
}
