using static MaNotebooks.Tests.AnyChannels;

namespace MaNotebooks.Tests;

public sealed class EstimatorListTests
{
    public static TheoryData<string, bool> Cases()
    {
        TheoryData<string, bool> cases = [];
        foreach (IEstimator method in Estimators.All)
        {
            cases.Add(method.Name, true);
            cases.Add(method.Name, false);
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_method_learns_a_channel_from_its_own_pilots_within_a_budget(string name, bool bothMove)
    {
        // Kriging finds no paths, so with both antennas moving this budget covers only small regions.
        RegionPair regions = bothMove ? RegionPair.Squares(name == "kriging" ? 0.7 : 2) : ReceiverAlone;
        Channel truth = RandomChannel.Draw(paths: 2, seed: 1);
        IEstimator method = Estimators.Named(name);
        var pilots = method.Sound(new SimulatedSounder(truth, 30, regions: regions), pilots: 150);
        Assert.InRange(pilots.Count, 120, 150);
        Assert.InRange(Nmse.Between(truth, method.Estimate(pilots, regions), regions), 0, 0.03);
    }

    [Fact]
    public void Strcs_with_the_letters_budget_is_the_letters_scheme()
    {
        var options = new MonteCarloOptions { Trials = 3 };
        CurvePoint listed = MonteCarlo.Run(Scheme.Of(Estimators.Named("STRCS"), 527), options: options);
        Assert.Equal(MonteCarlo.Run(Scheme.Strcs(), options: options).Nmse, listed.Nmse);
    }

    [Theory]
    [InlineData(65, -7)]
    [InlineData(121, -11)]
    [InlineData(527, -20)]
    public void In_a_comparison_strcs_spends_its_whole_budget_on_sweeps_that_do_not_alias(int pilots, double medianDb)
    {
        var comparison = new MethodComparison
        {
            Methods = [Estimators.Named("strcs")],
            Channels = [ChannelKind.Named("letter")],
            Pilots = [pilots],
            SnrsDb = [20],
        };
        ComparisonPoint point = Assert.Single(comparison.Run(new MonteCarloOptions { Trials = 30 }));
        Assert.InRange(Decibels.FromPower(point.Median.Value), double.MinValue, medianDb);
        Assert.Equal(pilots, point.PilotsUsed);
    }

    [Fact]
    public void A_wrong_name_or_budget_is_refused_with_what_would_do()
    {
        Assert.Contains("refined, strcs", Assert.Throws<BadInputException>(() => Estimators.Named("music")).Message);
        var sounder = new SimulatedSounder(RandomChannel.Draw(), 20);
        Assert.Contains("from 23", Assert.Throws<BadInputException>(() => Estimators.Named("strcs").Sound(sounder, 10)).Message);
    }

    [Fact]
    public void A_method_of_two_members_is_scored_on_a_truth_of_any_kind()
    {
        var scenario = new Scenario { Regions = ReceiverAlone, DrawTruth = _ => From(_ => 2) };
        var options = new MonteCarloOptions { Trials = 2 };
        Scheme scheme = Scheme.Of(new AlwaysOne(), pilots: 10);
        CurvePoint point = MonteCarlo.Run(scheme, scenario, options);
        Assert.Equal(("one", 10), (point.Scheme, point.Pilots));
        Assert.Equal(0.25, point.Nmse, 1e-12);
        Assert.Equal(0.01 / 4, MonteCarlo.Run(Scheme.Exhaustive, scenario, options).Nmse, 5e-4);
        Assert.Contains("no bound",
            Assert.Throws<InvalidOperationException>(() => MonteCarlo.Run(scheme.Bound(), scenario, options)).Message);
    }

    private sealed class AlwaysOne : IEstimator
    {
        public string Name => "one";

        public IChannel Estimate(IReadOnlyList<Pilot> pilots, RegionPair? regions = null) => From(_ => 1);
    }
}
