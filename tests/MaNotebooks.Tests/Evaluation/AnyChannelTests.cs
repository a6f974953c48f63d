using static MaNotebooks.Tests.AnyChannels;

namespace MaNotebooks.Tests;

public sealed class AnyChannelTests
{
    [Theory]
    [InlineData(4, 1e-9)]
    [InlineData(12, 0.02)] // Too many cells to visit, so they are sampled.
    public void Visiting_the_cells_agrees_with_the_closed_form(double side, double tolerance)
    {
        Channel truth = RandomChannel.Draw(seed: 1), estimate = RandomChannel.Draw(seed: 2);
        var regions = RegionPair.Squares(side);
        double ratio = Nmse.Between(Opaque(truth), estimate, regions) / Nmse.Between(truth, estimate, regions);
        Assert.Equal(1, ratio, tolerance);
    }

    [Fact]
    public void A_full_matrix_of_many_waves_is_scored_as_its_responses_are()
    {
        Channel truth = Rich(200, seed: 1), estimate = RandomChannel.Draw(paths: 70, seed: 2);
        var regions = RegionPair.Squares(1);
        Assert.Equal(Nmse.Between(Opaque(truth), Opaque(estimate), regions), Nmse.Between(truth, estimate, regions), 1e-9);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 2)]
    [InlineData(3, 8)]
    public void The_best_pair_is_found_without_knowing_the_waves(int seed, double side)
    {
        Channel channel = RandomChannel.Draw(seed: seed);
        var regions = RegionPair.Squares(side);
        double highest = Placement.Gain(channel, Placement.Best(channel, regions));
        PositionPair found = Placement.Best(Opaque(channel), regions);
        Assert.Equal(1, Placement.Gain(Opaque(channel), found) / highest, 0.01);
        Assert.True(regions.Tx.Contains(found.Tx) && regions.Rx.Contains(found.Rx));
    }

    [Fact]
    public void No_cell_of_a_rich_field_beats_its_best_position()
    {
        Channel channel = Rich(2_000, seed: 4);
        double best = Placement.Gain(channel, Placement.Best(channel, ReceiverAlone));
        PositionPair[] cells = [.. ReceiverAlone.Rx.CellCentres().Select(rx => new PositionPair(default, rx))];
        Assert.True(best >= channel.Responses(cells).Max(response => response.Power()));
    }

    [Fact]
    public void The_best_position_is_straight_below_a_near_source()
    {
        PositionPair best = Placement.Best(PointSource(0.7, -1.2, 2), ReceiverAlone);
        Assert.InRange(best.Rx.DistanceTo(new(0.7, -1.2)), 0, 1e-4);
    }

    [Fact]
    public void Plane_waves_stand_in_for_a_channel_of_any_kind_and_scale()
    {
        IChannel faint = Opaque(Channel.FromRays([new Ray(default, new(0.3, -0.4), 1e-6)]));
        Channel standIn = new SavedChannel(faint, ReceiverAlone).Channel;
        Assert.InRange(Db(Nmse.Between(faint, standIn, ReceiverAlone)), -300, -35);
    }

    [Fact]
    public void A_channel_that_answers_badly_is_named()
    {
        static string Refusal(IChannel channel) =>
            Assert.Throws<BadInputException>(() => Nmse.Between(channel, channel, ReceiverAlone)).Message;
        Assert.Contains("not a finite number", Refusal(From(_ => double.NaN)));
        Assert.Contains("0 responses", Refusal(new Answers(_ => [])));
        Assert.Contains("no power", Refusal(From(_ => 0)));
    }

    [Fact]
    public void Charts_draw_any_channel_as_they_draw_plane_waves()
    {
        Channel channel = RandomChannel.Draw();
        var pilots = new SimulatedSounder(Opaque(channel), 20).Measure(PilotPlan.Spread(20, RegionPair.Letter));
        Assert.Equal(
            ChartFile.ToJson(Charts.Residual(pilots, channel)),
            ChartFile.ToJson(Charts.Residual(pilots, Opaque(channel))));
        Assert.Equal(
            ChartFile.ToJson(Charts.GainMaps("gain", [new("a", channel, default)])),
            ChartFile.ToJson(Charts.GainMaps("gain", [new("a", Opaque(channel), default)])));
    }
}
