using System.Globalization;
using System.Xml.Linq;
using PuppeteerSharp;

namespace MaNotebooks.Tests;

public class ChartPictureTests
{
    [Fact]
    public void Every_stored_chart_has_a_picture_with_its_title()
    {
        var outputs =
            Project.Chapters.SelectMany(path => NotebookDocument.Read(path).Cells).SelectMany(cell => cell.Outputs);
        Field[] figures = [.. outputs.Select(output => new Field(CellOutput.Chart(output))).Where(figure => figure.Exists)];
        Assert.NotEmpty(figures);
        Assert.All(figures, figure =>
        {
            string picture = ChartPicture.Of(figure.Node!.ToJsonString());
            Assert.StartsWith(Svg.PlainText(figure["layout"].Title), XDocument.Parse(picture).Root!.Value);
            Assert.DoesNotContain("no still picture", picture);
            Assert.DoesNotMatch("['( ]-?(NaN|Infinity)", picture);
        });
    }

    [Fact]
    public void Points_fall_on_their_ticks_and_a_gap_breaks_the_line()
    {
        string picture = ChartPicture.Of("""
            { "data": [{ "type": "scatter", "mode": "lines", "x": [0, 5, 7, 10], "y": [1, 10, "NaN", 100], "line": { "color": "red" } }],
              "layout": { "height": 294, "xaxis": { "range": [0, 10] }, "yaxis": { "type": "log", "range": [0, 2] } } }
            """);

        // The plot runs from 70 to 740 across, and from 244 up to 44.
        Assert.Contains("d='M70 244L405 144M740 44' stroke='red'", picture);
        Assert.Contains("d='M65 144L70 144'", picture);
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
        XElement map = XDocument.Parse(picture).Descendants().First(element => element.Name.LocalName == "image");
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
}
