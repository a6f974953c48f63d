namespace MaNotebooks.Tests;

public class ChannelTests
{
    private static readonly BoxRoom Room = new(new(6, 8, 3), new(1.2, 1, 2.2), new(4.1, 6.3, 1.1), 300e9);

    [Fact]
    public void The_response_is_equation_4_for_any_path_counts()
    {
        foreach (var (tx, rx) in from tx in Enumerable.Range(1, 9) from rx in Enumerable.Range(1, 9) select (tx, rx))
        {
            Channel channel = RandomChannel.Draw(tx, seed: tx, receivePaths: rx);
            var pairs = PilotPlan.Random(3, RegionPair.Squares(30), rx);
            var expected = Literal.Psi(channel.Departures, channel.Arrivals, pairs) * CreateVector.Dense(channel.Prm.ToColumnMajorArray());
            Assert.InRange((expected - CreateVector.Dense(channel.Responses(pairs))).L2Norm(), 0, 1e-12);
            AssertClose(expected[0], channel.ReceiveResponse(pairs[0].Rx).ConjugateDotProduct(channel.Prm
                * channel.TransmitResponse(pairs[0].Tx)), 1e-12);
        }
    }

    [Theory]
    [InlineData(3, 3, 1, 0.5)]
    [InlineData(2, 5, 4, 0.8)]
    [InlineData(1, 1, 1, 1)]
    public void The_random_prm_has_unit_power_split_by_eta(int tx, int rx, double eta, double diagonalShare)
    {
        var prms = Enumerable.Range(0, 8000).Select(seed => RandomChannel.Draw(tx, seed, eta, rx).Prm).ToArray();
        Assert.Equal(1, prms.Average(prm => Math.Pow(prm.FrobeniusNorm(), 2)), 0.04);
        Assert.Equal(diagonalShare, prms.Average(prm => Math.Pow(prm.Diagonal().L2Norm(), 2)), 0.04);
    }

    [Fact]
    public void Random_angles_are_uniform_in_elevation_and_azimuth()
    {
        VirtualAngle[] angles = [.. Enumerable.Range(0, 5000).SelectMany(seed => RandomChannel.Draw(seed: seed).Arrivals)];
        Assert.Equal(0.5, angles.Average(angle => angle.Phi * angle.Phi), 0.01);
        Assert.Equal(0.25, angles.Average(angle => angle.Theta * angle.Theta), 0.01);
    }

    [Fact]
    public void A_rooms_plane_waves_agree_with_exact_distances()
    {
        Pilot[] exact = [.. PilotPlan.Random(50, RegionPair.Letter)
            .Select(pair => new Pilot(pair.Tx, pair.Rx, Room.ExactResponse(pair.Tx, pair.Rx)))];
        Assert.InRange(Db(Nmse.OnPilots(exact, Room.FarField())), -100, -45);
    }

    [Fact]
    public void The_floor_bounce_has_the_length_of_its_mirror_image()
    {
        var rays = (Room with { Reflections = 1 }).FarField().Rays();
        double length = Math.Sqrt(2.9 * 2.9 + 5.3 * 5.3 + 3.3 * 3.3);
        Ray floor = rays.MinBy(ray => ray.Departure.Phi);
        Assert.Equal((7, 25), (rays.Count, Room.FarField().Rays().Count));
        Assert.Equal(-3.3 / length, floor.Departure.Phi, 1e-12);
        Assert.Equal(0.5 * Carrier.WavelengthMetres(300e9) / (4 * Math.PI * length), floor.Gain.Magnitude, 1e-15);
    }

    [Fact]
    public void Impossible_channels_are_refused_by_cause()
    {
        Assert.Contains("transmit paths", Assert.Throws<BadInputException>(() => RandomChannel.Draw(paths: 0)).Message);
        Assert.Contains("2 x 3", Assert.Throws<BadInputException>(() => new Channel([default], [default], CreateMatrix.Dense<Complex>(2, 3))).Message);
        Assert.Contains("inside the room", Assert.Throws<BadInputException>(() => (Room with { Receiver = new(7, 1, 1) }).FarField()).Message);
        Assert.Contains("sides", Assert.Throws<BadInputException>(() => Region.Square(-1)).Message);
    }
}
