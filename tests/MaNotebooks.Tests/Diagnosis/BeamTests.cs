using MaNotebooks.Estimation.Refined;
using MaNotebooks.Estimation.Rivals;
using MaNotebooks.Estimation.Stacking;
using static MaNotebooks.Tests.Bench;

namespace MaNotebooks.Tests;

/// <summary>Scans of a beam, on which the evidence's assumptions fail.</summary>
[Trait("Speed", "Slow")]
public class BeamTests
{
    [Theory]
    [InlineData("horn", 1)]
    [InlineData("spot", 2)]
    [InlineData("horn, half-wavelength steps", 7)]
    [InlineData("horn, fine steps", 4)]
    [InlineData("horn, fine steps", 1020)]
    [InlineData("horn, half of its grid", 5)]
    public void A_sound_beam_is_kept_and_estimated_as_well_as_by_kriging_and_as_expected(string name, int seed)
    {
        var (truth, pilots) = Scans.Sound.Single(kind => kind.Name == name).Draw(seed);
        var assessment = Assessment.WithRefined(pilots);
        double errorDb = ErrorDb(truth, assessment);

        Assert.Empty(assessment.Warnings);
        Assert.Equal(pilots, assessment.MendedPilots);
        Assert.InRange(errorDb, -60, ErrorDb(truth, Assessment.With(Estimators.Named("kriging"), pilots)) + 1);
        Assert.InRange(errorDb, -60, Db(assessment.Refined!.ExpectedNmse) + 4);
        Assert.InRange(Db(assessment.Refined.ExpectedNmse / assessment.HeldOutNmse!.Value), -4, 3);
    }

