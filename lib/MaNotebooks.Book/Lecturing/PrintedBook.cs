using PuppeteerSharp;
using PuppeteerSharp.Media;

namespace MaNotebooks.Book.Lecturing;

/// <summary>The chapters and the reference pages as one PDF. print.js makes the pages, with Paged.js.</summary>
internal static class PrintedBook
{
    public const string FileName = "book.pdf";

    /// <param name="folder">Where the book has been written, with its pictures and fonts.</param>
    /// <param name="chapters">The notebooks, with their outputs.</param>
    /// <param name="book">What was written.</param>
    /// <param name="isWhole">Whether to add a cover, the contents, and the pages of the manual that those list.</param>
    /// <param name="tools">Has Paged.js.</param>
    /// <returns>A warning, if some text did not fit.</returns>
    public static async Task<string?> WriteAsync(
        string folder, IReadOnlyList<NotebookDocument> chapters, WrittenBook book, bool isWhole, LectureTools tools)
    {
        string BodyOf(BookPage page) => chapters.FirstOrDefault(chapter => chapter.Path == page.Source) is { } notebook
            ? ChapterPage.Of(StudentsEdition.WithSolutionsApart(notebook), book.Files, [], isLive: false).Body
            : page.Body;
        bool IsReference(BookPage page) => page.Kind == PageKind.Glossary || page.Part is not null;
        var pages = book.Pages;
        var isPrinted = pages.ToLookup(page => page.IsChapter || (isWhole && (IsReference(page) || page == pages[0])));
        var printed = isPrinted[true].Select(page => $"""
            <main data-file="{page.Address}" data-title="{Html.Escape(page.Title)}"
              data-part="{Html.Escape(page.Part ?? "")}">{BodyOf(page)}</main>
            """);
        string manual = string.Join(' ', isPrinted[false].Select(page => page.Address));
        string source = Path.Combine(folder, $".{FileName}.html");
        TextFile.Write(source, Html.Page(pages[0].Title, "<link rel=\"stylesheet\" href=\"assets/book.css\">",
            $"<div id=\"source\" data-manual=\"{manual}\">{string.Concat(printed)}</div>"));
        try
        {
            await using IBrowser browser = await Chromium.LaunchAsync();
            await using IPage page = await browser.NewPageAsync();
            page.DefaultTimeout = 0;
            await page.EmulateMediaTypeAsync(MediaType.Print);
            await page.GoToAsync(new Uri(source).AbsoluteUri);
            string[] scripts = [Html.Plotly, tools.PagedJs, Html.ChartParts + LectureTools.Own("print.js")];
            foreach (string script in scripts)
                await page.AddScriptTagAsync(new AddTagOptions { Content = script });

            // The work takes longer than the browser will wait to answer one question.
            await page.EvaluateFunctionAsync(
                "styles => { void Printing.start(styles); }", LectureTools.Own("print.css"));
            await page.WaitForExpressionAsync(
                "Printing.outcome !== undefined", new() { Timeout = 0, PollingInterval = 200 });
            if (await page.EvaluateExpressionAsync<string?>("Printing.failure") is { } failure)
                throw new InvalidOperationException($"{FileName} was not written. {failure}");

            var options =
                new PdfOptions { PreferCSSPageSize = true, PrintBackground = true, Tagged = true, Outline = true };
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
