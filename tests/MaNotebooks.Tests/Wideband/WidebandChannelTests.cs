using MaNotebooks.Estimation.Fitting;
using MaNotebooks.Estimation.Wideband;
using static MaNotebooks.Tests.Sweeps;

namespace MaNotebooks.Tests;

public class WidebandChannelTests
{
    [Fact]
    public void A_ray_follows_the_formula_in_metres_and_one_tone_is_a_channel_of_plane_waves()
    {
        WidebandChannel channel = Draw(4, seed: 1);
        double wavelength = Carrier.WavelengthMetres(CarrierHz);
        foreach (var (pair, hz) in PilotPlan.Random(8, RegionPair.Letter).Zip(Wide.Sample(8)))
        {
            Complex literal = channel.Rays.Aggregate(Complex.Zero, (sum, ray) =>
            {
                double metres = wavelength * (pair.Tx.X * ray.Departure.Theta + pair.Tx.Y * ray.Departure.Phi
                    - pair.Rx.X * ray.Arrival.Theta - pair.Rx.Y * ray.Arrival.Phi);
                return sum + ray.Gain * Complex.FromPolarCoordinates(1, Math.Tau * (hz * metres / 299_792_458 - (hz - CarrierHz) * ray.DelaySeconds));
            });
            AssertClose(literal, channel.Response(pair.Tx, pair.Rx, hz), 1e-10);
            AssertClose(literal, Assert.IsType<Channel>(channel.At(hz)).Response(pair.Tx, pair.Rx), 1e-10);
        }
    }

    [Fact]
    public void A_room_with_its_delays_is_the_same_room_at_another_carrier()
    {
        const double OtherHz = 28.9e9, Ratio = OtherHz / CarrierHz;
        var room = new BoxRoom(new(6, 5, 3), new(1, 1, 2), new(4, 3.5, 1.2), CarrierHz);
        Channel retuned = (room with { CarrierHz = OtherHz }).FarField();
        WidebandChannel wideband = room.Wideband();

        // The loss of free space grows with the frequency, and the rays keep that of the carrier.
        Assert.All(PilotPlan.Random(10, RegionPair.Letter), pair => AssertClose(
            1, Ratio * retuned.Responses([pair.Times(Ratio)])[0] / wideband.Response(pair.Tx, pair.Rx, OtherHz), 1e-7));
    }

    [Fact]
    public void A_ray_with_a_range_has_the_exact_distance_at_every_tone()
    {
        const double Range = 5, DelaySeconds = Range / CarrierHz;
        var channel = WidebandChannel.FromRays([new(default, new(0.6, 0), 1, DelaySeconds) { ArrivalRange = Range }], CarrierHz);

        // The source is 4 above (-3, 0).
        AssertClose(Complex.FromPolarCoordinates(Range / 4, Math.Tau * (Range - 4 * 29 / 28.0)), channel.Response(default, new(-3, 0), 29e9), 1e-10);
    }

    [Fact]
    public void Every_derivative_agrees_with_a_difference()
    {
        var path = new DelayedPath(new(new(0.3, -0.5), 0.02), new(new(-0.7, 0.1), 0.05), 7e-9);
        var pair = new PositionPair(new(1.2, -0.7), new(-1.9, 0.4));
        const double OffsetHz = 0.8e9;
        Complex Response(DelayedPath of) => of.At(pair, CarrierHz) is var (wave, delay)
            ? wave * Complex.FromPolarCoordinates(1, -Math.Tau * OffsetHz * delay) : 0;
        PathSet paths = PathSet.OfRays([path]);
        PathParameter[] parameters = PathParameter.Of(paths, RegionPair.Letter);
        Assert.Equal(7, parameters.Length);
        foreach (PathParameter parameter in parameters)
        {
            double value = parameter.ValueIn(paths), step = 1e-5 * value;
            Complex At(double moved) => Response(PathParameter.Set(paths, [parameter], [moved]).DelayedRays()[0]);
            Complex rise = At(value + step) - At(value - step);
            var (level, slope) = BandGram.Derivative(parameter, path, pair, CarrierHz);
            AssertClose(1, rise / (2 * step) / (Response(path) * (level + slope * OffsetHz)), 1e-5);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_best_pair_beats_a_fine_scan(int seed)
    {
        WidebandChannel channel = Draw(5, seed);
        var regions = new RegionPair(new(default, new(2, 0)), Region.Square(2));
        var band = new Band(27.9e9, 28.1e9, 16);
        PositionPair best = OverBand.Best(channel, band, 10, regions);
        Assert.True(regions.Tx.Contains(best.Tx) && regions.Rx.Contains(best.Rx));
        Assert.InRange(OverBand.Rate(channel, best, band, 10) - OverBand.Rates(channel, PilotPlan.Random(40_000, regions), band, 10).Max(), 0, 0.1);
    }

    [Fact]
    public void A_turned_channel_has_the_error_of_its_turn()
    {
        WidebandChannel truth = Draw(3, seed: 1);
        var turned = WidebandChannel.FromRays(truth.Rays.Select(ray => ray with { Gain = ray.Gain * new Complex(1, 0.1) }), CarrierHz);
        Assert.Equal(0.01, OverBand.Nmse(truth, turned, Wide), 1e-12);
        Assert.Equal(0, OverBand.MeanGainDb(truth, Wide, RegionPair.Letter), 0.2);
    }
}
