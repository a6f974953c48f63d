using PuppeteerSharp;
using PuppeteerSharp.Media;

namespace MaNotebooks.Book.Lecturing;

/// <summary>The chapters and the reference pages as one PDF. print.js makes the pages, with Paged.js.</summary>
internal static class PrintedBook
{
    public const string FileName = "book.pdf";

    /// <summary>The book's own folder must be written already, for its pictures and fonts.</summary>
    /// <returns>A warning, if some text did not fit.</returns>
    public static async Task<string?> WriteAsync(string folder, IReadOnlyList<BookPage> pages, LectureTools tools)
    {
        var printed = pages.Where(page => page.Kind != PageKind.Manual || page.Part is not null || page.File == BookFiles.Front)
            .Select(page => $"<main data-file=\"{page.Address}\" data-title=\"{Html.Escape(page.Title)}\" "
                + $"data-part=\"{Html.Escape(page.Part ?? "")}\">{page.Body}</main>");
        string source = Path.Combine(folder, $".{FileName}.html");
        TextFile.Write(source, Html.Page(pages[0].Title, "<link rel=\"stylesheet\" href=\"assets/book.css\">",
            $"<div id=\"source\">{string.Join('\n', printed)}</div>"));
        try
        {
            await using IBrowser browser = await Chromium.LaunchAsync();
            await using IPage page = await browser.NewPageAsync();
            page.DefaultTimeout = 0;
            await page.EmulateMediaTypeAsync(MediaType.Print);
            await page.GoToAsync(new Uri(source).AbsoluteUri);
            foreach (string script in (string[])[Html.Plotly, tools.PagedJs, Html.ChartParts + LectureTools.Own("print.js")])
                await page.AddScriptTagAsync(new AddTagOptions { Content = script });

            // The work takes longer than the browser will wait to answer one question.
            await page.EvaluateFunctionAsync("styles => { void Printing.start(styles); }", LectureTools.Own("print.css"));
            await page.WaitForExpressionAsync("Printing.outcome !== undefined", new() { Timeout = 0, PollingInterval = 200 });
            if (await page.EvaluateExpressionAsync<string?>("Printing.failure") is { } failure)
                throw new InvalidOperationException($"{FileName} was not written. {failure}");

            var options = new PdfOptions { PreferCSSPageSize = true, PrintBackground = true, Tagged = true, Outline = true };
            TextFile.Write(Path.Combine(folder, FileName), await page.PdfDataAsync(options));
            return await page.EvaluateExpressionAsync<string>("Printing.outcome") is { Length: > 0 } warning
                ? $"{FileName}: {warning}" : null;
        }
        finally
        {
            File.Delete(source);
        }
    }
}
