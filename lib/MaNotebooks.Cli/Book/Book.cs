namespace MaNotebooks.Cli;

/// <summary>The HTML book: a page for each notebook and each manual page, with everything it needs in one folder.</summary>
internal static class Book
{
    /// <returns>Warnings about missing files, and equations that could not be typeset.</returns>
    public static IReadOnlyList<string> Write(string folder, IReadOnlyList<NotebookDocument> notebooks, Workbook? workbook)
    {
        Contents contents = workbook?.Contents ?? new Contents(Path.GetFullPath(Contents.FileName), "", []);
        string[] docs = workbook?.Docs ?? [];
        var files = new BookFiles(contents.Path, [.. notebooks.Select(notebook => notebook.Path), .. docs]);

        var chapters = notebooks.Select(notebook => ChapterPage.Of(notebook, files));
        var manual = docs.Select(doc => ManualPage(doc, files));
        BookPage[] pages = [.. chapters.Concat(manual)
            .Select(page => page with { Part = contents.PartOf(page.Source!) })
            .OrderBy(page => contents.PlaceOf(page.Source!))];
        BookPage front = FrontPage.Of(contents, pages, files);

        BookPage[] inOrder = [front, .. pages];
        foreach (var (index, page) in inOrder.Index())
        {
            string html = PageFrame.Around(page, inOrder.ElementAtOrDefault(index - 1), inOrder.ElementAtOrDefault(index + 1));
            TextFile.Write(Path.Combine(folder, page.File), html);
        }

        files.CopyPictures(folder);
        WriteAssets(Path.Combine(folder, "assets"));
        return [.. contents.Warnings(), .. files.Warnings];
    }

    private static BookPage ManualPage(string path, BookFiles files)
    {
        var prose = new Prose(path, files);
        return prose.Page(prose.ToHtml(MarkdownText.Read(path)));
    }

    private static void WriteAssets(string folder)
    {
        static string Own(string name) => Html.Resource(typeof(Book).Assembly, name);
        TextFile.Write(Path.Combine(folder, "book.css"), Html.Styles + Own("book.css") + MathFonts.Write(folder));
        TextFile.Write(Path.Combine(folder, "book.js"), Own("sections.js"));
        TextFile.Write(Path.Combine(folder, Html.PlotlyFile), Html.Plotly);
        TextFile.Write(Path.Combine(folder, "charts.js"), Html.ChartScript);
    }
}
