using System.Text.Json;

namespace MaNotebooks.Tests;

public class StrcsTests
{
    [Fact]
    public void Separated_paths_on_the_grid_are_recovered_exactly_without_noise()
    {
        // At a step of a quarter wavelength, 16 points make angles 0.25 apart orthogonal.
        var layout = Layout.Upa(256, Region.Square(3.75));
        VirtualAngle[] departures = [new(-0.5, -0.5), new(0, 0.75), new(0.5, 0)], arrivals = [new(0.25, -0.75), new(-0.5, 0.25)];
        var truth = new Channel(departures, arrivals, RandomChannel.Draw(3, seed: 2, receivePaths: 2).Prm);
        Channel estimate = Strcs.Run(new SimulatedSounder(truth, double.PositiveInfinity), new StrcsOptions().WithLayout(layout)).Channel;
        Assert.Equal(departures.ToHashSet(), estimate.Departures.ToHashSet());
        Assert.Equal(arrivals.ToHashSet(), estimate.Arrivals.ToHashSet());
        Assert.InRange(Nmse.Between(truth, estimate), 0, 1e-14);
    }

    [SkippableTheory]
    [InlineData("upa")]
    [InlineData("square")]
    [InlineData("circle")]
    [InlineData("cross")]
    public void The_reference_cases_give_the_expected_angles_and_prm(string layout)
    {
        using var expected = JsonDocument.Parse(File.ReadAllText(Project.Case("letter", $"{layout}.expected.json")));
        Channel Read(string name)
        {
            double[][] Field(string field) => expected.RootElement.GetProperty(name).GetProperty(field).Deserialize<double[][]>()!;
            VirtualAngle[] Angles(string field) => [.. Field(field).Select(pair => new VirtualAngle(pair[0], pair[1]))];
            return new(Angles("departures"), Angles("arrivals"), CreateMatrix.DenseOfRows(Field("prm_re").Zip(Field("prm_im"), (re, im) => re.Zip(im, (a, b) => new Complex(a, b)))));
        }

        Channel wanted = Read("estimate"), estimate = Strcs.Estimate(MeasurementFile.Read(Project.Case("letter", $"{layout}.csv")).Pilots).Channel;
        Assert.All(wanted.Departures.Concat(wanted.Arrivals).Zip(estimate.Departures.Concat(estimate.Arrivals)),
            pair => Assert.InRange(pair.First.DistanceTo(pair.Second), 0, 1e-12));
        Assert.InRange((wanted.Prm - estimate.Prm).FrobeniusNorm(), 0, 1e-8);
        Assert.Equal(expected.RootElement.GetProperty("nmse").GetDouble(), Nmse.Between(Read("truth"), estimate), 1e-8);
    }

    [Theory]
    [InlineData(Side.Transmit)]
    [InlineData(Side.Receive)]
    public void Either_antenna_may_be_fixed(Side still)
    {
        var regions = still == Side.Transmit ? new RegionPair(Region.Fixed(new(1, 1)), Square) : new RegionPair(Square, Region.Fixed(new(1, 1)));
        CurvePoint point = MonteCarlo.Run(Scheme.Strcs(new() { ExtraPairs = 0 }), new Scenario { Regions = regions }, Trials(50));
        Assert.Equal(256, point.Pilots);
        Assert.InRange(Db(point.NmseMedian), -35, -20);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1e-9, 1e-150)]
    [InlineData(5e-4, 1e150)]
    [InlineData(4e-3, 1)]
    public void Recorded_pilots_give_the_live_estimate_whatever_their_order_wobble_and_scale(double wobble, double scale)
    {
        StrcsResult live = Strcs.Run(new SimulatedSounder(RandomChannel.Draw(seed: 4), 20));
        var random = new Random(1);
        Position Shaken(Position p) => new(p.X + wobble * (2 * random.NextDouble() - 1), p.Y + wobble * (2 * random.NextDouble() - 1));
        Pilot[] recorded = [.. live.Pilots.Select((p, i) =>
            new Pilot(i is >= 255 and < 511 ? Shaken(p.Tx) : p.Tx, i < 256 ? Shaken(p.Rx) : p.Rx, scale * p.Value))];
        random.Shuffle(recorded);
        Channel estimate = Strcs.Estimate(recorded).Channel;
        Assert.Equal(live.Channel.Departures.Concat(live.Channel.Arrivals), estimate.Departures.Concat(estimate.Arrivals));
        Assert.InRange((estimate.Prm / scale - live.Channel.Prm).FrobeniusNorm(), 0, 1e-10 + 10 * wobble);
    }

    [Fact]
    public void Pilots_without_sweeps_are_refused() =>
        Assert.Contains("refined", Assert.Throws<BadInputException>(() => Strcs.Estimate(Sound(RandomChannel.Draw(), PilotPlan.Spread(100, RegionPair.Letter)))).Message);
}
