namespace MaNotebooks.Book.Pages;

/// <summary>The HTML book: a page for each notebook, manual page and public type, with everything it needs in one folder.</summary>
internal static class BookWriter
{
    public static WrittenBook Write(
        string folder, IReadOnlyList<NotebookDocument> notebooks, Workbook? workbook, LiveParts? live = null)
    {
        Contents contents = workbook?.Contents ?? new Contents(Path.GetFullPath(Contents.FileName), "", []);
        string[] docs = workbook?.Docs ?? [];
        var files = new BookFiles(contents.Path, [.. notebooks.Select(notebook => notebook.Path), .. docs]);

        string[] pieces = [.. notebooks.SelectMany(notebook => notebook.Cells)
            .Select(cell => cell.Source)
            .Where(ChapterPieces.IsPiece)];
        var chapters = notebooks.Select(notebook => ChapterPage.Of(notebook, files, pieces, isLive: live is not null));
        var manual = docs.Select(doc => ManualPage(doc, files));
        BookPage[] pages = [.. chapters.Concat(manual)
            .Select(page => page with { Part = contents.PartOf(page.Source!) })
            .OrderBy(page => contents.PlaceOf(page.Source!))];
        BookPage front = FrontPage.Of(contents, pages, files);

        WriteInOrder(folder, [front, .. pages], live);
        WriteInOrder(folder, ApiPages.All, live);
        if (live is not null)
        {
            WriteInOrder(folder, [EstimatePage.Of(pages)], live);
            live.WriteTo(folder, workbook ?? throw Workbook.NotFound());
        }

        TextFile.Write(Path.Combine(folder, "assets", SearchIndex.File), SearchIndex.Of([.. pages, .. ApiPages.All]));
        files.CopyPictures(folder);
        WriteAssets(Path.Combine(folder, "assets"));
        return new WrittenBook([front, .. pages], files, contents);
    }

    private static void WriteInOrder(string folder, IReadOnlyList<BookPage> pages, LiveParts? live)
    {
        foreach (var (index, page) in pages.Index())
        {
            string html = PageFrame.Around(page, pages.ElementAtOrDefault(index - 1), pages.ElementAtOrDefault(index + 1), live);
            TextFile.Write(Path.Combine(folder, page.File), html);
        }
    }

    private static BookPage ManualPage(string path, BookFiles files)
    {
        var prose = new Prose(path, files);
        PageKind kind = Path.GetFileName(path) is "glossary.md" or "notation.md" ? PageKind.Glossary : PageKind.Manual;
        var document = MarkdownText.Parse(MarkdownText.Read(path));
        prose.Outline.Add(document);
        if (kind == PageKind.Glossary)
            prose.Outline.AddSymbols(document);
        return prose.Page(prose.ToUnlistedHtml(document)) with { Kind = kind };
    }

    private static void WriteAssets(string folder)
    {
        static string Own(string name) => Html.Resource(typeof(BookWriter).Assembly, name);
        TextFile.Write(Path.Combine(folder, "book.css"), Html.Styles + Own("book.css") + MathFonts.Write(folder));
        string[] scripts = ["sections.js", "words.js", "ranking.js", "search.js", "return.js"];
        string ofBook = string.Concat(scripts.Select(Own));
        TextFile.Write(Path.Combine(folder, "book.js"), Html.FitScript + Html.ChartScript + ofBook);
        TextFile.Write(Path.Combine(folder, Html.PlotlyFile), Html.Plotly);
    }
}

/// <summary>A book in its folder, with its pages in reading order.</summary>
internal sealed record WrittenBook(IReadOnlyList<BookPage> Pages, BookFiles Files, Contents Contents)
{
    /// <summary>Of missing files, and equations that could not be typeset.</summary>
    public IReadOnlyList<string> Warnings => [.. Contents.Warnings(), .. Files.Warnings];
}
