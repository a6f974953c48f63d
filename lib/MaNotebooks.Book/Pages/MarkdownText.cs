using System.Net;
using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Extensions.Mathematics;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace MaNotebooks.Book.Pages;

/// <summary>The workbook's dialect of Markdown, and its words without their markup.</summary>
internal static partial class MarkdownText
{
    public static MarkdownPipeline Pipeline { get; } = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseMathematics()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();

    /// <summary>An empty page is no fault, as an empty table of data is.</summary>
    public static string Read(string path) => string.IsNullOrWhiteSpace(File.ReadAllText(path)) ? "" : TextFile.Read(path);

    public static MarkdownDocument Parse(string markdown) => Markdown.Parse(markdown, Pipeline);

    public static string Plain(LeafBlock block) => block switch
    {
        MathBlock => "",
        HtmlBlock => WebUtility.HtmlDecode(Tag().Replace(block.Lines.ToString(), " ")),
        CodeBlock => block.Lines.ToString(),
        _ => Plain(block.Inline),
    };

    private static string Plain(Inline? inline) => inline switch
    {
        ContainerInline parts => string.Concat(parts.Select(Plain)),
        LiteralInline words => words.Content.ToString(),
        CodeInline code => code.Content,
        MathInline math => Equations.Plain(math.Content.ToString()),
        HtmlEntityInline entity => entity.Transcoded.ToString(),
        AutolinkInline link => link.Url,
        LineBreakInline => " ",
        _ => "",
    };

    [GeneratedRegex("<summary[^>]*>.*?</summary>|<[^>]*>")]
    private static partial Regex Tag();
}
