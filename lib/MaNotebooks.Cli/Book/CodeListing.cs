using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace MaNotebooks.Cli;

/// <summary>Code as HTML, one element a line, so that a narrow page can wrap each under its own indent.</summary>
internal static class CodeListing
{
    private static readonly CSharpParseOptions Script = new(kind: SourceCodeKind.Script);

    public static string OfText(string text) => Lines(Tidy(text), []);

    public static string OfCSharp(string code)
    {
        code = Tidy(code);
        SyntaxNode root = CSharpSyntaxTree.ParseText(code, Script).GetRoot();
        var marks = root.DescendantTokens().Select(MarkOf).Concat(root.DescendantTrivia().Select(MarkOf));
        return Lines(code, [.. marks.OfType<Mark>().OrderBy(mark => mark.Span.Start)]);
    }

    private static string Tidy(string code) => code.ReplaceLineEndings("\n").TrimEnd();

    private static Mark? MarkOf(SyntaxToken token) => token.Kind() switch
    {
        SyntaxKind.NumericLiteralToken => Coloured(token.Span, "number"),
        SyntaxKind.StringLiteralToken or SyntaxKind.CharacterLiteralToken or SyntaxKind.InterpolatedStringTextToken
            or SyntaxKind.InterpolatedStringStartToken or SyntaxKind.InterpolatedStringEndToken
            or SyntaxKind.SingleLineRawStringLiteralToken or SyntaxKind.MultiLineRawStringLiteralToken => Coloured(token.Span, "string"),

        // A long chain of calls has no spaces to wrap at.
        SyntaxKind.DotToken when token.GetPreviousToken().IsKind(SyntaxKind.CloseParenToken) => new Mark(token.Span, "<wbr>", ""),
        SyntaxKind.OpenParenToken when token.Parent is ArgumentListSyntax { Arguments.Count: > 0 } => new Mark(token.Span, "", "<wbr>"),
        _ when token.IsKeyword() || token.Text == "var" => Coloured(token.Span, "keyword"),
        _ => null,
    };

    private static Mark? MarkOf(SyntaxTrivia trivia) => trivia.Kind() switch
    {
        SyntaxKind.SingleLineCommentTrivia or SyntaxKind.MultiLineCommentTrivia
            or SyntaxKind.SingleLineDocumentationCommentTrivia => Coloured(trivia.FullSpan, "comment"),
        _ when trivia.IsDirective => Coloured(trivia.FullSpan, "keyword"),
        _ => null,
    };

    private static Mark Coloured(TextSpan span, string kind) => new(span, $"<span class=\"{kind}\">", "</span>");

    private static string Lines(string code, Mark[] marks)
    {
        var html = new StringBuilder("<pre class=\"code\">");
        foreach (TextLine line in SourceText.From(code).Lines)
        {
            int indent = line.ToString().TakeWhile(letter => letter == ' ').Count();
            html.Append(indent == 0 ? "<span class=\"line\">" : Invariant($"<span class=\"line\" style=\"--indent:{indent}ch\">"));
            int written = line.Start;
            foreach (Mark mark in marks)
            {
                if (mark.Span.Overlap(line.Span) is not { } part)
                    continue;
                html.Append(Html.Escape(code[written..part.Start]));
                html.Append(mark.Open).Append(Html.Escape(code[part.Start..part.End])).Append(mark.Close);
                written = part.End;
            }

            html.Append(Html.Escape(code[written..line.End])).Append("\n</span>");
        }

        return html.Append("</pre>").ToString();
    }

    private sealed record Mark(TextSpan Span, string Open, string Close);
}
