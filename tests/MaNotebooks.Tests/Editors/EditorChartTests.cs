using System.Text.Json.Nodes;
using PuppeteerSharp;

namespace MaNotebooks.Tests;

public class EditorChartTests : WithScratch
{
    private static readonly string Figure =
        ChartFile.ToJson(Charts.Arrows("\"Two\" <paths> & their sum, λ", 1, Complex.ImaginaryOne));

    [Fact]
    public void The_figure_can_be_read_back()
    {
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(Figure), EditorChart.FigureIn(EditorChart.ToHtml(Figure))));
        Assert.Null(EditorChart.FigureIn("<table></table>"));
    }

    [SkippableTheory]
    [InlineData("", "/book/", "/book/bin/")]
    [InlineData("", "/book/mine/", "/book/bin/")]
    [InlineData("ipython_notebook", "/me/notebooks/notebooks/06.ipynb", "/me/files/notebooks/bin/")]
    [InlineData("jupyter-config-data", "/lab/workspaces/auto-a/tree/notebooks/mine/a.ipynb", "/files/notebooks/bin/")]
    public async Task The_live_chart_replaces_the_picture_with_no_network(string editorsElement, string address,
        string served)
    {
        Project.NeedBrowser();
        await using IBrowser browser = await Chromium.LaunchAsync();
        IPage page = await ShowAsync(browser, editorsElement, address, served);
        await page.WaitForFunctionAsync(
            "() => !document.querySelector('img') && document.querySelector('iframe').offsetHeight > 300");
        Assert.Equal(3,
            await page.EvaluateExpressionAsync<int>("frames[0].document.querySelectorAll('.scatterlayer .trace').length"));
    }

    [SkippableFact]
    public async Task Without_plotly_the_picture_stays()
    {
        Project.NeedBrowser();
        await using IBrowser browser = await Chromium.LaunchAsync();
        IPage page = await ShowAsync(browser, "", "/book/", served: "/nowhere/");
        await page.WaitForFunctionAsync("() => frames[0].document.querySelector('script[src]')");
        Assert.Equal(760, await page.EvaluateExpressionAsync<int>("document.querySelector('img').naturalWidth"));
        Assert.Equal(0, await page.EvaluateExpressionAsync<int>("document.querySelector('iframe').offsetHeight"));
    }

    // The test answers every request itself, as the editor's server would.
    private static async Task<IPage> ShowAsync(IBrowser browser, string editorsElement, string address, string served)
    {
        IPage page = await browser.NewPageAsync();
        await page.SetRequestInterceptionAsync(true);
        page.Request += async (_, asked) =>
        {
            string path = asked.Request.Url.Replace("http://localhost", "", StringComparison.Ordinal);
            string body =
                path == address ? $"<meta charset='utf-8'><p id='{editorsElement}'></p>{EditorChart.ToHtml(Figure)}"
                : path == served + Html.PlotlyFile ? Html.Plotly : "";
            var status = body == "" ? System.Net.HttpStatusCode.NotFound : System.Net.HttpStatusCode.OK;
            await asked.Request.RespondAsync(new ResponseData { Status = status, ContentType = "text/html", Body = body });
        };
        await page.GoToAsync($"http://localhost{address}");
        return page;
    }
}
