using CMatrix = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace MaNotebooks.Display.Pieces;

/// <summary>Inputs without symmetry, so that a wrong sign, a lost conjugate or an exchanged pair shows.</summary>
internal static class PieceSamples
{
    /// <summary>They differ from each other, and neither is square or centred.</summary>
    public static RegionPair Regions { get; } =
        new(new Region(new(-2, -4), new(3, 2)), new Region(new(-4, -2), new(2, 3)));

    /// <summary>The first example is the smallest. Some are square, so that a transposition gives a value.</summary>
    public static (int Departures, int Arrivals) Paths(int seed) =>
        seed == 1 ? (2, 2) : (2 + seed % 2, 3 - seed % 2);

    public static VirtualAngle[] Angles(int count, int seed) =>
        [.. Points(count, 0.7, seed).Select(point => new VirtualAngle(point.X, point.Y))];

    public static Position[] Positions(int count, int seed) => Points(count, 2, 100 + seed);

    public static PositionPair[] Pairs(int count, int seed) =>
        [.. Positions(count, 100 + seed).Zip(Positions(count, 200 + seed), (tx, rx) => new PositionPair(tx, rx))];

    public static Pilot[] Pilots(int count, int seed) =>
        [.. Pairs(count, seed).Zip(Samples.Vector(count, seed), (pair, value) => new Pilot(pair.Tx, pair.Rx, value))];

    public static Channel Channel(int seed)
    {
        var (departures, arrivals) = Paths(seed);
        CMatrix prm = Samples.Matrix(arrivals, departures, 300 + seed);
        return new Channel(Angles(departures, 400 + seed), Angles(arrivals, 500 + seed), prm);
    }

    /// <summary>Its values count the pilots, so one that is measured twice shows.</summary>
    public static ExampleSounder Counter() =>
        new("a sounder whose first pilot has the value 1, its second 2, and so on", (_, number) => number);

    private static Position[] Points(int count, double reach, int seed)
    {
        // System.Random's first numbers for neighbouring seeds lie on a line.
        var random = new MathNet.Numerics.Random.MersenneTwister(seed);
        double Next() => Math.Round(reach * (2 * random.NextDouble() - 1), 2);
        return [.. Enumerable.Range(0, count).Select(_ => new Position(Next(), Next()))];
    }
}

/// <summary>A sounder without noise that keeps its pilots.</summary>
/// <param name="description">How feedback shows it.</param>
/// <param name="value">A pilot's value, from its pair and its number.</param>
internal sealed class ExampleSounder(string description, Func<PositionPair, int, Complex> value) : ISounder
{
    public List<Pilot> Sent { get; } = [];

    public RegionPair Regions => PieceSamples.Regions;

    public IReadOnlyList<Pilot> Measure(IReadOnlyList<PositionPair> pairs)
    {
        int before = Sent.Count;
        foreach (PositionPair pair in pairs)
            Sent.Add(new Pilot(pair.Tx, pair.Rx, value(pair, Sent.Count + 1)));
        return Sent[before..];
    }

    public override string ToString() => description;
}
