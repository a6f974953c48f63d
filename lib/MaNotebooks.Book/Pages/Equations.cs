using System.Text.RegularExpressions;
using RaTeX;

namespace MaNotebooks.Book.Pages;

/// <summary>Equations as HTML that can wrap: a narrow page breaks one between its clauses, and then before a relation.</summary>
internal static partial class Equations
{
    // Inline equations of fewer symbols than this fit any line.
    private const int LongInline = 24;

    /// <summary>An equation that cannot be typeset is shown as TeX, with a warning.</summary>
    public static string ToHtml(string tex, bool display, ISet<string> warnings)
    {
        try
        {
            if (display)
                return Displayed(tex);
            return TexSvg.Symbols(tex).Length < LongInline ? TexSvg.Render(tex, display) : Breakable(tex, display);
        }
        catch (Exception failure) when (IsFromTypesetter(failure))
        {
            warnings.Add(failure is RatexException
                ? $"The equation {InputFileException.Quote(tex)} was left as TeX: {failure.Message}"
                : "RaTeX does not load on this machine, so equations were left as TeX.");
            return $"<code class=\"raw-tex\">{Html.Escape(tex)}</code>";
        }
    }

    /// <summary>An equation's symbols in a row, for titles and the search.</summary>
    public static string Plain(string tex)
    {
        try
        {
            // An accent is drawn apart from its letter. In text it must sit on it.
            return TexSvg.Symbols(tex).Replace('^', '\u0302').Replace('~', '\u0303').Replace('ˉ', '\u0304');
        }
        catch (Exception failure) when (IsFromTypesetter(failure))
        {
            return tex;
        }
    }

    private static bool IsFromTypesetter(Exception failure) =>
        failure is RatexException or DllNotFoundException or TypeInitializationException or BadImageFormatException;

    private static string Displayed(string tex)
    {
        Match tag = Tag().Match(tex);
        string number = tag.Success ? $"<span class=\"tag\">({Html.Escape(tag.Groups[1].Value)})</span>" : "";
        var clauses = SplitBefore(Tag().Replace(tex, ""), token => token is @"\qquad" or @"\quad")
            .Select(clause => LeadingGap().Replace(clause, ""))
            .Where(clause => !string.IsNullOrWhiteSpace(clause))
            .Select(clause => $"<span>{Breakable(clause, display: true)}</span>");
        return $"<span class=\"equation\"><span class=\"clauses\">{string.Concat(clauses)}</span>{number}</span>";
    }

    // The empty group gives a relation the space that it has after a left-hand side.
    private static string Breakable(string tex, bool display)
    {
        var pieces = SplitBefore(tex, token => token is "=" or @"\approx" or @"\le" or @"\ge" or @"\leq" or @"\geq");
        return string.Concat(pieces.Select((piece, index) => TexSvg.Render(index == 0 ? piece : "{}" + piece, display)));
    }

    // Only outside every group and bracket, and not at all if a command reaches across the whole equation.
    private static List<string> SplitBefore(string tex, Func<string, bool> isBreak)
    {
        List<string> pieces = [];
        int depth = 0, start = 0;
        foreach (Match token in Token().Matches(tex))
        {
            if (token.Value is "{" or "(" or "[" or @"\{" or @"\left" or @"\begin")
                depth++;
            else if (token.Value is "}" or ")" or "]" or @"\}" or @"\right" or @"\end")
                depth--;
            if (depth < 0 || (depth == 0 && ReachesAcross().IsMatch(token.Value)))
                return [tex];
            if (depth == 0 && isBreak(token.Value) && !string.IsNullOrWhiteSpace(tex[start..token.Index]))
            {
                pieces.Add(tex[start..token.Index]);
                start = token.Index;
            }
        }

        return depth == 0 ? [.. pieces, tex[start..]] : [tex];
    }

    [GeneratedRegex(@"\\tag\{([^}]*)\}")]
    private static partial Regex Tag();

    [GeneratedRegex(@"^\s*\\q?quad")]
    private static partial Regex LeadingGap();

    [GeneratedRegex(@"\\[a-zA-Z]+|\\.|\S")]
    private static partial Regex Token();

    [GeneratedRegex(@"^(%|\\(\\|not|over|choose|color|def|newcommand|bf|rm|it|\w+style))$")]
    private static partial Regex ReachesAcross();
}
