using MaNotebooks.Data;

namespace MaNotebooks.Benchmarks;

/// <summary>Simulated measurement files at 20 dB, written when first asked for.</summary>
internal sealed class ScanFiles(string folder)
{
    private static readonly RegionPair ReceiverMoves = RegionPair.Letter with { Tx = Region.Fixed() };

    /// <summary>A box room on the default plan: three reflections make 63 rays, and four make 129.</summary>
    public string Room(int reflections, int pilots = 527)
    {
        var room = new BoxRoom(new(6, 5, 3), new(1, 1, 1.5), new(4.2, 3.7, 1.2), 28e9) { Reflections = reflections };
        Channel channel = room.FarField().Normalised();
        return Written($"room-{reflections}-{pilots}", channel, RegionPair.Letter, () => PilotPlan.Spread(pilots, RegionPair.Letter));
    }

    /// <summary>One of the letter's channels, at random pairs.</summary>
    public string Long(int rows) =>
        Written($"long-{rows}", RandomChannel.Draw(seed: 1), RegionPair.Letter, () => PilotPlan.Random(rows, RegionPair.Letter));

    /// <summary>One of the kinds that <c>compare</c> knows, with the receiver at random places.</summary>
    public string OfKind(string kind, int pilots) =>
        AtRandom(kind, ChannelKind.Named(kind).Scenario.DrawChannel(1), ReceiverMoves, pilots);

    /// <summary>A hundred paths in the plane of a line that is ten wavelengths long.</summary>
    public string Line(int pilots)
    {
        var random = new SeededRandom(1, Purpose.Channel);
        Ray Draw(int _) => new(default, new(Math.Cos(Math.Tau * random.NextDouble()), 0), random.NextComplexGaussian());
        Channel channel = Channel.FromRays(Enumerable.Range(0, 100).Select(Draw)).Normalised();
        return AtRandom("line", channel, ReceiverMoves with { Rx = new(new(-5, 0), new(5, 0)) }, pilots);
    }

    /// <summary>200 rays from all directions at both ends, each of which moves in a square one wavelength wide.</summary>
    public string BothMove(int pilots)
    {
        var rays = ChannelDraws.Rich(1).Rays().Zip(ChannelDraws.Rich(2).Rays(), (ray, other) => ray with { Departure = other.Arrival });
        return AtRandom("both-move", Channel.FromRays(rays), RegionPair.Squares(1), pilots);
    }

    /// <summary>A horn's beam on a serpentine of so many points a side, with the tests' awkward bench.</summary>
    public string Beam(int side, double step) =>
        Written($"beam-{side}", () => new Tests.BeamBench(1) { Side = side, Step = step }.Scan());

    private string AtRandom(string name, Channel channel, RegionPair regions, int pilots) =>
        Written($"{name}-{pilots}", channel, regions, () => PilotPlan.Random(pilots, regions));

    private string Written(string name, Channel channel, RegionPair regions, Func<IReadOnlyList<PositionPair>> plan) =>
        Written(name, () => new SimulatedSounder(channel, snrDb: 20, regions: regions).Measure(plan()));

    private string Written(string name, Func<IReadOnlyList<Pilot>> measure)
    {
        string path = Path.Combine(folder, $"{name}.csv");
        if (!File.Exists(path))
            File.WriteAllText(path, MeasurementFile.Format(new Measurements(measure())));
        return path;
    }
}
