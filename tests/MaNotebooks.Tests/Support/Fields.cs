namespace MaNotebooks.Tests;

/// <summary>Channels that are not a few plane waves, each with a mean power of about one.</summary>
internal static class Fields
{
    public static RegionPair ReceiverMoves { get; } = RegionPair.Letter with { Tx = Region.Fixed() };

    /// <summary>Equal paths from all directions of space.</summary>
    public static IEnumerable<Ray> Rich(int paths, int seed, double power = 1, bool bothEnds = false)
    {
        var random = new SeededRandom(seed, Purpose.Channel);
        return [.. Enumerable.Range(0, paths).Select(_ =>
            new Ray(bothEnds ? Direction(random) : default, Direction(random), random.NextComplexGaussian() * Math.Sqrt(power / paths)))];
    }

    public static IEnumerable<Ray> Clusters(int seed, double width)
    {
        var random = new SeededRandom(seed, Purpose.Channel);
        Ray Near(VirtualAngle centre)
        {
            Complex offset = random.NextComplexGaussian() * width * Math.Sqrt(2);
            return new(default, new(centre.Theta + offset.Real, centre.Phi + offset.Imaginary), random.NextComplexGaussian() / Math.Sqrt(120));
        }

        return [.. Enumerable.Range(0, 3).Select(_ => Direction(random)).SelectMany(centre => Enumerable.Repeat(centre, 40).Select(Near))];
    }

    /// <summary>Three equal paths that hold nine tenths of the power, and a rich field.</summary>
    public static IEnumerable<Ray> PathsOnRich(int seed) =>
        Rich(3, seed + 100).Select(ray => ray with { Gain = Complex.FromPolarCoordinates(Math.Sqrt(0.3), ray.Gain.Phase) }).Concat(Rich(200, seed, 0.1));

    public static Pilot[] Measure(IChannel channel, IReadOnlyList<PositionPair> plan, double snrDb, int seed)
    {
        var noise = new SeededRandom(seed, Purpose.Noise);
        double size = Math.Sqrt(Decibels.ToPower(-snrDb));
        return [.. plan.Zip(channel.Responses(plan), (pair, value) => new Pilot(pair.Tx, pair.Rx, value + size * noise.NextComplexGaussian()))];
    }

    private static VirtualAngle Direction(Random random) => VirtualAngle.FromPhysical(Math.Acos(2 * random.NextDouble() - 1), Math.Tau * random.NextDouble());
}

/// <summary>Points in front of one antenna's plane, by exact distances. Each has the gain one at the origin.</summary>
internal sealed class PointSources(Side side, params (double X, double Y, double Z)[] points) : IChannel
{
    public Complex[] Responses(IReadOnlyList<PositionPair> pairs) => [.. pairs.Select(pair => At(pair.On(side)))];

    private Complex At(Position at) => points.Aggregate(Complex.Zero, (sum, point) =>
    {
        double range = Math.Sqrt(point.X * point.X + point.Y * point.Y + point.Z * point.Z);
        double distance = Math.Sqrt(Math.Pow(point.X - at.X, 2) + Math.Pow(point.Y - at.Y, 2) + point.Z * point.Z);
        return sum + Complex.FromPolarCoordinates(range / distance, -Math.Tau * distance);
    });
}
