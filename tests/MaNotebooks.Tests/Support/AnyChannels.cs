namespace MaNotebooks.Tests;

/// <summary>Channels that are not the letter's few plane waves.</summary>
internal static class AnyChannels
{
    /// <summary>Only the receiver moves, in 4 × 4 wavelengths.</summary>
    public static RegionPair ReceiverAlone { get; } = new(Region.Fixed(), Region.Square(4));

    /// <summary>The same responses, with the plane waves hidden.</summary>
    public static IChannel Opaque(Channel channel) => new Answers(channel.Responses);

    public static IChannel From(Func<PositionPair, Complex> response) => new Answers(pairs => [.. pairs.Select(response)]);

    /// <summary>Rays of equal power from all directions of space, with a total power of one.</summary>
    public static Channel Rich(int rays, int seed)
    {
        var random = new SeededRandom(seed, Purpose.Channel);
        VirtualAngle Direction() =>
            VirtualAngle.FromPhysical(Math.Acos(2 * random.NextDouble() - 1), Math.Tau * random.NextDouble());
        Complex Gain() => Complex.FromPolarCoordinates(1 / Math.Sqrt(rays), Math.Tau * random.NextDouble());
        return Channel.FromRays(Enumerable.Range(0, rays).Select(_ => new Ray(Direction(), Direction(), Gain())));
    }

    /// <summary>A point source in front of the receiver's plane, by its exact distance. Its gain is one at the origin.</summary>
    public static IChannel PointSource(double x, double y, double z) => From(pair =>
    {
        double distance = double.Hypot(pair.Rx.DistanceTo(new(x, y)), z);
        return Complex.FromPolarCoordinates(double.Hypot(double.Hypot(x, y), z) / distance, -Math.Tau * distance);
    });

    internal sealed class Answers(Func<IReadOnlyList<PositionPair>, Complex[]> responses) : IChannel
    {
        public Complex[] Responses(IReadOnlyList<PositionPair> pairs) => responses(pairs);
    }
}
