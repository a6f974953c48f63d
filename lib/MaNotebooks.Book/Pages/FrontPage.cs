using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace MaNotebooks.Book.Pages;

/// <summary>The book's first page: contents.md, with a place to start and the pages that it does not list.</summary>
internal static class FrontPage
{
    private const string StartMark = "<!-- start -->";

    private const string UsualOpening = """
        # Channel estimation for movable antennas

        A workbook in C# on the letter “Compressed Sensing Based Channel Estimation for Movable Antenna Communications”
        by W. Ma, L. Zhu and R. Zhang (IEEE Communications Letters, 2023). It is an independent implementation.
        Every table and chart is the output of the code above it.
        """;

    public static BookPage Of(Contents contents, IReadOnlyList<BookPage> pages, BookFiles files)
    {
        MarkdownDocument document = MarkdownText.Parse(contents.Text == "" ? UsualOpening : contents.Text);
        foreach (ListItemBlock item in document.Descendants<ListItemBlock>())
            SetOut(item);
        if (!contents.Text.Contains(StartMark, StringComparison.Ordinal))
            MarkStart(document);

        var prose = new Prose(contents.Path, files);
        string listed = prose.ToHtml(document).Replace(StartMark, StartButton(pages), StringComparison.Ordinal);
        var unlisted = pages
            .Where(page => contents.PlaceOf(page.Source!) == contents.Entries.Count)
            .ToLookup(page => page.IsChapter);
        string notebooks = List(contents.Entries.Count == 0 ? "Chapters" : "More notebooks", unlisted[true]);
        string manual = List("Manual", unlisted[false].Append(ApiPages.All[0]));
        return prose.Page($"<div class=\"front\">\n{listed}{notebooks}{manual}</div>") with { Sections = [] };
    }

    // "[Title](file): blurb" becomes a title with the blurb under it.
    private static void SetOut(ListItemBlock item)
    {
        if (Contents.LinkOf(item) is not { } link)
            return;
        item.Parent!.GetAttributes().AddClass("contents");
        if (link.NextSibling is LiteralInline blurb && blurb.Content.CurrentChar == ':')
            blurb.Content.SkipChar();
        link.InsertBefore(new HtmlInline("<b>"));
        link.InsertAfter(new HtmlInline("</b>"));
    }

    private static void MarkStart(MarkdownDocument document)
    {
        MarkdownDocument holder = MarkdownText.Parse(StartMark);
        Block mark = holder[0];
        holder.Remove(mark);
        int opening = document.TakeWhile(block => block is not HeadingBlock { Level: 2 }).Count();
        document.Insert(opening, mark);
    }

    private static string StartButton(IEnumerable<BookPage> pages) => pages.FirstOrDefault(page => page.IsChapter) is { } first
        ? $"<p><a class=\"start\" href=\"{first.Address}\"><small>Begin with</small> {Html.Escape(first.Title)} →</a></p>"
        : "";

    private static string List(string heading, IEnumerable<BookPage> pages)
    {
        string items = string.Concat(pages.Select(page =>
            $"<li><b><a href=\"{page.Address}\">{Html.Escape(page.Title)}</a></b></li>\n"));
        return items == "" ? "" : $"<h2>{heading}</h2>\n<ul class=\"contents\">\n{items}</ul>\n";
    }
}
