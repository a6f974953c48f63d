using System.Globalization;
using System.Xml.Linq;
using MaNotebooks.Display.Figures.Live;
using Plotly.NET.CSharp;
using PuppeteerSharp;

namespace MaNotebooks.Tests;

public class ChartPictureTests
{
    [Fact]
    public void Every_stored_chart_has_a_picture_with_its_title()
    {
        Assert.NotEmpty(FigureTests.StoredCharts);
        Assert.All(FigureTests.StoredCharts, chart =>
        {
            string picture = ChartPicture.Of(chart);
            string[] texts = Texts(picture);
            Assert.StartsWith(PlotlyReader.TitleOf(chart), texts[0]);
            Assert.All(PlotlyReader.Read(chart)!.Legend, curve => Assert.Contains(curve.Name, texts));
            Assert.DoesNotContain("no still picture", picture);
            Assert.DoesNotMatch("[\"( ]-?(NaN|Infinity)", picture);

            // OxyPlot draws a failure of its own into the picture.
            Assert.DoesNotContain("OxyPlot exception", picture);
        });
    }

    [Fact]
    public void Points_fall_on_their_ticks_and_a_gap_breaks_the_line()
    {
        string picture = ChartPicture.Of("""
            { "data": [{ "type": "scatter", "mode": "lines", "line": { "color": "red" },
                         "x": [0, 5, 7, 7.5, 10], "y": [1, 10, "NaN", 100, 100] }],
              "layout": { "height": 296, "xaxis": { "range": [0, 10] }, "yaxis": { "type": "log", "range": [0, 2] } } }
            """);

        // The plot runs from 80 to 744 across, and from 244 up to 44.
        Assert.Equal(["80 244 412 144", "578 44 744 44"], Points(picture, "polyline", stroke: "#ff0000"));
        Assert.Contains("80 144 75 144", Points(picture, "polyline", ChartStyle.Ink));
        Assert.Contains("412 244 412 249", Points(picture, "polyline", ChartStyle.Ink));
        Assert.Equal(144, Number(Text(picture, "10", anchor: "end"), "y"), tolerance: 6);
        Assert.Equal(412, Number(Text(picture, "5", anchor: "middle"), "x"));
    }

    [Fact]
    public void An_error_bar_has_two_lengths_and_one_that_reaches_zero_runs_off_a_logarithmic_axis()
    {
        string picture = ChartPicture.Of("""
            { "data": [{ "type": "scatter", "mode": "markers", "marker": { "color": "rgba(0, 0, 255, 1.0)" },
                         "x": [2.5, 5], "y": [10, 10], "error_y": { "array": [90, 0], "arrayminus": [9, 10] } }],
              "layout": { "height": 296, "xaxis": { "range": [0, 10] }, "yaxis": { "type": "log", "range": [0, 2] } } }
            """);
        Assert.Equal(["246 244 246 44", "412 344 412 144"], Points(picture, "polyline", stroke: "#0000ff"));
    }

    [Fact]
    public void A_gain_map_is_square_and_its_mark_is_drawn_on_it()
    {
        var panel = new GainPanel("", RandomChannel.Draw(), new(default, new(1, 0))) { Mark = "here" };
        string picture = ChartPicture.Of(ChartFile.ToJson(Charts.GainMaps("", [panel])));
        XElement area = Elements(picture, "image").First().Parent!;
        var (left, width) = (Number(area, "x"), Number(area, "width"));
        Assert.Equal(width, Number(area, "height"), tolerance: 0.1);

        // The second star is the legend's. A star starts at its tip.
        string[] stars = Points(picture, "polygon", stroke: "#000000");
        Assert.Equal(2, stars.Length);
        Assert.Equal(left + 0.75 * width, double.Parse(stars[0].Split(' ')[0], CultureInfo.InvariantCulture), 0.2);
    }

    [Fact]
    public void Long_numbers_leave_the_title_of_their_axis_on_the_page()
    {
        var chart = Charts.Lines("", "across", "up", Series.Indexed("", [-1.234e-7, -1.239e-7]));
        Assert.InRange(Number(Text(ChartPicture.Of(ChartFile.ToJson(chart)), "up", anchor: "middle"), "x"), 0, 20);
    }

