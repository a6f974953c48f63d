using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace MaNotebooks.Display.Figures.Live;

/// <summary>Plotly's spelling of a figure's text and choices, in both directions.</summary>
internal static partial class PlotlyWords
{
    public const string ColourAxis = "coloraxis", Open = "-open";

    /// <summary>Plotly reads tags in any text, so users' text is escaped.</summary>
    public static string Escape(string text) => text
        .Replace("&", "&amp;", StringComparison.Ordinal)
        .Replace("<", "&lt;", StringComparison.Ordinal)
        .Replace(">", "&gt;", StringComparison.Ordinal);

    public static string Unescape(string markup)
    {
        string lines = markup.ReplaceLineEndings(" ").Replace("<br>", "\n", StringComparison.Ordinal);
        return WebUtility.HtmlDecode(Tag().Replace(lines, ""));
    }

    public static string Markup(IEnumerable<TextRun> runs) => string
        .Concat(runs.Select(run => run.IsBold ? $"<b>{Escape(run.Text)}</b>" : Escape(run.Text)))
        .Replace("\n", "<br>", StringComparison.Ordinal);

    public static TextRun[] Runs(string markup) =>
        [.. markup.Split(["<b>", "</b>"], default).Select((part, i) => new TextRun(Unescape(part), i % 2 == 1))];

    public static string Name(Enum choice) => choice switch
    {
        LabelSide.Above => "top center",
        LabelSide.Right => "middle right",
        LabelSide.Below => "bottom center",
        LabelSide.Left => "middle left",
        _ => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString()),
    };

    /// <summary>The choice of that name, or null if a figure has none such.</summary>
    public static T? Choice<T>(string? name) where T : struct, Enum =>
        Enum.GetValues<T>().Where(choice => Name(choice) == name).Cast<T?>().FirstOrDefault();

    [GeneratedRegex("</?[a-z]+[^<>]*>")]
    private static partial Regex Tag();
}
