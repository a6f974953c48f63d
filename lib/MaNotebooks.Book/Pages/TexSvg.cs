using RaTeX;

namespace MaNotebooks.Book.Pages;

/// <summary>An equation as inline SVG. RaTeX lays it out, and the browser draws its glyphs from <see cref="MathFonts"/>.</summary>
internal static class TexSvg
{
    // Browsers clamp tiny fonts, so one em is drawn as this many units.
    private const double Em = 100;

    public static string Render(string tex, bool display)
    {
        DisplayList layout = Lay(tex, display);
        string box = $"0 0 {N(layout.Width)} {N(layout.TotalHeight)}";
        string size = Invariant($"--width:{layout.Width:0.###}em;height:{layout.TotalHeight:0.###}em");
        string style = Invariant($"{size};vertical-align:{-layout.Depth:0.###}em");
        string drawing = string.Concat(layout.Items.Select(Draw));
        string label = Html.Escape(tex.Trim());
        return $"<svg class=\"math\" role=\"img\" aria-label=\"{label}\" viewBox=\"{box}\" style=\"{style}\">{drawing}</svg>";
    }

    public static string Symbols(string tex) =>
        string.Concat(Lay(tex, display: false).Items.OfType<GlyphPathItem>().Select(glyph => Plain(glyph.CodePoint)));

    private static DisplayList Lay(string tex, bool display) =>
        Ratex.ParseAndLayout(tex, new RatexOptions { Mode = display ? RatexMode.Display : RatexMode.Inline });

    private static string Draw(DisplayItem item) => item switch
    {
        GlyphPathItem glyph => $"<text x=\"{N(glyph.X)}\" y=\"{N(glyph.Y)}\" font-size=\"{N(glyph.Scale)}\" font-family=\"{MathFonts.Prefix}{Html.Escape(glyph.Font)}\">{Html.Escape(Plain(glyph.CodePoint))}</text>",
        LineItem line => Box(line.X, line.Y - line.Thickness / 2, line.Width, line.Thickness),
        RectItem box => Box(box.X, box.Y, box.Width, box.Height),
        PathItem path => $"<path transform=\"translate({N(path.X)} {N(path.Y)})\" d=\"{string.Concat(path.Commands.Select(Step))}\"{(path.Fill ? "" : " fill=\"none\" stroke=\"currentColor\" stroke-width=\"4\"")}/>",
        _ => "",
    };

    // Unicode's mathematical alphabets are ordinary letters in the font that gives them their style.
    private static string Plain(uint codePoint) =>
        char.ConvertFromUtf32((int)codePoint) is var text && codePoint > 0xFFFF ? text.Normalize(System.Text.NormalizationForm.FormKC) : text;

    private static string Box(double x, double y, double width, double height) =>
        $"<rect x=\"{N(x)}\" y=\"{N(y)}\" width=\"{N(width)}\" height=\"{N(height)}\"/>";

    private static string Step(PathCommand command) => command switch
    {
        MoveTo to => $"M{N(to.X)} {N(to.Y)}",
        LineTo to => $"L{N(to.X)} {N(to.Y)}",
        QuadTo to => $"Q{N(to.X1)} {N(to.Y1)} {N(to.X)} {N(to.Y)}",
        CubicTo to => $"C{N(to.X1)} {N(to.Y1)} {N(to.X2)} {N(to.Y2)} {N(to.X)} {N(to.Y)}",
        _ => "Z",
    };

    private static string N(double ems) => Invariant($"{ems * Em:0.#}");
}
