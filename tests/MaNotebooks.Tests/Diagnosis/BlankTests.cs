using static MaNotebooks.Tests.Bench;

namespace MaNotebooks.Tests;

/// <summary>Scans that do not fill their rectangle, of a channel whose one peak lies where nothing was measured.</summary>
public class BlankTests : WithScratch
{
    public static TheoryData<string, double, double> Shapes { get; } = new()
    {
        { "disc", 1.95, -1.95 }, { "L", 1, 1 }, { "two arms", 1, 1 }, { "diagonal", -1, 1 }, { "two patches", 0, 0.5 },
        { "two lines", 0.5, 0 },
    };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_best_position_is_the_best_of_those_measured(string shape, double x, double y)
    {
        var (plan, truth) = (Plan(shape), PeakAt(new(x, y)));
        Pilot[] pilots = Scan(truth, plan, 50, seed: 1);
        RegionPair regions = RegionPair.Around(plan);
        PositionPair best = MeasuredPlacement.Best(truth, regions, Blanks.Of(pilots, regions));

        Assert.Equal(0, Placement.Best(truth, regions).Rx.DistanceTo(new(x, y)), 0.01);
        Assert.InRange(plan.Min(pair => pair.Rx.DistanceTo(best.Rx)), 0, 0.35);
        Assert.InRange(Placement.Gain(truth, best), plan.Max(pair => Placement.Gain(truth, pair)), 9);
    }

    [Fact]
    public void Both_antennas_keep_out_of_their_blanks()
    {
        PositionPair[] ell = Plan("L"), plan = [.. ell.Zip(ell.Reverse(), (a, b) => new PositionPair(a.Rx, b.Rx))];
        Channel peak = PeakAt(new(1, 1));
        IChannel truth = AnyChannels.From(pair =>
            peak.Responses([new(default, pair.Tx)])[0] * peak.Responses([new(default, pair.Rx)])[0]);
        var blanks = Blanks.Of(Scan(truth, plan, 50, seed: 1), RegionPair.Letter);
        PositionPair best = MeasuredPlacement.Best(truth, RegionPair.Letter, blanks);

        Assert.All([best.Tx, best.Rx], place => Assert.Equal(0.1, Math.Min(place.X, place.Y), 0.01));
    }

    [Fact]
    public void Grids_rings_and_plans_have_no_blanks_and_random_positions_seldom()
    {
        static bool HasBlanks(IEnumerable<PositionPair> plan) =>
            Blanks.Of([.. plan.Select(pair => new Pilot(pair.Tx, pair.Rx, 1))], RegionPair.Around(plan)).Rx.Length > 0;

        Assert.False(HasBlanks(Snake));
        Assert.False(HasBlanks(Layout.Square(64, Stage.Rx).Positions.Select(place => new PositionPair(default, place))));
        Assert.DoesNotContain(Enumerable.Range(1, 100), seed => HasBlanks(PilotPlan.Spread(8 + seed, Stage, seed)));
        Assert.InRange(Enumerable.Range(1, 200).Count(seed => HasBlanks(Irregular(64, Stage, seed))), 0, 20);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void The_tool_keeps_the_blanks_with_the_channel(int tones)
    {
        IEnumerable<double> band = tones == 1 ? [28e9] : new Band(27.9e9, 28.1e9, tones).FrequenciesHz;
        Channel truth = PeakAt(new(1, 1));
        var rows = Sweeps.Of((pair, _) => truth.Responses([pair])[0], Plan("L"), band, 50).Select(row =>
            Invariant($"{row.Rx.X},{row.Rx.Y},{row.FrequencyHz},{row.Value.Real},{row.Value.Imaginary}"));
        string scan = Scratch.Write("scan.csv", string.Join('\n', ["rx_x,rx_y,freq_hz,re,im", .. rows]));
        string summary = Project.Succeed("estimate", scan, "--out", Scratch.Folder);

        string table = Project.Succeed("best", Scratch["channel.json"]);
        Position best = MeasurementFile.Open(Scratch.Write("best.csv", table)).Pilots[0].Rx;
        Assert.Equal(0.1, Math.Min(best.X, best.Y), 0.01);
        Assert.Contains(ChannelFile.Read(Scratch["channel.json"]).Describe(best), summary);
        Assert.Contains("where nothing was measured",
            Project.Tool("best", Scratch["channel.json"], "--antennas", "1,2", "--snr", "0").Error);
    }

    private static PositionPair[] Plan(string shape)
    {
        Func<int, int, bool> isIn = shape switch
        {
            "disc" => (x, y) => x * x + y * y <= 100,
            "L" => (x, y) => x <= 0 || y <= 0,
            "two arms" => (x, y) => x == -10 || y == -10,
            "diagonal" => (x, y) => x == y,
            "two patches" => (x, _) => Math.Abs(x) >= 7,
            _ => (_, y) => Math.Abs(y) == 10,
        };
        return
        [
            .. from y in Enumerable.Range(-10, 21)
               from x in Enumerable.Range(-10, 21)
               where isIn(x, y)
               select new PositionPair(default, new(x / 5.0, y / 5.0)),
        ];
    }

    // Three waves that are in phase only there, within the stage.
    private static Channel PeakAt(Position peak)
    {
        Ray Wave(double theta, double phi) => new(default, new(theta, phi), 1);
        Ray InPhase(Ray wave) => wave with { Gain = 1 / Channel.FromRays([wave]).Responses([new(default, peak)])[0] };
        return Channel.FromRays([InPhase(Wave(0.3, 0.3)), InPhase(Wave(0.5, 0.3)), InPhase(Wave(0.3, 0.5))]);
    }
}
