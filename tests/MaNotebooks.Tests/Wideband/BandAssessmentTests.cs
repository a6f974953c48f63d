using static MaNotebooks.Tests.Sweeps;

namespace MaNotebooks.Tests;

public class BandAssessmentTests
{
    private static readonly WidebandChannel Truth = Draw(3, seed: 2);
    private static readonly IReadOnlyList<PositionPair> Plan =
        Route.WithReturns(PilotPlan.Spread(20, OneSide), OneSide.Centre, 5);

    [Fact]
    public void Sound_sweeps_raise_no_warning() => Assert.All(Enumerable.Range(10, 6), seed =>
        Assert.Empty(BandAssessment.Of(new SimulatedBandSounder(Draw(3, seed), Wide, 20, seed).Measure(Plan), CarrierHz)
            .Warnings));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_drift_of_a_cable_or_of_an_oscillator_is_removed(bool growsWithFrequency)
    {
        var assessment = Assess(Plan, (sweep, pilot) =>
            pilot.Value * Complex.FromPolarCoordinates(1,
                2.0 * sweep / 24 * (growsWithFrequency ? pilot.FrequencyHz / CarrierHz : 1)));
        Assert.Contains("phase drift", Assert.Single(assessment.Warnings));
        Assert.Equal(2, assessment.PhaseDrift[^1], 0.02);
        Assert.InRange(ErrorDb(assessment), -70, -40);
    }

    [Fact]
    public void A_drift_with_no_returns_is_named() => Assert.Contains(
        Assess(PilotPlan.Spread(40, OneSide),
            (sweep, pilot) => pilot.Value * Complex.FromPolarCoordinates(1, sweep / 200.0)).Warnings,
        warning => warning.Contains("drift", StringComparison.Ordinal));

    [Theory]
    [InlineData(0)]
    [InlineData(0.4)]
    [InlineData(30)]
    public void A_sweep_that_went_wrong_is_left_out_and_named(double factor)
    {
        var assessment = Assess(Plan, (sweep, pilot) => sweep == 3 ? pilot.Value * factor : pilot.Value);
        Assert.Equal([4], assessment.OutlierSweeps);
        Assert.Contains("rows 193 to 256", Assert.Single(assessment.Warnings));
        Assert.InRange(ErrorDb(assessment), -70, -45);
    }

    [Fact]
    public void Rays_at_the_end_of_the_period_bring_a_warning_unless_the_delays_start_is_given()
    {
        var late = WidebandChannel.FromRays(
            Truth.Rays.Select((ray, i) => ray with { DelaySeconds = (30 - 5 * i) * 1e-9 }), CarrierHz);
        Assert.Contains("--delay", Assert.Single(BandAssessment.Of(Of(late, Plan), CarrierHz).Warnings));
        Assert.Empty(BandAssessment.Of(Of(late, Plan), CarrierHz, earliestDelaySeconds: 15e-9).Warnings);
    }

    [Fact]
    public void Leakage_is_named_and_is_removed_when_asked()
    {
        static Complex Leak(TonePilot pilot) => Complex.FromPolarCoordinates(0.4, -Math.Tau * pilot.FrequencyHz * 2e-9);
        TonePilot[] leaky =
            [.. Of(Truth, Plan, snrDb: 30).Select(pilot => pilot with { Value = pilot.Value + Leak(pilot) })];
        Assert.Contains("--remove-leakage", Assert.Single(BandAssessment.Of(leaky, CarrierHz).Warnings));

        var without = BandAssessment.With(new RefinedMethod(), leaky, CarrierHz, null, new() { RemoveLeakage = true });
        Assert.Contains("leakage was removed", Assert.Single(without.Warnings));
        Assert.InRange(ErrorDb(without), -70, -45);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(false)]
    [InlineData(true)]
    public void Backlash_is_measured_and_undone(bool onGrid)
    {
        PositionPair[] route = onGrid ? Bench.Snake : Bench.Irregular(60, OneSide, seed: 1);
        Pilot[] AtTone(double hz, int tone) =>
            Bench.ScanWithBacklash(Truth.At(hz), route, shortBy: 0.04, snrDb: 30, seed: tone);
        TonePilot[] pilots = [.. Wide.FrequenciesHz.SelectMany((hz, tone) => AtTone(hz, tone)
            .Select(at => new TonePilot(at.Tx, at.Rx, hz, at.Value)))];
        var assessment = BandAssessment.Of(pilots, CarrierHz);
        Assert.Matches(@"backlash.* 0\.0(39|40|41) wavelengths short of its mark in receive x",
            Assert.Single(assessment.Warnings));
        Assert.InRange(ErrorDb(assessment), -70, -45);
    }

    [Theory]
    [InlineData("radians")]
    [InlineData("no phase")]
    [InlineData("no real path")]
    [InlineData("same at every position")]
    public void The_checks_of_one_tone_run_over_a_band(string warning)
    {
        TonePilot Spoiled(TonePilot pilot) => warning switch
        {
            "radians" => pilot with
            {
                Value = Complex.FromPolarCoordinates(pilot.Value.Magnitude,
                double.DegreesToRadians(pilot.Value.Phase))
            },
            "no phase" => pilot with { Value = pilot.Value.Magnitude },
            "no real path" => pilot with { Rx = pilot.Rx.Times(0.6) },
            _ => pilot with { Value = Truth.Response(default, default, pilot.FrequencyHz) },
        };
        var twoRays = WidebandChannel.FromRays(
            [new DelayedRay(default, new(0.5, 0.6), 1, 9e-9), new(default, new(0, -0.1), 0.3, 4e-9)], CarrierHz);
        var assessment =
            BandAssessment.Of([.. Of(twoRays, PilotPlan.Spread(14, OneSide), snrDb: 30).Select(Spoiled)], CarrierHz);
        Assert.Contains(assessment.Warnings, text => text.Contains(warning, StringComparison.Ordinal));
    }

    private static double ErrorDb(BandAssessment assessment) =>
        Db(OverBand.Nmse(Truth, assessment.Result.Estimate, Wide, OneSide));

    private static BandAssessment Assess(IReadOnlyList<PositionPair> plan, Func<int, TonePilot, Complex> faulty) =>
        BandAssessment.Of(
        [.. Of(Truth, plan, snrDb: 30).Select((pilot, row) => pilot with { Value = faulty(row / Wide.Tones, pilot) })],
        CarrierHz);
}