    [Fact]
    public void A_stack_is_saved_whole_and_has_its_plane_waves()
    {
        using var scratch = new Scratch();
        Pilot[] pilots = new BeamBench(3) { Side = 35, Step = 0.5 }.Scan();
        var assessment = Assessment.WithRefined(pilots);
        ChannelFile.Write(scratch["channel.json"], SavedChannel.From(assessment, new Measurements(pilots)));

        // It has near sources beside kriging's waves.
        Assert.IsNotType<Channel>(assessment.Estimate);
        Pilot[] estimated = Exact(assessment.Estimate, assessment.Regions);
        Assert.InRange(Nmse.OnPilots(estimated, ChannelFile.Read(scratch["channel.json"]).Estimate), 0, 1e-20);
        Assert.InRange(Db(Nmse.OnPilots(estimated, assessment.Channel)), -400, -35);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Glitches_and_dropouts_inside_a_beam_are_found_and_no_other_row(int seed)
    {
        var bench = new BeamBench(seed);
        Pilot[] sound = bench.Scan();
        int[] rows = Scans.InBeam(sound, 3, seed);
        var assessment =
            Assessment.WithRefined(Changed(Changed(sound, rows[..1], Scans.Wild), rows[1..], y => y / 100));

        Assert.Equal(rows, assessment.OutlierRows);
        Assert.InRange(ErrorDb(bench.Truth, assessment), -60, -26);
        Assert.InRange(Db(assessment.GivenNmse!.Value), -15, 0);
    }

    [Fact]
    public void Over_a_band_a_tight_spot_is_estimated_as_well_as_by_kriging_at_one_tone()
    {
        var bench = new BeamBench(1) { IsSpot = true, Side = 15, Step = 0.4 };
        Pilot[] AtTone(int tone) => (bench with { NoiseSeed = tone }).Scan();
        TonePilot[] pilots = [.. from tone in Enumerable.Range(-2, 5)
                                 from pilot in AtTone(tone)
                                 select new TonePilot(pilot.Tx, pilot.Rx, 28e9 + tone * 1e7, pilot.Value)];
        var assessment = BandAssessment.Of(pilots, 28e9);

        double errorDb = Db(Nmse.OnPilots(Exact(bench.Truth, assessment.Regions), assessment.Result.Estimate.At(28e9)));
        Assert.InRange(errorDb, -60, ErrorDb(bench.Truth, Assessment.With(Estimators.Named("kriging"), AtTone(0))) + 1);
        Assert.InRange(errorDb, -60, Db(assessment.Result.ExpectedNmse) + 4);
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(5, false)]
    [InlineData(6, true)]
    public void A_burst_of_bad_rows_across_the_peak_is_found(int count, bool isStale)
    {
        var bench = new BeamBench(2) { IsSpot = true, Side = 17, Step = 0.4 };
        Pilot[] sound = bench.Scan();
        int peak = 1 + Array.IndexOf(sound, sound.MaxBy(pilot => pilot.Value.Magnitude));
        int[] rows = [.. Enumerable.Range(peak - count / 2, count)];
        Pilot[] spoiled = Changed(sound, rows, value => isStale ? sound[rows[0] - 2].Value : value / 100);

        Assert.Equal(rows, Assessment.WithRefined(spoiled).OutlierRows);
    }

    [Fact]
    public void A_focus_as_tight_as_the_grid_is_not_flattened()
    {
        // Plane waves from a disc of directions, all in phase at a point of the grid.
        var focus = Channel.FromRays(Rays(2000, seed: 1).Rays().Where(ray => ray.Arrival.DistanceTo(default) < 0.9)
            .Select(ray => new Ray(default, ray.Arrival, 0.001)));
        PositionPair[] grid =
            [.. Layout.Upa(21 * 21, Region.Square(10)).Positions.Select(at => new PositionPair(default, at))];
        Pilot[] pilots = Scan(focus, grid, 50, seed: 1);

        double ofKriging = ErrorDb(focus, Assessment.With(Estimators.Named("kriging"), pilots));
        Assert.InRange(ErrorDb(focus, Assessment.WithRefined(pilots)), -60, ofKriging + 1);
    }

    [Fact]
    public void A_smooth_group_of_rows_is_signal_though_no_model_of_the_rest_has_it()
    {
        // A tight spot on top of three paths.
        Channel paths = Rays(3, seed: 1);
        IChannel withSpot = AnyChannels.From(pair =>
            paths.Responses([pair])[0] + 8 * Math.Exp(-Math.Pow(pair.Rx.DistanceTo(new(0.3, 0.1)) / 0.6, 2)));
        var assessment = Assessment.WithRefined(Scan(withSpot, Snake, 40, seed: 1));

        Assert.Empty(assessment.OutlierRows);
        Assert.InRange(ErrorDb(withSpot, assessment), -60, -20);
    }

    [Fact]
    public void Too_many_contradicted_rows_are_kept_and_named()
    {
        int[] rows = SomeRows(18, 121, seed: 2);
        var assessment = Assessment.WithRefined(Glitched(Scan(Rays(3, seed: 1), Snake, 40, seed: 1), rows, seed: 2));

        Assert.Empty(assessment.OutlierRows);
        Assert.False(assessment.IsSound);
        Assert.Contains($"they were kept: rows {rows[0]}, {rows[1]}", string.Join(' ', assessment.Warnings));
    }

    [Theory]
    [InlineData(0.1, 0, @"phase offset .* higher receive x lead the others by [56]\.\d degrees")]
    [InlineData(-0.2, 0, @"phase offset .* lag the others by 1[012]\.\d degrees")]
    [InlineData(0, 0.04, @"backlash.* 0\.0[34]\d wavelengths short of its mark in receive x")]
    public void A_difference_between_the_directions_is_measured_and_undone(
        double phase, double backlash, string words)
    {
        var bench = new BeamBench(3) { DirectionPhase = phase, Backlash = backlash };
        var assessment = Assessment.WithRefined(bench.Scan());

        Assert.Matches(words, Assert.Single(assessment.Warnings));
        Assert.InRange(ErrorDb(bench.Truth, assessment), -60, -31);
        Assert.InRange(Db(assessment.GivenNmse!.Value / assessment.Refined!.ExpectedNmse), -3, 3);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(300)]
    public void Krigings_error_at_a_left_out_place_is_that_of_a_fit_without_it(int places)
    {
        // Each place is measured twice. Few are solved through the pilots, and many through the waves.
        var regions = new RegionPair(Region.Fixed(), Region.Square(3));
        IReadOnlyList<PositionPair> plan = PilotPlan.Spread(places, regions);
        var data = new Observations(Scan(Rays(20, seed: 1), [.. plan, .. plan], 20, seed: 1), regions);
        var kriged = new KrigedWaves(data, KrigingKernel.Rich, noise: 0.01);
        Fold fold = CrossValidation.Folds(data).First();

        int[] place = fold.Places[0];
        KrigedWaves without = kriged.On(data.Without(place));
        Complex predicted = without.Waves.Responses(without.Gains(without.Data.Values()), [data.Pairs[place[0]]])[0];
        Assert.Equal(2, place.Length);
        AssertClose(data.Pilots[place[0]].Value - predicted, HeldOutErrors.Of(fold, kriged).First().Kriged, 1e-6);
    }
}
