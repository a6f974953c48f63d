namespace MaNotebooks.Tests;

public class CapacityTests
{
    private static readonly AntennaPositions TwoByThree =
        new([new(0, 0), new(0.7, 0.2)], [new(-1, 0), new(0, 1), new(0.4, -0.6)]);

    [Fact]
    public void The_matrix_has_a_row_for_each_receive_antenna()
    {
        Channel channel = CapacityPaper.Draw(1);
        Matrix<Complex> matrix = TwoByThree.ChannelMatrix(channel);
        Assert.Equal((3, 2), (matrix.RowCount, matrix.ColumnCount));
        Assert.Equal(channel.Response(TwoByThree.Tx[1], TwoByThree.Rx[2]), matrix[2, 1]);
    }

    [Theory]
    [InlineData(new[] { 10.0, 2 }, new[] { 0.7, 0.3 })]
    [InlineData(new[] { 0.5, 10, 2 }, new[] { 0, 0.7, 0.3 })]
    [InlineData(new[] { 1e-30, 2e-30, 0 }, new[] { 0.0, 1, 0 })]
    [InlineData(new[] { 0.0, 0 }, new[] { 0.5, 0.5 })]
    public void Water_fills_the_lowest_floors_to_one_level(double[] snrs, double[] shares) =>
        Assert.Equal(shares, Capacity.WaterFilling(snrs), (a, b) => Math.Abs(a - b) < 1e-12);

    [Theory]
    [InlineData(-15)]
    [InlineData(5)]
    [InlineData(25)]
    public void Capacity_is_the_literal_one_and_the_truths_own_precoder_reaches_it(double snrDb)
    {
        Channel channel = CapacityPaper.Draw(2);
        double capacity = Capacity.Of(channel, TwoByThree, snrDb);
        Assert.Equal(LiteralArrays.Capacity(TwoByThree.ChannelMatrix(channel), snrDb), capacity, 1e-10);
        Assert.Equal(capacity, Capacity.WithPrecoderFrom(channel, channel, TwoByThree, snrDb), 1e-10);
        Assert.InRange(Capacity.WithPrecoderFrom(CapacityPaper.Draw(3), channel, TwoByThree, snrDb), 0, capacity - 1e-6);
    }

    [Fact]
    public void An_estimate_of_zero_sends_the_same_power_from_every_antenna()
    {
        var threeByTwo = new AntennaPositions(TwoByThree.Rx, TwoByThree.Tx);
        Channel channel = CapacityPaper.Draw(2);
        Matrix<Complex> h = threeByTwo.ChannelMatrix(channel);
        Matrix<Complex> inside = CreateMatrix.DenseIdentity<Complex>(2) + 100.0 / 3 * h * h.ConjugateTranspose();
        double rate = Capacity.WithPrecoderFrom(AnyChannels.From(_ => 0), channel, threeByTwo, 20);
        Assert.Equal(Math.Log2(inside.Determinant().Real), rate, 1e-10);
    }

    [Fact]
    public void One_pair_has_the_rate_of_a_single_antenna()
    {
        Channel channel = CapacityPaper.Draw(4);
        var pair = new PositionPair(new(0.3, 1), new(-1, 0.2));
        Assert.Equal(Placement.Rate(channel, pair, 10), Capacity.Of(channel, new([pair.Tx], [pair.Rx]), 10), 1e-12);
    }

    [Fact]
    public void The_slope_predicts_a_small_change()
    {
        Matrix<Complex> matrix = 3 * TwoByThree.ChannelMatrix(CapacityPaper.Draw(5));
        Matrix<Complex> change = 1e-6 * TwoByThree.ChannelMatrix(CapacityPaper.Draw(6));
        double predicted = (new Streams(matrix).Slope().ConjugateTranspose() * change).Trace().Real;
        double actual = (Streams.CapacityOf(matrix + change) - Streams.CapacityOf(matrix - change)) / 2;
        Assert.Equal(1, predicted / actual, 1e-6);
    }

    [Fact]
    public void Near_sources_among_plane_waves_give_the_same_matrix_from_either_side()
    {
        Channel diffuse = RandomChannel.Draw(paths: 6, seed: 1, receivePaths: 4);
        PathSet source = PathSet.OfRays([(new PathEnd(new(0.1, 0.2), 0.1), new PathEnd(new(0.3, -0.2), 0.2))]);
        var origin = new PositionPair(new(0.3, -0.4), new(1, 0.2));
        var mixed = new NearFieldChannel(source.Joined(diffuse.Paths), [1, .. diffuse.Gains], origin);

        Matrix<Complex> expected = 2 * TwoByThree.ChannelMatrix(mixed);
        var scaled = new ScaledChannel(mixed, amplitude: 2);
        var (tx, rx) = TwoByThree;
        Assert.Equal(0, (scaled.Between(rx, Side.Transmit, tx) - expected).FrobeniusNorm(), 1e-12);
        Assert.Equal(0, (scaled.Between(tx, Side.Receive, rx).Transpose() - expected).FrobeniusNorm(), 1e-12);
    }

    [Fact]
    public void Bad_input_is_named()
    {
        static string Refusal(Action action) => Assert.Throws<BadInputException>(action).Message;
        Channel channel = CapacityPaper.Draw(1);
        Assert.Contains("SNR", Refusal(() => Capacity.Of(channel, TwoByThree, double.NaN)));
        Assert.Contains("too high", Refusal(() => Capacity.Of(channel, TwoByThree, 5_000)));
        Assert.Contains("each side", Refusal(() => Capacity.Of(channel, TwoByThree with { Tx = [] }, 0)));
        Assert.Contains("finite", Refusal(() => Capacity.Of(channel, TwoByThree with { Tx = [new(double.NaN, 0)] }, 0)));
        Assert.Contains("zero or more", Refusal(() => Capacity.WaterFilling([1, -1])));
    }
}