    [Fact]
    public void A_title_cannot_add_markup_and_the_readers_culture_changes_nothing()
    {
        string figure = ChartFile.ToJson(Charts.Arrows("<script>a & b</script>", new Complex(0.3, 0.7)));
        string picture = ChartPicture.Of(figure);
        Assert.StartsWith("<script>a & b</script>", XDocument.Parse(picture).Root!.Value);

        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };
        string withCommas = ChartPicture.Of(figure);
        CultureInfo.CurrentCulture = before;
        Assert.Equal(picture, withCommas);
    }

    [Fact]
    public void No_name_is_taken_for_Plotlys_markup_or_for_OxyPlots()
    {
        const string Name = "<b>h_{1}^{2}</b><br>&amp;";
        Axis axis = Axis.Between(Name, 0, 1);
        Plotly.NET.GenericChart[] charts =
        [
            Charts.Lines(Name, Name, Name, Series.Indexed(Name, [1, 2])),
            Charts.Map(Name, axis, axis, Name, (x, _) => x),
        ];
        Assert.All(charts, chart =>
            Assert.Equal(4, Texts(ChartPicture.Of(ChartFile.ToJson(chart))).Count(text => text == Name)));
    }

    [Fact]
    public void A_slider_shows_its_first_step_and_says_which()
    {
        var chart = Charts.Slider("k", [3, 4], k => Charts.Lines("Steps", "", "", Series.Indexed($"step {k}", [k])));
        string[] texts = Texts(ChartPicture.Of(ChartFile.ToJson(chart)));
        Assert.Equal("Steps (k: 3)", texts[0]);
        Assert.Equal(["step 3"], texts.Where(text => text.StartsWith("step", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_chart_that_was_restyled_in_place_is_drawn_as_it_is_now()
    {
        var chart = Charts.Lines("", "", "", Series.Indexed("before", [1, 2]));
        Assert.Contains("before", Texts(ChartPicture.Of(ChartFile.ToJson(chart))));
        chart.WithTraceInfo(Name: "after");
        string[] texts = Texts(ChartPicture.Of(ChartFile.ToJson(chart)));
        Assert.Contains("after", texts);
        Assert.DoesNotContain("before", texts);
    }

    [Fact]
    public void A_readers_own_line_has_a_picture()
    {
        var green = Plotly.NET.Color.fromKeyword(Plotly.NET.ColorKeyword.Green);
        var chart = Chart.Line<int, int, string>(x: [1, 2, 3], y: [2, 5, 3], Name: "mine", LineColor: green);
        string picture = ChartPicture.Of(ChartFile.ToJson(chart));
        Assert.Contains("mine", Texts(picture));
        Assert.Equal(6, Points(picture, "polyline", stroke: "#008000")[0].Split(' ').Length);
    }

    [Theory]
    [InlineData("""{ "data": [{ "type": "bar", "x": [1], "y": [2] }] }""")]
    [InlineData("""{ "data": [{ "type": "scatter", "x": ["upa"], "y": [2] }] }""")]
    public void Another_kind_of_chart_says_that_it_has_none(string figure) =>
        Assert.Contains("no still picture", ChartPicture.Of(figure));

    [SkippableFact]
    public async Task A_browser_sees_a_maps_highest_value_in_the_right_corner()
    {
        Project.NeedBrowser();
        Axis unit = new("") { Range = (0, 1) };
        string picture = ChartPicture.Of(ChartFile.ToJson(Charts.Map("", unit, unit, "", (x, y) => x * y)));
        XElement map = Elements(picture, "image").First();
        await using IBrowser browser = await Chromium.LaunchAsync();
        IPage page = await browser.NewPageAsync();
        string[] corners = await page.EvaluateFunctionAsync<string[]>("""
            async url => {
              const image = Object.assign(new Image(), { src: url });
              await image.decode();
              const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
              canvas.drawImage(image, 0, 0);
              return [0, image.width - 1].map(x => canvas.getImageData(x, 0, 1, 1).data.join());
            }
            """, map.Attribute("href")!.Value);
        Assert.Equal(["68,1,84,255", "253,231,37,255"], corners);
    }

    private static IEnumerable<XElement> Elements(string picture, string name) =>
        XDocument.Parse(picture).Descendants().Where(element => element.Name.LocalName == name);

    private static string[] Texts(string picture) => [.. Elements(picture, "text").Select(text => text.Value)];

    private static XElement Text(string picture, string text, string anchor) =>
        Elements(picture, "text").Single(element => element.Value == text && Style(element, "text-anchor") == anchor);

    private static string[] Points(string picture, string shape, string stroke) =>
    [
        .. Elements(picture, shape).Where(element => Style(element, "stroke") == stroke)
            .Select(element => element.Attribute("points")!.Value),
    ];

    private static string? Style(XElement element, string name) => element.Parent!.Attribute(name)?.Value;

    private static double Number(XElement element, string name) => (double)element.Attribute(name)!;
}
