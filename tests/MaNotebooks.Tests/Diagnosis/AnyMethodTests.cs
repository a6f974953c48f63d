using MaNotebooks.Diagnosis;
using static MaNotebooks.Tests.Bench;

namespace MaNotebooks.Tests;

/// <summary>The corrections and the checks serve every method.</summary>
public class AnyMethodTests
{
    private static readonly Channel Truth = Rays(3, seed: 1);

    public static TheoryData<string> Methods => [.. Estimators.All.Select(method => method.Name)];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Glitches_and_dropouts_are_left_out(string method)
    {
        Pilot[] pilots = Changed(Glitched(Scan(Truth, Snake, 40, seed: 1), [17, 60], seed: 1), [93], _ => 0);
        var assessment = Assessment.With(Estimators.Named(method), pilots);
        Assert.Equal([17, 60, 93], assessment.OutlierRows);
        Assert.InRange(ErrorDb(Truth, assessment), -80, -18);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_drift_that_returns_show_is_removed(string method)
    {
        Pilot[] pilots = Drifted(Scan(Truth, WithReturns(Snake), 40, seed: 1), time => 1.5 * time);
        var assessment = Assessment.With(Estimators.Named(method), pilots);
        Assert.Equal(1.5, assessment.PhaseDrift[^1], 0.05);
        Assert.InRange(ErrorDb(Truth, assessment), -80, -18);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    [Trait("Speed", "Slow")]
    public void Sound_pilots_give_the_methods_own_estimate(string name)
    {
        IEstimator method = Estimators.Named(name);
        foreach (var (seed, kind) in ChannelKind.All.Index())
        {
            IReadOnlyList<Pilot> pilots =
                method.Sound(new Trial(kind.Scenario with { SnrDb = 30 }, seed).NewSounder(), 121, seed);
            var assessment = Assessment.With(method, [.. pilots]);
            Assert.Equal(pilots, assessment.MendedPilots);
            Assert.Equal(method.Estimate(pilots).Responses(Snake), assessment.Estimate.Responses(Snake));
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_error_of_the_grid_is_never_taken_for_a_fault_of_the_bench() =>
        Assert.All(Enumerable.Range(0, 60), seed =>
    {
        double snrDb = seed % 2 == 0 ? 25 : double.PositiveInfinity;
        var sounder = new SimulatedSounder(RandomChannel.Draw(1 + seed % 5, seed), snrDb, seed);
        IReadOnlyList<Pilot> pilots = Strcs.Run(sounder, seed: seed).Pilots;
        Assert.Equal(pilots, Assessment.WithStrcs(pilots).MendedPilots);
    });

    [Theory]
    [InlineData("strcs")]
    [InlineData("kriging")]
    [InlineData("joint-omp")]
    public void A_beam_that_a_method_cannot_fit_is_no_crowd_of_outliers(string method)
    {
        IChannel beam = AnyChannels.From(pair => double.Hypot(pair.Rx.DistanceTo(new(0.3, -0.2)), 1) is var distance
            ? Complex.FromPolarCoordinates(Math.Pow(distance, -4), -Math.Tau * distance) : 0);
        Assert.Empty(Assessment.With(Estimators.Named(method), Scan(beam, Snake, 60, seed: 1)).OutlierRows);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(1)]
    [InlineData(2)]
    public void A_horns_beam_is_kept_though_its_errors_grow_with_its_power(int seed)
    {
        PositionPair[] grid = [.. Layout.Upa(33 * 33, Region.Square(15)).Positions.Select(at => new PositionPair(default, at))];
        var random = new SeededRandom(seed, Purpose.Trial);
        Pilot[] pilots = Changed(Scan(Horn(distance: 2), grid, 50, seed), value => value * (1 + 0.02 * random.NextComplexGaussian()));
        Assert.Empty(Assessment.WithRefined(pilots).OutlierRows);
    }

    [Theory]
    [InlineData(5, true)]
    [InlineData(6, false)]
    public void Too_few_places_are_named_however_often_each_is_measured(int places, bool tooFew)
    {
        PositionPair[] plan = [.. Enumerable.Repeat(PilotPlan.Spread(places, Stage), 4).SelectMany(round => round)];
        var warnings = Assessment.WithRefined(Scan(Rays(1, seed: 1), plan, 30, seed: 1)).Warnings;
        Assert.Equal(tooFew, warnings.Any(warning => warning.StartsWith("Too few positions: with only 5", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_fault_in_a_method_is_not_taken_for_too_few_pilots()
    {
        var fault = Assert.Throws<ArgumentException>(
            () => Assessment.With(new FailsOnFewer(), Scan(Truth, Snake, 40, seed: 1)));
        Assert.Equal("on purpose", fault.Message);
    }

    [Fact]
    public void Leakage_is_removed_for_any_method_that_finds_paths()
    {
        Pilot[] pilots = Changed(Scan(Truth, Snake, 40, seed: 1), value => value + 0.5);
        var options = new AssessmentOptions { RemoveLeakage = true };
        Assert.InRange(ErrorDb(Truth, Assessment.With(Estimators.Named("sbl"), pilots, options)), -80, -18);
        var refusal =
            Assert.Throws<BadInputException>(() => Assessment.With(Estimators.Named("kriging"), pilots, options));
        Assert.Contains("finds separate paths", refusal.Message);
    }

    private sealed class FailsOnFewer : IEstimator
    {
        public string Name => "faulty";

        public IChannel Estimate(IReadOnlyList<Pilot> pilots, RegionPair? regions = null) =>
            pilots.Count == Snake.Length ? Truth : throw new ArgumentException("on purpose");
    }
}
