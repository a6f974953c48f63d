using static MaNotebooks.Tests.Bench;

namespace MaNotebooks.Tests;

public class NothingLearnedTests
{
    private static readonly Channel Rich = Rays(200, seed: 1);

    [Theory]
    [InlineData(20, 20, 8, @"1\. too few pilots.*2\. too much noise.*3\. a wrong carrier")]
    [InlineData(200, -40, 4, @"1\. too much noise.*2\. a wrong carrier")]
    [InlineData(40, 20, 1000, @"1\. a wrong carrier.*2\. too few pilots")]
    public void The_likely_causes_come_in_the_order_that_the_data_suggest(int pilots, double snrDb, double readAs, string causes)
    {
        double side = Math.Min(readAs, 8), stretch = readAs / side;
        Pilot[] scan = Scan(Rich, PilotPlan.Random(pilots, new(Region.Fixed(), Region.Square(side))), snrDb, seed: 1);
        var assessment = Assessment.WithRefined([.. scan.Select(pilot => pilot with { Rx = new(stretch * pilot.Rx.X, stretch * pilot.Rx.Y) })]);
        Assert.Matches($"nothing was learned.*{causes}", string.Join(' ', assessment.Warnings));
        Assert.False(assessment.IsSound);
    }

    [Fact]
    public void A_thinly_sampled_rich_field_is_not_blamed_on_the_carrier()
    {
        var assessment = Assessment.WithRefined(Scan(Rich, PilotPlan.Random(40, Stage), 20, seed: 1));
        Assert.Matches(@"^Too few pilots|1\. too few pilots", Assert.Single(assessment.Warnings));
    }

    [Theory]
    [InlineData(1, 20)]
    [InlineData(40, 20)]
    [InlineData(40, double.PositiveInfinity)]
    public void Pilots_at_one_position_give_its_value(int count, double snrDb)
    {
        Pilot[] pilots = Scan(OnePath(default, default), new PositionPair[count], snrDb, seed: 1);
        var assessment = Assessment.WithRefined(pilots);
        Assert.True(double.IsFinite(assessment.FitNmse));
        Assert.Empty(assessment.OutlierRows);
        Assert.Contains(assessment.Warnings, warning => warning.Contains("Too few pilots"));
        if (assessment.Refined!.LearnedAnything)
            AssertClose(pilots[0].Value, assessment.Estimate.Responses([default])[0], 0.3);
    }
}
