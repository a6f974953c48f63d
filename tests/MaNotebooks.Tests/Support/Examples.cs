namespace MaNotebooks.Tests;

/// <summary>Small things that many tests start from.</summary>
internal static class Examples
{
    public static Region Square => RegionPair.Letter.Tx;

    public static Layout Upa { get; } = Layout.Upa(256, Square);

    public static PositionPair[] LetterSweeps => [.. PilotPlan.Sweeps(Upa, Upa)];

    public static double Db(double power) => Decibels.FromPower(power);

    public static MonteCarloOptions Trials(int count) => new() { Trials = count, Seed = 7 };

    public static IReadOnlyList<Pilot> Sound(Channel channel, IReadOnlyList<PositionPair> plan, double snrDb = 20, RegionPair? regions = null) =>
        new SimulatedSounder(channel, snrDb, seed: 5, regions).Measure(plan);

    public static Channel OnePath(VirtualAngle departure, VirtualAngle arrival) =>
        Channel.FromRays([new Ray(departure, arrival, new Complex(0.6, -0.8))]);

    public static void AssertClose(Complex expected, Complex actual, double tolerance) =>
        Assert.True((expected - actual).Magnitude <= tolerance, $"Expected {expected}, got {actual}.");
}
