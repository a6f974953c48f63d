using System.Text;
using System.Text.Json.Nodes;
using PuppeteerSharp;

namespace MaNotebooks.Book.Images;

/// <summary>Draws charts to PNG, SVG and PDF in one headless browser.</summary>
internal sealed class ChartImages(IBrowser browser, IPage page) : IAsyncDisposable
{
    private const int Width = 760;

    public static async Task<ChartImages> StartAsync()
    {
        IBrowser browser = await Chromium.LaunchAsync();
        IPage page = await browser.NewPageAsync();
        await page.AddScriptTagAsync(new AddTagOptions { Content = Html.Plotly });
        return new ChartImages(browser, page);
    }

    public async Task<byte[]> RenderAsync(JsonNode figure, string format, int scale)
    {
        int height = (int)(figure["layout"]?["height"]?.GetValue<double>() ?? 450);
        string url = await page.EvaluateFunctionAsync<string>(
            "(json, format, width, height, scale) => Plotly.toImage(JSON.parse(json), { format, width, height, scale })",
            figure.ToJsonString(), format == "png" ? "png" : "svg", Width, height, format == "png" ? scale : 1);
        string data = url[(url.IndexOf(',', StringComparison.Ordinal) + 1)..];
        if (format != "pdf")
            return format == "png" ? Convert.FromBase64String(data) : Encoding.UTF8.GetBytes(Uri.UnescapeDataString(data));

        await using IPage sheet = await browser.NewPageAsync();
        await sheet.SetContentAsync($"<style>body {{ margin: 0 }} svg {{ display: block }}</style>{Uri.UnescapeDataString(data)}");
        return await sheet.PdfDataAsync(new PdfOptions { Width = Invariant($"{Width}px"), Height = Invariant($"{height + 1}px"), PrintBackground = true, PageRanges = "1" });
    }

    public ValueTask DisposeAsync() => browser.DisposeAsync();
}
