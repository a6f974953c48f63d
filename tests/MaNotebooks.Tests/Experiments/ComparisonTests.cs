namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public sealed class ComparisonTests : WithScratch
{
    private static readonly MethodComparison Small = new()
    {
        Methods = [Estimators.Named("strcs"), Estimators.Named("joint-omp")],
        Channels = [ChannelKind.Named("letter"), ChannelKind.Named("clusters")],
        Pilots = [65],
        SnrsDb = [20],
    };

    [Fact]
    public void A_point_is_its_methods_simulation_with_the_bound_and_the_costs()
    {
        var points = Small.Run(Trials(6));
        Scheme scheme = Scheme.Of(Small.Methods[1], 65);
        CurvePoint alone = MonteCarlo.Run(scheme, options: Trials(6));
        Assert.Equal((alone.Nmse, alone.NmseLow), (points[1].Mean.Value, points[1].Mean.Low));
        Assert.Equal(alone.NmseMedian, points[1].Median.Value, 1e-12);
        Assert.Equal(MonteCarlo.Run(scheme.Bound(), options: Trials(6)).Nmse, points[1].Bound);

        // A short route through 65 even positions has steps of about a half.
        Assert.Equal(("strcs", "clusters", 65), (points[2].Method, points[2].Channel, points[2].Pilots));
        Assert.Equal((65.0, null), (points[2].PilotsUsed, points[2].Bound));
        Assert.InRange(points[2].Travel, 32, 44);
        Assert.All(points, point => Assert.True(point.Seconds > 0));
    }

    [Fact]
    public void The_bound_for_near_sources_counts_their_unknowns()
    {
        // Each of three sources has a complex gain, two angles and a range, and a pilot gives two real numbers.
        var near = Small with { Methods = [Small.Methods[1]], Channels = [ChannelKind.Named("near")], Pilots = [121] };
        double bound = near.Run(Trials(6))[0].Bound!.Value;
        Assert.Equal(Db(15 / (2 * 121 * 100.0)), Db(bound), 1.5);
        Assert.Equal(bound, MonteCarlo.Run(Scheme.Of(near.Methods[0], 121).Bound(), near.Channels[0].Scenario, Trials(6)).Nmse);
    }

    [Fact]
    public void A_bound_on_hundreds_of_paths_is_warned_of_before_it_is_worked_out()
    {
        bool IsDoubted(string kind) => SettingsCheck.Of(new(Scheme.Of(Estimators.Default, 65).Bound(), ChannelKind.Named(kind).Scenario), seed: 1)
            .Any(doubt => doubt.Cause == Cause.BoundOfManyPaths);
        Assert.Equal((true, false), (IsDoubted("fluid"), IsDoubted("room")));
    }

    [Fact]
    public void Every_kind_has_a_mean_power_of_about_one() => Assert.All(ChannelKind.All, kind =>
    {
        var places = PilotPlan.Random(100, kind.Scenario.Regions);
        var powers = MonteCarlo.Map(trial => trial.Truth.Responses(places).Average(h => h.Power()), kind.Scenario, Trials(100));
        Assert.Equal(1, powers.Average(), 0.15);
    });

    [Fact]
    public void The_medians_interval_is_the_textbook_pair_of_samples()
    {
        static Interval Of(int count) => Interval.OfMedian([.. Enumerable.Range(1, count).Reverse().Select(i => (double)i)]);
        Assert.Equal(new Interval(3, 0, double.PositiveInfinity), Of(5));
        Assert.Equal(new Interval(10.5, 6, 15), Of(20));
        Assert.Equal(new Interval(50.5, 40, 61), Of(100));
    }

    [Fact]
    public void A_method_that_overspends_is_refused() => Assert.Contains("took 66 pilots",
        Assert.Throws<BadInputException>(() => (Small with { Methods = [new Overspender()] }).Run(Trials(1))).Message);

    [Fact]
    public void The_table_reads_back_with_its_missing_and_infinite_figures()
    {
        string table = ComparisonFile.Format(Small.Run(Trials(2)));
        var points = ComparisonFile.Read(Scratch.Write("compare.csv", table));
        Assert.Equal(table, ComparisonFile.Format(points));
        Assert.Equal((null, double.PositiveInfinity), (points[3].Bound, points[3].Median.High));
        Assert.Contains("They have 20", Assert.Throws<BadInputException>(() => Charts.MethodsVersusPilots(points, 5)).Message);
    }

    [Theory]
    [InlineData("refined", "near")]
    [InlineData("joint-omp", "mixed")]
    [InlineData("tensor", "letter")]
    [InlineData("kriging", "rich")]
    [InlineData("sbl", "room")]
    public void A_stored_point_is_what_its_command_gives_today(string method, string channel)
    {
        ComparisonPoint stored = Stored().Single(p => (p.Method, p.Channel, p.Pilots, p.SnrDb) == (method, channel, 65, 20));
        Assert.EndsWith($"--trials {stored.Trials} --seed 1\n", File.ReadAllText(Project.At("data", "compare-command.txt")));
        var one = Small with { Methods = [Estimators.Named(method)], Channels = [ChannelKind.Named(channel)] };
        Interval fresh = one.Run(new MonteCarloOptions { Trials = stored.Trials, Seed = 1 })[0].Mean;

        // With another vector width or maths library, near ties fall the other way, and only the statistics agree.
        bool exact = Platform.Arithmetic == "linux-x64-8";
        Assert.Equal(stored.Mean.Value, fresh.Value, exact ? 1e-3 * stored.Mean.Value : stored.Mean.High - stored.Mean.Value);
    }

    [Theory]
    [InlineData("compare.csv", 225)]
    [InlineData("compare-standard.csv", 65)]
    public void The_docs_show_the_stored_run(string file, int pilots)
    {
        string page = File.ReadAllText(Project.At("docs", "rivals.md"));
        static string Cell(Interval mean) => Invariant($"{Db(mean.Value):0.0} ± {Db(mean.High / mean.Value):0.0}");
        var rows = ComparisonFile.Read(Project.At("data", file))
            .Where(point => (point.Pilots, point.SnrDb) == (pilots, 20)).GroupBy(point => point.Method);
        Assert.Equal(Estimators.All.Count, rows.Count());
        Assert.All(rows, row =>
            Assert.Contains($"| `{row.Key}` | {string.Join(" | ", row.Select(point => Cell(point.Mean)))} |", page));
    }

    private static IReadOnlyList<ComparisonPoint> Stored() => ComparisonFile.Read(Project.At("data", "compare.csv"));

    private sealed class Overspender : IEstimator
    {
        public string Name => "overspender";

        public IChannel Estimate(IReadOnlyList<Pilot> pilots, RegionPair? regions = null) => Strcs.Estimate(pilots).Channel;

        public IChannel Run(ISounder sounder, int? pilots = null, int seed = 0) =>
            Estimators.Named("joint-omp").Run(sounder, pilots + 1, seed);
    }
}
