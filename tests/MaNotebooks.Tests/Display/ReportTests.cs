using System.Text.Json.Nodes;
using static MaNotebooks.Tests.AnyChannels;

namespace MaNotebooks.Tests;

public sealed class ReportTests
{
    [Fact]
    public void A_range_is_given_in_the_unit_of_the_measurements()
    {
        // Three wavelengths of 10 mm.
        var measured = Measure(PointSource(1, 2, 2), snrDb: 40) with { Unit = LengthUnit.Millimetres, CarrierHz = 29.9792458e9 };
        var assessment = Assessment.WithRefined(measured.Pilots);
        var summary = Report.Summary(assessment, measured).ToDictionary();
        Assert.Equal(("1 ray", "30 mm"), (summary["paths"], summary["ranges from the receiver"]));
        Assert.DoesNotContain("ranges from the transmitter", summary.Keys);
        var table = Tables.Of(assessment.Refined!.Paths, measured.Unit, measured.CarrierHz);
        Assert.Equal(30, (double)table["arrival range (mm)"][0], 0.1);
        Assert.Contains("arrival range (mm)", Report.ToHtml(assessment, measured));
    }

    [Fact]
    public void The_waves_of_a_diffuse_part_are_not_listed_as_paths()
    {
        Channel diffuse = Rich(200, seed: 1);
        Measurements measured = Measure(Channel.FromRays([.. diffuse.Rays(), new(default, new(0.3, -0.4), 3)]));
        var assessment = Assessment.WithRefined(measured.Pilots);
        var summary = Report.Summary(assessment, measured).ToDictionary();
        Assert.Equal("1 ray", summary["paths"]);
        Assert.Matches(@"^paths (8|9)\d\.?\d?%, diffuse \d+\.?\d?%, noise 0\.?\d?%$", summary["shares of the power"]);

        string page = Report.ToHtml(assessment, measured);
        Assert.Contains("<h2>Where the estimate is unsure</h2>", page);
        Assert.Equal(1, page[page.LastIndexOf("<tbody>", StringComparison.Ordinal)..].Split("</tr>").Length - 1);
    }

    [Fact]
    public void Noise_alone_gets_no_position_and_no_map()
    {
        Measurements noise = Measure(From(_ => 0));
        string page = Report.ToHtml(Assessment.WithRefined(noise.Pilots), noise);
        Assert.Contains("Nothing was learned", page);
        Assert.DoesNotContain("Rebuilt gain", page);
        Assert.DoesNotContain("Where to put the antennas", page);
    }

    [Fact]
    public void A_mended_fault_is_told_without_casting_doubt()
    {
        Pilot[] pilots = [.. Measure(OnePath(default, new(0.3, 0.1)), snrDb: 40).Pilots];
        pilots[30] = pilots[30] with { Value = 9 };
        string page = Report.ToHtml(Assessment.WithRefined(pilots), new Measurements(pilots));
        Assert.Contains("found and mended", page);
        Assert.DoesNotContain("Do not trust", page);
    }

    [Fact]
    public void The_error_map_is_highest_where_nothing_was_measured()
    {
        Pilot[] leftHalf = [.. Measure(Rich(200, seed: 2), pilots: 140).Pilots.Where(pilot => pilot.Rx.X < 0)];
        var chart = Charts.ErrorMaps("unsure", RefinedEstimator.Estimate(leftHalf, ReceiverAlone), leftHalf, ReceiverAlone);
        JsonArray middleRow = JsonNode.Parse(ChartFile.ToJson(chart))!["data"]![0]!["z"]![24]!.AsArray();
        Assert.InRange((double)middleRow[12]!, -30, -15);
        Assert.InRange((double)middleRow[^1]!, -3, 3);
    }

    private static Measurements Measure(IChannel truth, double snrDb = 20, int pilots = 96) =>
        new(new SimulatedSounder(truth, snrDb, regions: ReceiverAlone).Measure(PilotPlan.Spread(pilots, ReceiverAlone)));
}
