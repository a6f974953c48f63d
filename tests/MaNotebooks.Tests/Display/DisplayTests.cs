using System.Text.Json.Nodes;

namespace MaNotebooks.Tests;

public class DisplayTests : WithScratch
{
    private const string Markup = "<img src=x onerror=alert(1)></script>";

    [Fact]
    public void Text_from_users_stays_text_in_reports_tables_and_charts()
    {
        var measured = new Measurements(Sound(RandomChannel.Draw(), PilotPlan.Spread(80, RegionPair.Letter)))
        {
            Sources = [Markup],
            Notes = [Markup]
        };
        string[] pages =
        [
            Report.ToHtml(Assessment.WithRefined(measured.Pilots), measured),
            Html.Table(Tables.From([Markup], (Markup, text => text))),
            JsonNode.Parse(ChartFile.ToJson(Charts.Lines(Markup, Markup, Markup, Series.Indexed(Markup, [1, 2]))))!["data"]![0]!["name"]!.ToString(),
        ];
        Assert.All(pages, page => Assert.DoesNotContain("<img src=x", page));
        Assert.All(pages, page => Assert.Contains("&lt;img src=x", page));
    }

    [Fact]
    public void Where_no_path_is_found_the_summary_names_no_position()
    {
        var noise = new Measurements(Sound(RandomChannel.Draw(), PilotPlan.Spread(80, RegionPair.Letter), snrDb: -60));
        var summary = Report.Summary(Assessment.WithRefined(noise.Pilots), noise).ToDictionary();
        Assert.Equal(("unknown", "unknown"), (summary["best receive position"], summary["gain there"]));
    }

    [Fact]
    public void Curves_differ_without_colour_and_log_axes_show_powers_of_ten()
    {
        JsonNode figure = JsonNode.Parse(ChartFile.ToJson(Charts.NmseVersusSnr(ResultsFile.Read(Project.At("data", "fig3.csv")))))!;
        Assert.Equal(5, figure["data"]!.AsArray().Select(trace => trace!["marker"]!["symbol"]!.ToString()).Distinct().Count());
        Assert.Equal(("log", "power"), (figure["layout"]!["yaxis"]!["type"]!.ToString(), figure["layout"]!["yaxis"]!["exponentformat"]!.ToString()));
    }

    [Fact]
    public void A_gain_map_is_square_and_has_x_across_and_y_up()
    {
        Channel channel = RandomChannel.Draw();
        JsonNode figure = JsonNode.Parse(ChartFile.ToJson(Charts.GainMaps("map", [new("", channel, default)])))!;
        Assert.Equal(Db(Placement.Gain(channel, new(default, new(2, -2)))), (double)figure["data"]![0]!["z"]![0]!.AsArray()[^1]!, 0.051);
        Assert.Equal("x", figure["layout"]!["yaxis"]!["scaleanchor"]!.ToString());
    }

    [SkippableFact]
    public async Task A_report_draws_its_charts_with_no_network()
    {
        Project.NeedBrowser();
        Project.Succeed("estimate", Project.At("data", "samples", "simulated-28ghz.csv"), "--carrier", "28GHz", "--out", Scratch.Folder);
        await using var browser = await Chromium.LaunchAsync();
        var (problems, charts) = await PageCheck.InspectAsync(browser, Scratch["report.html"], width: 390);
        Assert.Empty(problems);
        Assert.Equal(4, charts);
    }

    [SkippableFact]
    public void A_figure_exports_in_three_formats()
    {
        Project.NeedBrowser();
        ChartFile.Write(Scratch["figure.json"], Charts.Lines("A line", "x", "y", Series.Indexed("rising", [1, 2])));
        Project.Succeed("export", Scratch["figure.json"], "--out", Scratch.Folder);
        Assert.Equal("PNG"u8.ToArray(), File.ReadAllBytes(Scratch["figure.png"])[1..4]);
        Assert.Contains("A line", File.ReadAllText(Scratch["figure.svg"]));
        Assert.StartsWith("%PDF", File.ReadAllText(Scratch["figure.pdf"]), StringComparison.Ordinal);
    }

    [Fact]
    public void Export_says_so_when_there_is_no_browser()
    {
        ChartFile.Write(Scratch["figure.json"], Charts.SystemSchematic());
        var (exit, error) = Project.Dotnet(Scratch.Folder, variables: new() { [Chromium.Setting] = Scratch["none"] },
            Project.ToolPath, "export", Scratch["figure.json"], "--out", Scratch.Folder);
        Assert.Equal(1, exit);
        Assert.Contains("Chromium, Chrome or Edge", error);
    }
}
