using System.Text.Json.Nodes;

namespace MaNotebooks.Tests;

public class SketchTests
{
    [Fact]
    public void Arrows_lie_head_to_tail_and_the_sum_joins_their_ends()
    {
        JsonArray traces = Traces(Charts.Arrows("", 1, new Complex(0, 0.5)));
        Assert.Equal(["[0,1] [0,0.5]", "[0,1] [0,0]", "[1,1] [0,0.5]"], traces.Select(trace => $"{Numbers(trace!["x"])} {Numbers(trace["y"])}"));
    }

    [Fact]
    public void A_map_has_x_across_and_y_up_and_keeps_small_values()
    {
        var chart = Charts.Map("", Axis.Between("x", 0, 1), Axis.Between("y", 0, 2), "value", (x, y) => 1e-6 * (x + 10 * y));
        JsonArray rows = Traces(chart)[0]!["z"]!.AsArray();
        Assert.Equal(1e-6, (double)rows[0]!.AsArray()[^1]!, 1e-12);
        Assert.Equal(2e-5, (double)rows[^1]![0]!, 1e-12);
        Assert.Contains("needs a range", Assert.Throws<BadInputException>(() => Charts.Map("", "x", "y", "value", (x, _) => x)).Message);
    }

    [Fact]
    public void A_beam_pattern_reaches_the_grating_lobe_of_an_eight_by_eight_upa()
    {
        JsonNode map = Traces(Charts.BeamPatterns(Layout.Upa(64, RegionPair.Letter.Tx)))[0]!;
        int column = map["x"]!.AsArray().Index().MinBy(x => Math.Abs((double)x.Item! - 1.75)).Index;
        JsonArray rows = map["z"]!.AsArray();
        Assert.InRange((double)rows[rows.Count / 2]![column]!, -1, 0);
    }

    [Fact]
    public void A_scheme_keeps_its_colour_whatever_is_drawn_beside_it()
    {
        static string Colour(Plotly.NET.GenericChart chart, string name) =>
            Traces(chart).First(trace => trace!["name"]!.ToString() == name)!["marker"]!["color"]!.ToString();
        var points = ResultsFile.Read(Project.At("data", "fig3.csv"));
        string onFigure = Colour(Charts.NmseVersusSnr(points), "EM");
        Assert.Equal(onFigure, Colour(Charts.NmseVersusSnr(points.Where(point => point.Scheme == "em")), "EM"));
        Assert.Equal(onFigure, Colour(Charts.Lines("", "", "", Series.Indexed("EM", [1])), "EM"));
    }

    [Fact]
    public void An_error_axis_is_marked_in_decibels()
    {
        JsonNode axis = JsonNode.Parse(ChartFile.ToJson(Charts.NmseVersusSnr(ResultsFile.Read(Project.At("data", "fig3.csv")))))!["layout"]!["yaxis"]!;
        var ticks = axis["ticktext"]!.AsArray().Zip(axis["tickvals"]!.AsArray()).ToDictionary(tick => tick.First!.ToString(), tick => (double)tick.Second!);
        Assert.Equal((1, 0.01), (ticks["0"], ticks["−20"]));
    }

    [Fact]
    public void A_result_table_rounds_only_decibels_and_names_a_row_of_the_wrong_length()
    {
        var table = new ResultTable("count", "error (dB)", "share");
        table.Add(527, -14.849, 0.12345);
        Assert.Equal<object>([527, -14.8, 0.12345], table.ToDataFrame().Rows[0]);
        Assert.Contains("needs 3 values", Assert.Throws<BadInputException>(() => table.Add(1, 2)).Message);
    }

    [Theory]
    [InlineData(1, -1e-16, "1")]
    [InlineData(-1e-16, -1, "-j")]
    [InlineData(0, 0.5, "0.5j")]
    [InlineData(1.5, -0.5, "1.5 - 0.5j")]
    [InlineData(0.707, 0, null)]
    [InlineData(1e-6, 0, null)]
    [InlineData(double.NaN, 0, null)]
    public void Only_a_number_that_is_exact_is_written_short(double real, double imaginary, string? text) =>
        Assert.Equal(text, NumberText.Exact(new Complex(real, imaginary)));

    private static JsonArray Traces(Plotly.NET.GenericChart chart) => JsonNode.Parse(ChartFile.ToJson(chart))!["data"]!.AsArray();

    private static string Numbers(JsonNode? list) => $"[{string.Join(',', list!.AsArray().Select(value => Invariant($"{(double)value!}")))}]";
}
