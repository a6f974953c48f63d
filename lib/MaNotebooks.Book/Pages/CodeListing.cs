using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace MaNotebooks.Book.Pages;

/// <summary>Code as HTML, one element a line, so that a narrow page can wrap each under its own indent.</summary>
internal static partial class CodeListing
{
    public static string OfText(string text) => Lines(Tidy(text), Flags(Tidy(text)));

    public static string Inline(string code) => $"<code>{Marked(code, new TextSpan(0, code.Length), Flags(code))}</code>";

    /// <summary>With names, each Type.Member of the libraries links to its page.</summary>
    public static string OfCSharp(string code, ApiNames? names = null)
    {
        code = Tidy(code);
        SyntaxNode root = Parse(code);
        var links = root.DescendantNodes().OfType<MemberAccessExpressionSyntax>().Select(access => LinkOf(access, names));
        var marks = root.DescendantTokens().Select(MarkOf).Concat(root.DescendantTrivia().Select(MarkOf)).Concat(links);
        return Lines(code, [.. marks.OfType<Mark>().OrderBy(mark => mark.Span.Start)]);
    }

    public static SyntaxNode Parse(string code) => CellNames.Parse(code).GetRoot();

    public static string Line(string html, int indent) => indent == 0
        ? $"<span class=\"line\">{html}\n</span>"
        : Invariant($"<span class=\"line\" style=\"--indent:{indent}ch\">{html}\n</span>");

    // These links are left out of the tab order, which they would swamp.
    private static Mark? LinkOf(MemberAccessExpressionSyntax access, ApiNames? names) =>
        access.Expression is IdentifierNameSyntax type
        && names?.AddressOf(type.Identifier.Text, access.Name.Identifier.Text) is { } address
            ? new Mark(access.Name.Identifier.Span, $"<a class=\"api\" tabindex=\"-1\" href=\"{address}\">", "</a>")
            : null;

    // A browser would otherwise end a line at a flag's hyphens.
    private static Mark[] Flags(string text) =>
        [.. Flag().Matches(text).Select(flag => Styled(new TextSpan(flag.Index, flag.Length), "unbroken"))];

    private static string Tidy(string code) => code.ReplaceLineEndings("\n").TrimEnd();

    private static Mark? MarkOf(SyntaxToken token) => token.Kind() switch
    {
        SyntaxKind.NumericLiteralToken => Styled(token.Span, "number"),
        SyntaxKind.StringLiteralToken or SyntaxKind.CharacterLiteralToken or SyntaxKind.InterpolatedStringTextToken
            or SyntaxKind.InterpolatedStringStartToken or SyntaxKind.InterpolatedStringEndToken
            or SyntaxKind.SingleLineRawStringLiteralToken
            or SyntaxKind.MultiLineRawStringLiteralToken => Styled(token.Span, "string"),

        // A long chain of calls has no spaces to wrap at.
        SyntaxKind.DotToken when token.GetPreviousToken().IsKind(SyntaxKind.CloseParenToken) => new Mark(token.Span, "<wbr>", ""),
        SyntaxKind.OpenParenToken when token.Parent is ArgumentListSyntax { Arguments.Count: > 0 } =>
            new Mark(token.Span, "", "<wbr>"),
        _ when token.IsKeyword() || token.Text == "var" => Styled(token.Span, "keyword"),
        _ => null,
    };

    private static Mark? MarkOf(SyntaxTrivia trivia) => trivia.Kind() switch
    {
        SyntaxKind.SingleLineCommentTrivia or SyntaxKind.MultiLineCommentTrivia
            or SyntaxKind.SingleLineDocumentationCommentTrivia => Styled(trivia.FullSpan, "comment"),
        _ when trivia.IsDirective => Styled(trivia.FullSpan, "keyword"),
        _ => null,
    };

    private static Mark Styled(TextSpan span, string kind) => new(span, $"<span class=\"{kind}\">", "</span>");

    private static string Lines(string code, Mark[] marks)
    {
        var lines = SourceText.From(code).Lines.Select(line =>
            Line(Marked(code, line.Span, marks), indent: line.ToString().TakeWhile(letter => letter == ' ').Count()));
        return $"<pre class=\"code\">{string.Concat(lines)}</pre>";
    }

    private static string Marked(string code, TextSpan line, Mark[] marks)
    {
        var html = new StringBuilder();
        int written = line.Start;
        foreach (Mark mark in marks)
        {
            if (mark.Span.Overlap(line) is not { } part)
                continue;
            html.Append(Html.Escape(code[written..part.Start]));
            html.Append(mark.Open).Append(Html.Escape(code[part.Start..part.End])).Append(mark.Close);
            written = part.End;
        }

        return html.Append(Html.Escape(code[written..line.End])).ToString();
    }

    [GeneratedRegex(@"(?<![\w-])--?[a-z][\w-]{0,24}")]
    private static partial Regex Flag();

    private sealed record Mark(TextSpan Span, string Open, string Close);
}
