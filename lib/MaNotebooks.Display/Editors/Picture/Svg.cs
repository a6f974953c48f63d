using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace MaNotebooks.Display;

/// <summary>A rectangle in pixels, with y growing downward.</summary>
internal readonly record struct Box(double Left, double Top, double Width, double Height)
{
    public double Right => Left + Width;

    public double Bottom => Top + Height;

    public string Attributes => Invariant($"x='{Left:0.#}' y='{Top:0.#}' width='{Width:0.#}' height='{Height:0.#}'");
}

/// <summary>The elements of an SVG picture, as they are drawn. All text from a figure is escaped here.</summary>
internal sealed partial class Svg
{
    private readonly StringBuilder elements = new();

    public static string Paint(string stroke, double width = 1, string fill = "none") =>
        Invariant($"stroke='{Html.Escape(stroke)}' stroke-width='{width:0.#}' fill='{Html.Escape(fill)}'");

    /// <summary>A Plotly label without its tags.</summary>
    public static string PlainText(string label) => WebUtility.HtmlDecode(Tag().Replace(label, ""));

    public void Add(FormattableString element) => elements.Append(Invariant(element));

    public void Line(double x1, double y1, double x2, double y2, string colour, double width = 1) =>
        Add($"<path d='M{x1:0.#} {y1:0.#}L{x2:0.#} {y2:0.#}' {Paint(colour, width)}/>");

    /// <summary>A Plotly label, centred on y.</summary>
    public void Text(string label, double x, double y, string anchor = "middle", double size = 13,
        string colour = ChartStyle.Ink, bool upward = false)
    {
        string[] lines = label.Split("<br>");
        string turn = upward ? Invariant($" transform='rotate(-90 {x:0.#} {y:0.#})'") : "";
        string look = Invariant($"text-anchor='{anchor}' font-size='{size}' fill='{Html.Escape(colour)}'{turn}");
        foreach (var (index, line) in lines.Index().Where(entry => entry.Item != ""))
        {
            double baseline = y + size * (0.35 + 1.3 * (index - (lines.Length - 1) / 2.0));
            Add($"<text x='{x:0.#}' y='{baseline:0.#}' {look}>{Html.Escape(PlainText(line))}</text>");
        }
    }

    /// <summary>Draws in the picture's own coordinates, and cuts off whatever leaves the box.</summary>
    public void Clipped(Box box, Action draw)
    {
        Add($"<svg {box.Attributes} viewBox='{box.Left:0.#} {box.Top:0.#} {box.Width:0.#} {box.Height:0.#}'>");
        draw();
        Add($"</svg>");
    }

    public string Document(double width, double height) =>
        "<svg xmlns='http://www.w3.org/2000/svg' "
        + Invariant($"width='{width}' height='{height}' viewBox='0 0 {width} {height}' ")
        + $"font-family='{Html.Escape(ChartStyle.Font)}'><rect width='100%' height='100%' fill='white'/>{elements}</svg>";

    [GeneratedRegex("</?[a-z]+[^<>]*>")]
    private static partial Regex Tag();
}
