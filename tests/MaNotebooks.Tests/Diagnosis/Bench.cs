namespace MaNotebooks.Tests;

/// <summary>A simulated bench: channels, routes, and the faults that spoil a scan.</summary>
internal static class Bench
{
    private static readonly RegionPair Anywhere = RegionPair.Squares(100);

    /// <summary>A fixed transmitter, and a receiver that moves in 4 x 4 wavelengths.</summary>
    public static RegionPair Stage { get; } = new(Region.Fixed(), Region.Square(4));

    /// <summary>11 x 11 points, every second line backwards.</summary>
    public static PositionPair[] Snake => Grid(backwards: line => line % 2 == 1);

    /// <summary>The same points, every line in the same direction.</summary>
    public static PositionPair[] Raster => Grid(backwards: _ => false);

    public static PositionPair[] Irregular(int pilots, RegionPair regions, int seed) =>
        [.. Route.Shorten(PilotPlan.Random(pilots, regions, seed))];

    /// <summary>The plan with a visit to the origins before it, and after every so many pairs.</summary>
    public static PositionPair[] WithReturns(PositionPair[] plan, int every = 11) =>
        [default, .. plan.Chunk(every).SelectMany(stretch => stretch.Append(default))];

    /// <summary>Rays of unit total power from all directions.</summary>
    public static Channel Rays(int count, int seed)
    {
        var random = new SeededRandom(seed, Purpose.Channel);
        VirtualAngle Angle() => VirtualAngle.FromPhysical(Math.Acos(2 * random.NextDouble() - 1), Math.PI * random.NextDouble());
        return Channel.FromRays(Enumerable.Range(0, count).Select(_ => new Ray(Angle(), Angle(), random.NextComplexGaussian()))).Normalised();
    }

    /// <summary>A point source in front of the receiver, of about unit power.</summary>
    public static IChannel Source(double x, double y, double distance) => new PointSource(new(x, y), distance);

    /// <summary>An aperture of 3 x 2 wavelengths with a cosine taper and a flare, as Huygens sources.</summary>
    public static IChannel Horn(double distance)
    {
        Position[] mouth = [.. from x in Enumerable.Range(-5, 11) from y in Enumerable.Range(-3, 7) select new Position(0.3 * x, 0.3 * y)];
        Complex Field(Position source, Position at)
        {
            double r = double.Hypot(at.DistanceTo(source), distance), flare = (source.X * source.X + source.Y * source.Y) / 10;
            return Complex.FromPolarCoordinates(Math.Cos(source.X) * distance / (r * r), -Math.Tau * (r + flare)) / 3;
        }

        return AnyChannels.From(pair => mouth.Aggregate(Complex.Zero, (sum, source) => sum + Field(source, pair.Rx)));
    }

    public static Pilot[] Scan(IChannel channel, IReadOnlyList<PositionPair> plan, double snrDb, int seed) =>
        [.. new SimulatedSounder(channel, snrDb, seed, Anywhere).Measure(plan)];

    /// <summary>Distinct row numbers, from 1, in ascending order.</summary>
    public static int[] SomeRows(int count, int among, int seed)
    {
        int[] rows = [.. Enumerable.Range(1, among)];
        new SeededRandom(seed, Purpose.Trial).Shuffle(rows);
        return [.. rows.Take(count).Order()];
    }

    /// <summary>Adds 2 to 6 times the channel's size to the given rows.</summary>
    public static Pilot[] Glitched(Pilot[] pilots, int[] rows, int seed)
    {
        var random = new SeededRandom(seed + 1, Purpose.Trial);
        Complex Glitch() => Complex.FromPolarCoordinates(2 + 4 * random.NextDouble(), Math.Tau * random.NextDouble());
        return Changed(pilots, rows, value => value + Glitch());
    }

    public static Pilot[] Changed(Pilot[] pilots, int[] rows, Func<Complex, Complex> change) =>
        [.. pilots.Select((pilot, i) => rows.Contains(i + 1) ? pilot with { Value = change(pilot.Value) } : pilot)];

    public static Pilot[] Changed(Pilot[] pilots, Func<Complex, Complex> change) =>
        [.. pilots.Select(pilot => pilot with { Value = change(pilot.Value) })];

    /// <summary>The phase is a function of the time, which runs from 0 to 1.</summary>
    public static Pilot[] Drifted(Pilot[] pilots, Func<double, double> phase) =>
    [
        .. pilots.Select((pilot, i) =>
            pilot with { Value = pilot.Value * Complex.FromPolarCoordinates(1, phase(i / (pilots.Length - 1.0))) }),
    ];

    /// <summary>The receiver stops short in x, and stays so until it next moves. The rows record the marks.</summary>
    public static Pilot[] ScanWithBacklash(IChannel channel, PositionPair[] plan, double shortBy, double snrDb, int seed)
    {
        var landed = new PositionPair[plan.Length];
        int direction = -1;
        for (int i = 0; i < plan.Length; i++)
        {
            if (i > 0 && plan[i].Rx.X != plan[i - 1].Rx.X)
                direction = Math.Sign(plan[i].Rx.X - plan[i - 1].Rx.X);
            landed[i] = plan[i] with { Rx = new(plan[i].Rx.X - direction * shortBy, plan[i].Rx.Y) };
        }

        return [.. Scan(channel, landed, snrDb, seed).Zip(plan, (pilot, mark) => new Pilot(mark.Tx, mark.Rx, pilot.Value))];
    }

    /// <summary>The channel without noise, at enough random pairs for a narrow beam to have its share.</summary>
    public static Pilot[] Exact(IChannel truth, RegionPair regions) =>
        Scan(truth, PilotPlan.Random(2000, regions, seed: 99), double.PositiveInfinity, 0);

    public static double ErrorDb(IChannel truth, Assessment assessment) =>
        Decibels.FromPower(Nmse.OnPilots(Exact(truth, assessment.Regions), assessment.Estimate));

    private static PositionPair[] Grid(Func<int, bool> backwards) =>
    [
        .. from line in Enumerable.Range(0, 11)
           from step in Enumerable.Range(0, 11)
           let column = backwards(line) ? 10 - step : step
           select new PositionPair(default, new(0.4 * (column - 5), 0.4 * (line - 5))),
    ];

    private sealed record PointSource(Position Foot, double Height) : IChannel
    {
        public Complex[] Responses(IReadOnlyList<PositionPair> pairs) =>
        [
            .. pairs.Select(pair => double.Hypot(pair.Rx.DistanceTo(Foot), Height))
                .Select(distance => Complex.FromPolarCoordinates(Height / distance, -Math.Tau * distance)),
        ];
    }
}
