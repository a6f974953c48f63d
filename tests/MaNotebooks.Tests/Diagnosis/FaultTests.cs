using MaNotebooks.Diagnosis;
using static MaNotebooks.Tests.Bench;

namespace MaNotebooks.Tests;

public class FaultTests
{
    private const double MendedDb = -35;
    private static readonly Channel Truth = Rays(3, seed: 1);
    private static readonly Pilot[] Clean = Scan(Truth, Snake, 40, seed: 1);

    [Theory]
    [InlineData(1)]
    [InlineData(12)]
    public void Glitches_are_listed_and_left_out(int count)
    {
        int[] rows = SomeRows(count, Clean.Length, seed: 2);
        var assessment = Assessment.WithRefined(Glitched(Clean, rows, seed: 2));
        Assert.Equal(rows, assessment.OutlierRows);
        Assert.Equal(Clean.Where((_, i) => !rows.Contains(i + 1)), assessment.MendedPilots);
        Assert.Matches($@"outlier.* rows? {string.Join(@"\D+", rows)}\.", AssertMended(Truth, assessment));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    [InlineData(1e30)]
    public void A_reading_that_is_lost_or_overloads_is_an_outlier_even_in_the_first_row(double factor)
    {
        var assessment = Assessment.WithRefined(Changed(Clean, [1, 31, 32], value => factor * value));
        Assert.Contains("rows 1, 31 and 32", AssertMended(Truth, assessment));
    }

    [Fact]
    public void Glitches_are_found_in_a_rich_field_and_when_both_antennas_move()
    {
        Pilot[] rich = Scan(Rays(200, seed: 1), Snake, 30, seed: 1);
        Pilot[] both = Scan(Truth, Irregular(121, RegionPair.Squares(2), seed: 1), 20, seed: 1);
        foreach (Pilot[] pilots in new[] { rich, both })
            Assert.Equal([17, 60, 93], Assessment.WithRefined(Glitched(pilots, [17, 60, 93], seed: 1)).OutlierRows);
    }

    [Theory]
    [InlineData(1.5, 0)]
    [InlineData(0, 1.5)]
    [InlineData(9, -1)]
    public void Returns_remove_a_smooth_drift_and_phases_then_refer_to_the_first_row(double steady, double warmUp)
    {
        double Phase(double time) => steady * time + warmUp * (1 - Math.Exp(-3 * time));
        var assessment = Assessment.WithRefined(Drifted(Scan(Truth, WithReturns(Snake), 40, seed: 1), Phase));
        Assert.Matches(@"drift of \d\.\d\d rad", AssertMended(Truth, assessment));
        Assert.Equal(0, assessment.PhaseDrift[0]);
        Assert.Equal(Phase(1), assessment.PhaseDrift[^1], 0.05);
    }

    [Fact]
    public void A_glitch_in_a_return_does_not_spoil_the_drift()
    {
        Pilot[] drifted = Drifted(Scan(Truth, WithReturns(Snake), 40, seed: 1), time => 1.5 * time);
        var assessment = Assessment.WithRefined(Glitched(drifted, [25, 70], seed: 1));
        Assert.Equal([25, 70], assessment.OutlierRows);
        Assert.InRange(ErrorDb(Truth, assessment), -80, MendedDb);
    }

    [Fact]
    public void On_an_irregular_route_the_paths_show_a_drift_without_returns()
    {
        Pilot[] pilots = Drifted(Scan(Truth, Irregular(128, Stage, seed: 1), 40, seed: 1), time => 1.5 * time);
        Assert.Contains("inferred from the paths", AssertMended(Truth, Assessment.WithRefined(pilots)));
    }

    [Fact]
    public void Along_a_raster_a_drift_is_named_but_left_in()
    {
        Pilot[] pilots = Drifted(Scan(Truth, Raster, 40, seed: 1), time => Math.Sin(7 * time));
        var assessment = Assessment.WithRefined(pilots);
        Assert.Contains(assessment.Warnings, warning => warning.Contains("drift") && warning.Contains("cannot be removed"));
        Assert.False(assessment.IsSound);
        Assert.Empty(assessment.PhaseDrift);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Backlash_is_measured_and_undone(bool snake)
    {
        Pilot[] pilots = ScanWithBacklash(Truth, snake ? Snake : Irregular(128, Stage, seed: 1), 0.04, 40, seed: 1);
        string warning = AssertMended(Truth, Assessment.WithRefined(pilots));
        Assert.Matches(@"backlash.* 0\.0(39|40|41) wavelengths short of its mark in receive x", warning);
    }

    [Fact]
    public void A_phase_between_the_directions_is_told_from_backlash_and_undone()
    {
        int[] backwards = [.. Enumerable.Range(1, Clean.Length).Where(row => (row - 1) / 11 % 2 == 1)];
        Pilot[] turned = Changed(Clean, y => y * Complex.FromPolarCoordinates(1, -0.1));
        turned = Changed(turned, backwards, y => y * Complex.FromPolarCoordinates(1, 0.2));
        var assessment = Assessment.WithRefined(turned);
        Assert.Matches(@"^Mended: there is a phase offset.* lag the others by 11\.\d degrees",
            AssertMended(Truth, assessment));
    }

    [Fact]
    public void A_field_that_differs_at_a_rasters_edge_is_no_backlash()
    {
        IChannel edged =
            AnyChannels.From(pair => Truth.Responses([pair])[0] * (1 + 0.05 * Math.Exp(-8 * (pair.Rx.X + 2))));
        Assert.Empty(Assessment.WithRefined(Scan(edged, Raster, double.PositiveInfinity, seed: 1)).Warnings);
    }

    [Fact]
    public void Leakage_is_named_and_stays_in_the_estimate()
    {
        var leak = new Complex(0.3, -0.2);
        Pilot[] pilots = Changed(Clean, value => value + leak);
        var assessment = Assessment.WithRefined(pilots);
        Assert.Contains("--remove-leakage", Assert.Single(assessment.Warnings));
        AssertClose(leak, assessment.SuspectedLeakage!.Value, 0.01);
        Assert.InRange(Db(Nmse.OnPilots(pilots, assessment.Estimate)), -45, MendedDb);
    }

    [Fact]
    public void A_lost_phase_is_named_in_place_of_other_guesses()
    {
        Pilot[] pilots = Scan(Truth, Irregular(40, Stage, seed: 1), 20, seed: 1);
        Pilot[] radians = Changed(pilots, value => Complex.FromPolarCoordinates(value.Magnitude, double.DegreesToRadians(value.Phase)));
        Assert.Contains("radians", Assert.Single(Assessment.WithRefined(radians).Warnings));
        Assert.Contains("no phase", Assert.Single(Assessment.WithRefined(Changed(pilots, value => value.Magnitude)).Warnings));
        Assert.Contains(Assessment.WithStrcs(radians).Warnings, warning => warning.Contains("radians"));
    }

    [Theory]
    [InlineData(1, 20)]
    [InlineData(2, 40)]
    [InlineData(3, double.PositiveInfinity)]
    public void A_sound_scan_is_left_as_it_is(int seed, double snrDb)
    {
        foreach (IChannel channel in new[] { Rays(3, seed), Rays(200, seed), Source(0.5, -0.3, distance: 2 * seed) })
        {
            Pilot[] pilots = Scan(channel, WithReturns(Snake), snrDb, seed);
            var assessment = Assessment.WithRefined(pilots);
            Assert.Empty(assessment.Warnings);
            Assert.Equal(pilots, assessment.MendedPilots);
        }
    }

    [Theory]
    [InlineData(40)]
    [InlineData(double.PositiveInfinity)]
    public void A_true_deep_fade_is_no_dropout(double snrDb)
    {
        // Two equal paths cancel along the line x = 0, which the scan crosses eleven times.
        var fading = Channel.FromRays([new Ray(default, new(0.4, 0.3), 1), new Ray(default, new(-0.4, 0.3), -1)]);
        Assert.Empty(Assessment.WithRefined(Scan(fading, Snake, snrDb, seed: 1)).Warnings);
    }

    [Fact]
    public void The_order_of_sound_rows_changes_nothing()
    {
        Pilot[] shuffled = [.. Clean];
        new SeededRandom(1, Purpose.Trial).Shuffle(shuffled);
        Assert.Equal(Assessment.WithRefined(Clean).Estimate.Responses(Snake), Assessment.WithRefined(shuffled).Estimate.Responses(Snake));
    }

    [Fact]
    public void Long_runs_of_rows_are_shortened_and_none_is_left_out() =>
        Assert.Equal("rows 2, 3, 4, 50 to 89 and 100", RowNames.ByNumber([1, 2, 3, .. Enumerable.Range(49, 40), 99]));

    private static string AssertMended(IChannel truth, Assessment assessment)
    {
        Assert.InRange(ErrorDb(truth, assessment), -80, MendedDb);
        Assert.True(assessment.IsSound);
        return Assert.Single(assessment.Warnings);
    }
}
