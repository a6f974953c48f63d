using System.Text.Json.Nodes;
using static MaNotebooks.Tests.Sweeps;

namespace MaNotebooks.Tests;

public sealed class WidebandFileTests : WithScratch
{
    private static readonly string VersionThree = Project.At("tests", "MaNotebooks.Tests", "Data", "channel-version-3.json");

    [Fact]
    public void Version_three_means_what_the_manual_says()
    {
        WidebandChannel channel = ChannelFile.Read(VersionThree).Wideband!;

        // At 2 GHz the ray lags a quarter turn by the move and a half by its delay, and the mode lags a half.
        AssertClose(2 * 3 * Complex.ImaginaryOne - 5, channel.Response(default, new(2, 1), 2e9), 1e-12);
        AssertClose(3, channel.Response(default, new(1, 1), 1e9), 1e-12);
    }

    [Theory]
    [InlineData("delay_s", "delay", "'band_rays'")]
    [InlineData("\"tones\":2", "\"tones\":1", "'band'")]
    [InlineData("[2000000000,2,0]", "[1000000000,2,0]", "'band_response'")]
    [InlineData("\"first_tone\":1", "\"first_tone\":2", "'first_tone'")]
    [InlineData("\"carrier_hz\": 1000000000", "\"carrier_hz\": null", "'carrier_hz'")]
    public void A_damaged_field_is_named(string find, string replacement, string cause)
    {
        string damaged = Scratch.Write("bad.json", File.ReadAllText(VersionThree).Replace(find, replacement));
        Assert.Contains(cause, Assert.Throws<InputFileException>(() => ChannelFile.Read(damaged)).Message);
    }

    [Fact]
    public void An_estimate_that_is_not_rays_loads_back_exactly_and_has_no_field_to_mislead_an_old_script()
    {
        var regions = new RegionPair(Region.Fixed(), Region.Square(1));
        var band = new Band(27.9e9, 28.1e9, 6);
        TonePilot[] pilots = Of((pair, hz) => Function(Draw(1, (int)(hz / 1e5)))(pair, hz), PilotPlan.Spread(20, regions), band.FrequenciesHz);
        WidebandChannel estimate = WidebandEstimator.Estimate(pilots, CarrierHz).Estimate;
        Assert.NotNull(estimate.Rest);
        ChannelFile.Write(Scratch["channel.json"], SavedChannel.OverBand(estimate, band, regions));

        WidebandChannel loaded = ChannelFile.Read(Scratch["channel.json"]).Wideband!;
        AssertClose(estimate.Response(default, new(0.3, 0.1), 28.03e9), loaded.Response(default, new(0.3, 0.1), 28.03e9), 1e-12);
        JsonObject fields = JsonNode.Parse(File.ReadAllText(Scratch["channel.json"]))!.AsObject();
        Assert.All(["departures", "prm_re", "near_links"], name => Assert.False(fields.ContainsKey(name)));
    }

    [Fact]
    public void The_tool_estimates_predicts_and_places_over_a_band()
    {
        WidebandChannel truth = Draw(3, seed: 2);
        string channel = Scratch["channel.json"];
        string sweeps = Save("sweeps.csv", Of(truth, PilotPlan.Spread(16, OneSide), snrDb: 40));
        Assert.Contains("model: 3 rays", Project.Succeed("estimate", sweeps, "--delay", "0ns", "--out", Scratch.Folder));
        Assert.All(["Delay profile", "Angle against delay", "How the files were read"],
            heading => Assert.Contains(heading, File.ReadAllText(Scratch["report.html"])));

        TonePilot[] wanted = [.. PilotPlan.Random(30, OneSide).Select((pair, i) => new TonePilot(pair.Tx, pair.Rx, 27e9 + i * 66e6, 0))];
        string answers = Scratch.Write("answers.csv", Project.Succeed("predict", channel, Save("wanted.csv", wanted)));
        Assert.All(wanted.Zip(MeasurementFile.Open(answers, new() { CarrierHz = CarrierHz }).Tones, (asked, answer) => (asked, answer)),
            row => AssertClose(truth.Response(row.asked.Tx, row.asked.Rx, row.asked.FrequencyHz), row.answer.Value, 0.01));

        string place = Scratch.Write("place.csv", "rx_x,rx_y\n1,-1\n");
        Complex Answer(params string[] flags) =>
            MeasurementFile.Read(Scratch.Write("one.csv", Project.Succeed(["predict", channel, place, .. flags]))).Pilots[0].Value;
        AssertClose(truth.Response(default, new(1, -1), CarrierHz), Answer(), 0.01);
        AssertClose(truth.Response(default, new(1, -1), 28.4e9), Answer("--frequency", "28.4GHz"), 0.01);
        Assert.Contains("outside the measured band", Project.Tool("predict", channel, place, "--frequency", "30GHz").Error);

        Pilot best = MeasurementFile.Read(Scratch.Write("best.csv", Project.Succeed("best", channel, "--snr", "20")), CarrierHz).Pilots[0];
        double highest = OverBand.Rates(truth, PilotPlan.Random(5000, ChannelFile.Read(channel).Regions), Wide, 20).Max();
        Assert.InRange(OverBand.Rate(truth, best.Pair, Wide, 20) - highest, -0.005, 0.05);

        Assert.Matches("^side,x,y\ntx,.*\nrx,.*\nrx,.*\n$", Project.Succeed("best", channel, "--antennas", "1,2", "--snr", "10"));
        Assert.Contains("--frequency", Project.Tool("estimate", sweeps, "--method", "strcs", "--out", Scratch.Folder).Error);
        Assert.Contains("40ns", Project.Tool("estimate", sweeps, "--delay", "40", "--out", Scratch.Folder).Error);
    }

    [Fact]
    public void The_bandwidth_command_prints_both_curves_whatever_the_threads()
    {
        string Table(string threads) => Project.Succeed("bandwidth", "--moves", "24", "--trials", "2", "--threads", threads);
        string table = Table("1");
        Assert.Equal(table, Table("2"));
        Assert.InRange(Db(ResultsFile.Read(Scratch.Write("table.csv", table)).Single(point => point.Scheme == "64 tones").Nmse), -45, -33);
    }

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void The_reference_sweep_is_predicted_to_32_decibels()
    {
        string truth = Project.Case("wideband", "six-rays-truth.csv");
        Project.Succeed("estimate", Project.Case("wideband", "six-rays-fit.csv"), "--out", Scratch.Folder);
        string predicted = Scratch.Write("predicted.csv", Project.Succeed("predict", Scratch["channel.json"], truth));
        var rows = MeasurementFile.Open(truth).Tones.Zip(MeasurementFile.Open(predicted).Tones).ToArray();
        double error = rows.Sum(row => Math.Pow((row.First.Value - row.Second.Value).Magnitude, 2));
        Assert.InRange(Db(error / rows.Sum(row => Math.Pow(row.First.Value.Magnitude, 2))), -60, -32);
    }

    private string Save(string name, TonePilot[] tones) => Scratch.Write(
        name, MeasurementFile.Format(new Measurements([]) { Tones = tones, CarrierHz = CarrierHz, Unit = LengthUnit.Millimetres }));
}
