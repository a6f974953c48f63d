using MaNotebooks.Estimation.Fitting;
using MaNotebooks.Estimation.Wideband;
using static MaNotebooks.Tests.Sweeps;

namespace MaNotebooks.Tests;

public class WidebandEstimatorTests
{
    private static readonly double[] Between = [27.113e9, 27.81e9, 28.377e9, 28.96e9];

    [Fact]
    public void Sixteen_moves_give_six_rays_to_32_decibels_in_the_mean_and_the_forecast_agrees()
    {
        var trials = Enumerable.Range(0, 12).Select(seed =>
        {
            WidebandChannel truth = Draw(6, seed);
            var result = WidebandEstimator.Estimate(Of(truth, PilotPlan.Random(16, RegionPair.Letter, seed)), CarrierHz, RegionPair.Letter);
            return (Nmse: OverBand.Nmse(truth, result.Estimate, Wide), result.ExpectedNmse);
        }).ToArray();
        Assert.InRange(Db(trials.Average(trial => trial.Nmse)), -40, -32);
        Assert.Equal(Db(trials.Average(trial => trial.Nmse)), Db(trials.Average(trial => trial.ExpectedNmse)), 2.0);
    }

    [Fact]
    public void Two_rays_at_one_delay_are_told_apart_by_their_angles()
    {
        var truth = WidebandChannel.FromRays(Draw(2, seed: 4).Rays.Select(ray => ray with { Gain = 0.7, DelaySeconds = 9e-9 }), CarrierHz);
        var result = WidebandEstimator.Estimate(Of(truth, PilotPlan.Spread(14, RegionPair.Letter)), CarrierHz);
        Assert.Equal("2 rays", result.Model);
        Assert.InRange(Db(OverBand.Nmse(truth, result.Estimate, Wide)), -60, -33);
    }

    [Fact]
    public void Order_scale_origin_and_carrier_change_nothing()
    {
        const double OtherHz = 27e9, Ratio = OtherHz / CarrierHz, Scale = 1e-160;
        TonePilot[] pilots = Of(Draw(3, seed: 2), PilotPlan.Spread(12, OneSide));
        Position Moved(Position at) => new Position(at.X + 40, at.Y - 7).Times(Ratio);
        TonePilot[] other = [.. pilots.Select(pilot => pilot with { Rx = Moved(pilot.Rx), Value = pilot.Value * Scale })];
        new Random(1).Shuffle(other);

        WidebandChannel plain = WidebandEstimator.Estimate(pilots, CarrierHz).Estimate, changed = WidebandEstimator.Estimate(other, OtherHz).Estimate;
        Assert.All(Between, hz => AssertClose(plain.Response(default, new(1, -1), hz), changed.Response(default, Moved(new(1, -1)), hz) / Scale, 1e-4));
    }

    [Fact]
    public void Uneven_tones_and_missing_rows_are_fitted_exactly()
    {
        WidebandChannel truth = Draw(3, seed: 3);
        double[] tones = [.. Enumerable.Range(0, 80).Select(i => 27e9 * Math.Pow(29 / 27.0, i / 79.0))];
        TonePilot[] pilots = [.. Of(Function(truth), PilotPlan.Spread(12, OneSide), tones, snrDb: 300).Where((_, row) => row % 7 != 0)];
        Assert.InRange(ErrorDb(Function(truth), WidebandEstimator.Estimate(pilots, CarrierHz).Estimate.At, OneSide, Between), -400, -90);
    }

    [Fact]
    public void A_near_source_gets_its_range()
    {
        var truth = WidebandChannel.FromRays(Draw(2, seed: 1).Rays.Select((ray, i) => ray with { ArrivalRange = i == 0 ? 20 : null }), CarrierHz);
        var result = WidebandEstimator.Estimate(Of(truth, PilotPlan.Spread(20, OneSide), snrDb: 30), CarrierHz, OneSide);
        Assert.Equal(20, result.Estimate.Rays[0].ArrivalRange!.Value, 1.0);
        Assert.Null(result.Estimate.Rays[1].ArrivalRange);
        Assert.InRange(Db(OverBand.Nmse(truth, result.Estimate, Wide, OneSide)), -70, -44);
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(70e-9, 65e-9)]
    public void Cables_and_the_antennas_response_are_learned_and_hold_between_the_tones(double cable, double? told)
    {
        WidebandChannel rays = RandomChannel.DrawWideband(CarrierHz, 4, seed: 5, longestDelaySeconds: 20e-9);
        Complex Truth(PositionPair pair, double hz) => (hz - CarrierHz) / 1e9 is var x
            ? rays.Response(pair.Tx, pair.Rx, hz) * Complex.FromPolarCoordinates(1 - 0.4 * x * x, Math.Sin(3 * x) * x - Math.Tau * hz * cable) : 0;
        var result = WidebandEstimator.Estimate(Of(Truth, PilotPlan.Spread(16, OneSide), Wide.FrequenciesHz), CarrierHz, OneSide, told);
        Assert.Equal("4 rays, and a response that they share", result.Model);
        Assert.InRange(ErrorDb(Truth, result.Estimate.At, OneSide, Between), -60, -30);
    }

