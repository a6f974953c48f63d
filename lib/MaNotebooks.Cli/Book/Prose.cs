using System.Text.RegularExpressions;
using ColorCode;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Extensions.Mathematics;
using Markdig.Renderers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using RaTeX;

namespace MaNotebooks.Cli;

/// <summary>Markdown as the book's HTML, with equations typeset and C# highlighted.</summary>
/// <param name="pageOf">The book's page for each source file's name.</param>
internal sealed partial class Prose(IReadOnlyDictionary<string, string> pageOf)
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder().UsePipeTables().UseMathematics().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();
    private readonly HashSet<string> warnings = [];

    public IReadOnlyList<string> Warnings => [.. warnings];

    public static string? Heading(string markdown) =>
        markdown.Split('\n').FirstOrDefault(line => line.StartsWith("# ", StringComparison.Ordinal))?[2..].Trim();

    public static string Code(string source) => new HtmlClassFormatter().GetHtmlString(source.TrimEnd(), Languages.CSharp);

    public string ToHtml(string markdown)
    {
        MarkdownDocument document = Markdown.Parse(markdown, Pipeline);
        foreach (LinkInline link in document.Descendants<LinkInline>()
            .Where(link => link.Url is [not '#', ..] && !link.Url.Contains(':', StringComparison.Ordinal)).ToArray())
        {
            Redirect(link);
        }

        using var text = new StringWriter();
        var renderer = new HtmlRenderer(text);
        Pipeline.Setup(renderer);
        renderer.ObjectRenderers.InsertRange(0,
        [
            new Rule<MathInline>(math => Typeset(math.Content.ToString(), math.DelimiterCount > 1)),
            new Rule<MathBlock>(math => Typeset(math.Lines.ToString(), display: true)),
            new Rule<FencedCodeBlock>(code =>
                code.Info == "csharp" ? Code(code.Lines.ToString()) : $"<pre>{Html.Escape(code.Lines.ToString())}</pre>"),
        ]);
        renderer.Render(document);
        return MathThenPunctuation().Replace(text.ToString(), "<span class=\"unbroken\">$0</span>")
            .Replace("<table>", "<div class=\"table\"><table>", StringComparison.Ordinal).Replace("</table>", "</table></div>", StringComparison.Ordinal);
    }

    // A link to a file that has no page in this book is left as its words.
    private void Redirect(LinkInline link)
    {
        string[] parts = link.Url!.Split('#', 2);
        if (pageOf.TryGetValue(Path.GetFileName(Uri.UnescapeDataString(parts[0])), out string? page))
            link.Url = string.Join('#', [Uri.EscapeDataString(page), .. parts[1..]]);
        else
            link.ReplaceBy(new ContainerInline(), copyChildren: true);
    }

    private string Typeset(string tex, bool display)
    {
        try
        {
            return TexSvg.Render(tex, display);
        }
        catch (Exception failure) when (failure is RatexException or DllNotFoundException or TypeInitializationException or BadImageFormatException)
        {
            warnings.Add(failure is RatexException
                ? $"The equation {InputFileException.Quote(tex)} was left as TeX: {failure.Message}" : "RaTeX does not load on this machine, so equations were left as TeX.");
            return $"<code class=\"raw-tex\">{Html.Escape(tex)}</code>";
        }
    }

    // A browser would otherwise start a line with the comma after an equation.
    [GeneratedRegex("<svg class=\"math\"(?:(?!</svg>).)*</svg>[,.;:?)]")]
    private static partial Regex MathThenPunctuation();

    private sealed class Rule<T>(Func<T, string> render) : Markdig.Renderers.Html.HtmlObjectRenderer<T>
        where T : MarkdownObject
    {
        protected override void Write(HtmlRenderer renderer, T obj) => renderer.Write(render(obj));
    }
}
