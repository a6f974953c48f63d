using System.Text.RegularExpressions;
using Markdig.Extensions.Mathematics;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace MaNotebooks.Book.Pages;

/// <summary>One file's Markdown as the book's HTML, with equations typeset, C# highlighted and links redirected.</summary>
internal sealed partial class Prose(string source, BookFiles files)
{
    public Outline Outline { get; } = new();

    public ApiNames Names { get; init; } = ApiNames.Unhidden;

    public BookPage Page(string body)
    {
        string title = Outline.Title ?? Path.GetFileNameWithoutExtension(source);
        return new BookPage(files.PageOf(source)!, title, body, Outline.Sections) { Source = source };
    }

    public string ToHtml(string markdown) => ToHtml(MarkdownText.Parse(markdown));

    public string ToHtml(MarkdownDocument document)
    {
        Outline.Add(document);
        return ToUnlistedHtml(document);
    }

    /// <summary>For text that neither the list of sections nor a search should give away.</summary>
    public string ToUnlistedHtml(MarkdownDocument document)
    {
        foreach (LinkInline link in document.Descendants<LinkInline>().ToArray())
            Redirect(link);

        using var text = new StringWriter();
        var renderer = new HtmlRenderer(text);
        MarkdownText.Pipeline.Setup(renderer);
        renderer.ObjectRenderers.InsertRange(0,
        [
            new Rule<MathInline>(math => Equations.ToHtml(math.Content.ToString(), math.DelimiterCount > 1, files.Warnings)),
            new Rule<MathBlock>(math => Equations.ToHtml(math.Lines.ToString(), display: true, files.Warnings)),
            new Rule<CodeInline>(Name),
            new Rule<CodeBlock>(Listing),
        ]);
        renderer.Render(document);
        return MathThenPunctuation().Replace(text.ToString(), "<span class=\"unbroken\">$0</span>")
            .Replace("<table>", "<div class=\"table\"><table>", StringComparison.Ordinal)
            .Replace("</table>", "</table></div>", StringComparison.Ordinal);
    }

    private string Listing(CodeBlock code) => code is FencedCodeBlock { Info: "csharp" or "cs" or "c#" }
        ? CodeListing.OfCSharp(code.Lines.ToString(), Names)
        : CodeListing.OfText(code.Lines.ToString());

    private string Name(CodeInline code)
    {
        string html = CodeListing.Inline(code.Content);
        bool isLinked = code.ContainsParentOfType<LinkInline>();
        return !isLinked && Names.AddressOf(code.Content) is { } address ? $"<a class=\"api\" href=\"{address}\">{html}</a>" : html;
    }

    // A link to a file that is not in this book is left as its words.
    private void Redirect(LinkInline link)
    {
        if (link is { IsImage: true, PreviousSibling: null, NextSibling: null })
            link.GetAttributes().AddClass("picture");
        if (LocalLink.From(source, link.Url) is not { } target)
            return;
        bool isPicture = link.IsImage || BookFiles.IsPicture(target.Path);
        string? file = isPicture ? files.AddPicture(target.Path, source) : files.PageOf(target.Path);
        if (file is null)
            link.ReplaceBy(new ContainerInline(), copyChildren: true);
        else
            link.Url = LocalLink.Address(file) + target.Fragment;
    }

    // A browser would otherwise start a line with the comma after an equation.
    [GeneratedRegex("<svg class=\"math\"(?:(?!</svg>).)*</svg>[,.;:?)]")]
    private static partial Regex MathThenPunctuation();

    private sealed class Rule<T>(Func<T, string> render) : HtmlObjectRenderer<T>
        where T : MarkdownObject
    {
        protected override void Write(HtmlRenderer renderer, T obj) => renderer.Write(render(obj));
    }
}