    [Fact]
    public void Rays_that_plainly_straddle_the_period_are_kept_together()
    {
        var truth = WidebandChannel.FromRays(
            Draw(6, seed: 6).Rays.Select((ray, i) => ray with { DelaySeconds = (29 + i) * 1e-9 }), CarrierHz);
        var result = WidebandEstimator.Estimate(Of(truth, PilotPlan.Spread(16, OneSide)), CarrierHz, OneSide);
        Assert.InRange(Db(OverBand.Nmse(truth, result.Estimate, Wide, OneSide)), -60, -30);
        Assert.Equal(29e-9, result.PowerByDelay().MaxBy(sample => sample.Measured).DelaySeconds, 0.2e-9);
    }

    [Theory]
    [InlineData("rich", 0.5)]
    [InlineData("a phase of its own at each tone", -3)]
    [InlineData("another channel at each tone", 0.1)]
    public void A_sweep_that_rays_do_not_explain_is_no_worse_than_each_tone_alone(string kind, double mostOverAloneDb)
    {
        var regions = new RegionPair(Region.Fixed(), Region.Square(2));
        IReadOnlyList<double> tones = new Band(27.9e9, 28.1e9, 12).FrequenciesHz;
        WidebandChannel rich = Draw(150, seed: 1), few = Draw(3, seed: 1);
        Complex Truth(PositionPair pair, double hz) => kind switch
        {
            "rich" => Function(rich)(pair, hz),
            "another channel at each tone" => Function(Draw(2, (int)(hz / 1e5)))(pair, hz),
            _ => Function(few)(pair, hz) * Complex.FromPolarCoordinates(1, Math.Pow(hz / 1e7, 2)),
        };
        TonePilot[] pilots = Of(Truth, PilotPlan.Spread(45, regions), tones);
        WidebandChannel estimate = WidebandEstimator.Estimate(pilots, CarrierHz).Estimate;

        double ours = ErrorDb(Truth, estimate.At, regions, tones), alone = ErrorDb(Truth, hz => Alone(pilots, hz), regions, tones);
        Assert.InRange(ours - alone, -30, mostOverAloneDb);
        if (kind == "rich")
            Assert.InRange(ErrorDb(Truth, estimate.At, regions, [27.947e9, 28.001e9, 28.063e9]) - alone, -30, 1);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(200)]
    public void Among_many_places_the_tones_alone_lose_nothing_by_going_without_a_search(int rays)
    {
        var truth = Function(Draw(rays, seed: 1));
        IReadOnlyList<double> tones = new Band(27e9, 29e9, 9).FrequenciesHz;
        TonePilot[] pilots = Of(truth, PilotPlan.Spread(210, OneSide), tones);
        var data = new BandObservations(Recording.OverBand(pilots).Recording, CarrierHz, OneSide, earliestDelay: null);
        var nothing = PathFit<BandObservations>.Nothing(data);
        var model = new BandModel(nothing, ResidualModel.ToneByTone(data, [.. Enumerable.Range(0, data.Grid.Count)]));

        double[] ends = [tones[0], tones[^1]];
        double alone = ErrorDb(truth, hz => Alone(pilots, hz), OneSide, ends);
        Assert.Equal(alone, ErrorDb(truth, model.ToChannel().At, OneSide, ends), 0.5);
    }

    [Fact]
    public void Noise_teaches_nothing()
    {
        var result = WidebandEstimator.Estimate(Of((_, _) => 0, PilotPlan.Spread(16, RegionPair.Letter), Wide.FrequenciesHz), CarrierHz);
        Assert.Equal((false, "nothing above the noise"), (result.LearnedAnything, result.Model));
        Assert.Equal(Complex.Zero, result.Estimate.Response(default, default, CarrierHz));
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(1, 64)]
    [InlineData(2, 3)]
    [InlineData(7, 2)]
    public void Very_few_places_or_tones_give_an_answer_with_a_warning(int places, int tones)
    {
        TonePilot[] pilots = Of(Function(Draw(3, seed: 1)), PilotPlan.Spread(places, RegionPair.Letter), new Band(27e9, 29e9, tones).FrequenciesHz);
        var assessment = BandAssessment.Of(pilots, CarrierHz);
        Assert.False(assessment.IsSound);
        Assert.Contains("Channel estimate", new BandReport(assessment, new Measurements([])).ToHtml());
    }

    [Fact]
    public void Sweeps_that_cannot_be_used_are_refused_with_the_cause()
    {
        static string Refusal(IEnumerable<TonePilot> pilots) =>
            Assert.Throws<BadInputException>(() => WidebandEstimator.Estimate([.. pilots], CarrierHz)).Message;
        IReadOnlyList<PositionPair> plan = PilotPlan.Random(40, OneSide);
        Assert.Contains("one frequency", Refusal(Of((_, _) => 1, plan, [CarrierHz])));
        Assert.Contains("positive", Refusal(Of((_, _) => 1, plan, [0, CarrierHz])));
        Assert.Contains("zero", Refusal(Of((_, _) => 0, plan, [27e9, 29e9], double.PositiveInfinity)));
        Assert.Contains("share too few", Refusal(plan.Select((pair, i) => new TonePilot(pair.Tx, pair.Rx, CarrierHz + i * 1e6, 1))));
    }
}
