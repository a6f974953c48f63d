using System.Globalization;

namespace MaNotebooks.Tests;

/// <summary>The folder that chapter 11 starts from, and the simulated bench that it came from.</summary>
public sealed class SampleScanTests : WithScratch
{
    private const double CarrierHz = 28e9;
    private static readonly string Sample = Project.At("data", "samples", "simulated-touchstone");

    [Fact]
    public void The_sample_folder_is_what_the_bench_measures_on_its_table()
    {
        var bench = new SimulatedBench(seed: 1);
        double mm = LengthUnit.Millimetres.PerWavelength(CarrierHz);
        foreach (TonePilot[] sweep in MeasurementFile.Open(Sample).Tones.Chunk(51))
        {
            bench.Ask(Invariant($"MOVE {sweep[0].Rx.X * mm:0.####},{sweep[0].Rx.Y * mm:0.####}"));
            Assert.Equal(["1", "1", "0"], [bench.Ask("BUSY?"), bench.Ask("BUSY?"), bench.Ask("BUSY?")]);
            foreach (TonePilot tone in sweep)
            {
                bench.Ask(Invariant($"FREQ {tone.FrequencyHz}"));
                AssertClose(Reading(bench), tone.Value, 3e-7);
            }
        }
    }

    [Fact]
    public void A_reading_taken_while_the_stage_moves_is_of_another_place()
    {
        SimulatedBench hasty = new(), patient = new();
        hasty.Ask("MOVE 30,21");
        patient.Ask("MOVE 10,7");
        patient.Ask("BUSY?");
        patient.Ask("BUSY?");
        AssertClose(Reading(patient), Reading(hasty), 2e-7);
    }

    [Theory]
    [InlineData("MOVE 41,0", "0 to 40")]
    [InlineData("MOVE 1,5,2,5", "does not know")]
    [InlineData("FREQ 28", "not '28'")]
    public void A_wrong_command_is_named(string command, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => new SimulatedBench().Ask(command)).Message);

    [Fact]
    public void The_drift_is_removed_at_one_tone_and_over_the_band()
    {
        string[][] flags = [["--frequency", "28GHz"], []];
        SavedChannel[] both = [.. flags.Select(more =>
        {
            Project.Succeed(["estimate", Sample, .. more, "--out", Scratch.Folder]);
            return ChannelFile.Read(Scratch["channel.json"]);
        })];
        Assert.All(both, saved => Assert.StartsWith("Mended: a phase drift of 0.6", Assert.Single(saved.Warnings)));
        Assert.Equal(7, both[1].Wideband!.Rays.Count);
        Assert.InRange(Db(Nmse.Between(both[1].Estimate, both[0].Estimate, both[0].Regions)), -60, -22);
    }

    private static Complex Reading(SimulatedBench bench)
    {
        double[] parts = [.. bench.Ask("S21?").Split(',').Select(part => double.Parse(part, CultureInfo.InvariantCulture))];
        return new(parts[0], parts[1]);
    }
}
