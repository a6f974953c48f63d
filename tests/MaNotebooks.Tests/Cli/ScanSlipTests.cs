using MaNotebooks.Diagnosis;
using static MaNotebooks.Tests.Bench;

namespace MaNotebooks.Tests;

/// <summary>A noisy scan far from the origin, with one slip of a logger or a typist.</summary>
[Trait("Speed", "Slow")]
public class ScanSlipTests : WithScratch
{
    private const string Header = "rx_x,rx_y,freq_hz,re,im";
    private static readonly WidebandChannel Truth = Sweeps.Draw(3, seed: 2);

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void A_copied_row_changes_nothing_but_the_warnings(int tones)
    {
        string[] rows = Rows(tones);
        SavedChannel clean = Estimate(rows);
        string[][] slips =
            [[.. rows, .. rows], [.. rows.SelectMany(row => new[] { row, row, row })],
                [.. rows, .. rows[..(3 * tones)]]];

        Assert.Empty(clean.Warnings);
        Assert.All(slips.Select(Estimate), saved =>
        {
            Assert.StartsWith("Mended: copied rows were counted once, at lines", Assert.Single(saved.Warnings));
            AssertSame(clean, saved);
        });
    }

    [Fact]
    public void The_estimator_alone_also_counts_a_copy_once()
    {
        Pilot[] pilots = Scan(Rays(4, seed: 1), Irregular(100, Stage, seed: 1), 12, seed: 1);
        Assert.Equal(RefinedEstimator.Estimate(pilots).Paths, RefinedEstimator.Estimate([.. pilots, .. pilots]).Paths);
    }

    [Theory]
    [InlineData(1, "0,0,28e9,0.3,0.9", "position")]
    [InlineData(1, "53,40.5,28e9,0.3,0.9", "position")]
    [InlineData(8, "40.5,4,27e9,0.3,0.9", "position")]
    [InlineData(1, "40.5,40.5,2.8e9,0.3,0.9", "frequency")]
    [InlineData(8, "40.5,40.5,282e9,0.3,0.9", "frequency")]
    public void A_stray_row_is_named_and_moves_neither_the_region_nor_the_carrier(int tones, string stray, string what)
    {
        string[] rows = Rows(tones);
        SavedChannel clean = Estimate(rows), saved = Estimate([.. rows[..16], stray, .. rows[16..]]);

        Assert.Matches($"^Mended: a {what} .* line 18 of", Assert.Single(saved.Warnings));
        AssertSame(clean, saved);
    }

    [Fact]
    public void Returns_to_a_distant_reference_show_a_drift_and_stay_out_of_the_region()
    {
        PositionPair[] plan = [.. WithReturns(Snake).Select((pair, i) => i % 12 == 0 ? pair.Moved(2, 20) : pair)];
        var assessment = Assessment.WithRefined(Drifted(Scan(Rays(3, seed: 1), plan, 40, seed: 1), time => time));

        Assert.Equal(1, assessment.PhaseDrift[^1], 0.05);
        Assert.Equal(Stage, assessment.Regions);
    }

    [Fact]
    public void Conjugate_reads_the_opposite_sign_of_phase_and_predicts_in_it()
    {
        string[] rows = Rows(8), opposite = Rows(8, sign: -1);
        SavedChannel clean = Estimate(rows);
        Project.Succeed("estimate", Write(opposite), "--conjugate", "--out", Scratch.Folder);
        AssertSame(clean, ChannelFile.Read(Scratch["channel.json"]));

        string table = Project.Succeed("predict", Scratch["channel.json"], Write(opposite), "--conjugate");
        var given = MeasurementFile.Open(Scratch["scan.csv"]).Tones;
        var predicted = MeasurementFile.Open(Scratch.Write("predicted.csv", table)).Tones;
        Assert.InRange(given.Zip(predicted, (a, b) => (a.Value - b.Value).Power()).Average(), 0, 0.1);
    }

    [SkippableTheory]
    [InlineData("each-reading-thrice.csv", "copied rows")]
    [InlineData("pasted-twice-band.csv", "copied rows")]
    [InlineData("mistyped-position.csv", "line 52")]
    [InlineData("home-row.csv", "line 2 ")]
    [InlineData("mistyped-frequency.csv", "line 102")]
    [InlineData("stuck-stage-band.csv", "same at every position")]
    public void The_reference_slips_are_named(string name, string words)
    {
        Project.Succeed("estimate", Project.Case("slips", name), "--out", Scratch.Folder);
        SavedChannel saved = ChannelFile.Read(Scratch["channel.json"]);
        Assert.Contains(words, Assert.Single(saved.Warnings));
        Assert.Equal(28e9, saved.CarrierHz);
        Assert.InRange(saved.Regions.Rx.Width, 3, 4);
    }

    [Fact]
    public void Long_work_says_what_it_is_doing()
    {
        using var told = new Listener();
        using var heartbeat = new Heartbeat(told, TimeSpan.FromMilliseconds(1));
        var options = new AssessmentOptions { Progress = heartbeat.Report };
        Assessment.With(Estimators.Default, Scan(Rays(1, seed: 1), Snake, 30, seed: 1), options);
        Assert.True(told.SawLastStage.Wait(TimeSpan.FromMinutes(1)));
    }

    private static void AssertSame(SavedChannel clean, SavedChannel saved)
    {
        Assert.Equal((clean.Regions, clean.CarrierHz, clean.ExpectedNmse),
            (saved.Regions, saved.CarrierHz, saved.ExpectedNmse));
        PositionPair[] pairs = [.. PilotPlan.Random(10, clean.Regions)];
        Assert.Equal(clean.Estimate.Responses(pairs), saved.Estimate.Responses(pairs));
    }

    private static string[] Rows(int tones, int sign = 1)
    {
        IEnumerable<double> band = tones == 1 ? [28e9] : new Band(27e9, 29e9, tones).FrequenciesHz;
        var quick =
            WidebandChannel.FromRays(Truth.Rays.Select(ray => ray with { DelaySeconds = ray.DelaySeconds / 20 }), 28e9);
        TonePilot[] pilots =
            Sweeps.Of(Sweeps.Function(quick), PilotPlan.Spread(tones == 1 ? 100 : 30, Stage), band, 12);
        return [.. pilots.Select(row =>
            Invariant(
                $"{row.Rx.X + 40},{row.Rx.Y + 40},{row.FrequencyHz},{row.Value.Real},{sign * row.Value.Imaginary}"))];
    }

    private string Write(string[] rows) => Scratch.Write("scan.csv", string.Join('\n', [Header, .. rows]));

    private SavedChannel Estimate(string[] rows)
    {
        Project.Succeed("estimate", Write(rows), "--out", Scratch.Folder);
        return ChannelFile.Read(Scratch["channel.json"]);
    }

    private sealed class Listener : StringWriter
    {
        public ManualResetEventSlim SawLastStage { get; } = new();

        public override void WriteLine(string? value)
        {
            if (value?.Contains("s: finding the best position", StringComparison.Ordinal) == true)
                SawLastStage.Set();
        }
    }
}
