namespace MaNotebooks.Benchmarks;

/// <summary>One refined estimate, with its expected error, from 300 pilots at 20 dB. Only the receiver moves.</summary>
public class Fields
{
    private const int Pilots = 300;
    private IReadOnlyList<Pilot> rich = [], near = [];

    [GlobalSetup]
    public void Prepare()
    {
        var random = new SeededRandom(1, Purpose.Channel);
        VirtualAngle Direction() =>
            VirtualAngle.FromPhysical(Math.Acos(2 * random.NextDouble() - 1), Math.Tau * random.NextDouble());
        Complex Gain(int paths) => Complex.FromPolarCoordinates(1 / Math.Sqrt(paths), Math.Tau * random.NextDouble());

        Ray[] rays = [.. Enumerable.Range(0, 200).Select(_ => new Ray(default, Direction(), Gain(200)))];
        rich = Sound(Channel.FromRays(rays), side: 4);

        double[] ranges = [30, 60, 100, 150];
        PathSet sources = PathSet.OfRays([.. ranges.Select(range => (default(PathEnd), new PathEnd(Direction(), 1 / range)))]);
        near = Sound(new NearFieldChannel(sources, [.. ranges.Select(_ => Gain(ranges.Length))], Origin: default), side: 20);
    }

    /// <summary>200 equal paths from all directions, in 4 × 4 wavelengths.</summary>
    [Benchmark(Baseline = true)]
    public double RichField() => RefinedEstimator.Estimate(rich).ExpectedNmse;

    /// <summary>Four point sources 30 to 150 wavelengths away, in 20 × 20 wavelengths.</summary>
    [Benchmark]
    public double NearSources() => RefinedEstimator.Estimate(near).ExpectedNmse;

    private static IReadOnlyList<Pilot> Sound(IChannel truth, double side)
    {
        var regions = new RegionPair(Region.Fixed(), Region.Square(side));
        return new SimulatedSounder(truth, 20, regions: regions).Measure(PilotPlan.Spread(Pilots, regions));
    }
}
