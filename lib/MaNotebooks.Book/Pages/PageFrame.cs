namespace MaNotebooks.Book.Pages;

/// <summary>What surrounds every page: the bar above, its part and sections, and the steps to its neighbours.</summary>
internal static class PageFrame
{
    // With more headings than this, only the main ones are listed.
    private const int MostListed = 30;

    public static string Around(BookPage page, BookPage? previous, BookPage? next, LiveParts? live)
    {
        string root = page.Root;
        string part = page.Part is null ? "" : $"<p class=\"part\">{Html.Escape(page.Part)}</p>";
        LiveParts? running = page.LiveScript is null ? null : live;
        string styles = $"<link rel=\"stylesheet\" href=\"{root}assets/book.css\">{running?.Styles(page)}";
        string estimate = live is null ? "" : $"<a href=\"{root}{EstimatePage.File}\">Estimate</a>";
        return Html.Page(page.Title, styles, $"""
            <header class="bar">
            <nav aria-label="Book"><a href="{root}{BookFiles.Front}">Contents</a><a href="{root}{ApiSymbols.Index}">API</a>{estimate}</nav>
            <div class="search" role="search">
            <input type="search" placeholder="Search the book" title="Press / to search" aria-label="Search the book"
              role="combobox" aria-expanded="false" aria-controls="search-results" data-root="{root}"
              autocomplete="off" autocapitalize="off" spellcheck="false">
            <div class="found" tabindex="-1" hidden>
            <p role="status"></p><div id="search-results" role="listbox" aria-label="Results"></div>
            </div>
            </div>
            </header>
            <div class="sheet">
            {SectionList(page)}
            <main>
            {page.Controls}{part}
            {page.Body}
            <nav class="steps" aria-label="Pages">
            {Step(page, previous, "prev", "← Previous")}{Step(page, next, "next", "Next →")}
            </nav>
            </main>
            </div>
            <script src="{root}assets/book.js" data-plotly="{root}assets/{Html.PlotlyFile}"></script>
            {running?.Script(page)}
            """);
    }

    private static string SectionList(BookPage page)
    {
        Section[] listed = [.. page.Sections.Where(section => section.Level is 2 or 3)];
        if (listed.Length > MostListed && page.Kind != PageKind.Api && listed.Any(section => section.Level == 2))
            listed = [.. listed.Where(section => section.Level == 2)];
        if (listed.Length < 2)
            return "";
        var items = listed.Select(section =>
            Invariant($"<li class=\"level-{section.Level}\">")
            + $"<a href=\"#{Html.Escape(section.Id)}\">{Html.Escape(section.Title)}</a></li>");
        string heading = page.IsChapter ? "In this chapter" : "On this page";
        string fold = $"<details><summary>{heading}</summary><ul>{string.Concat(items)}</ul></details>";
        return $"<nav class=\"sections\" aria-label=\"{heading}\">{fold}</nav>";
    }

    private static string Step(BookPage from, BookPage? to, string relation, string label)
    {
        if (to is null)
            return "";
        string part = to.Part is null || to.Part == from.Part ? "" : $" {Html.Escape(to.Part)}";
        string title = to.File == BookFiles.Front ? "Contents" : Html.Escape(to.Title);
        return $"<a rel=\"{relation}\" href=\"{from.Root}{to.Address}\"><small>{label}<i>{part}</i></small>{title}</a>";
    }
}
