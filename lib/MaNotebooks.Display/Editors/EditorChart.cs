using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MaNotebooks.Display.Figures.Live;

namespace MaNotebooks.Display;

/// <summary>
/// A chart in an editor: a still picture, which a live chart replaces where scripts run and plotly.js is found.
/// </summary>
internal static partial class EditorChart
{
    private const string FrameStyles =
        "html { overflow: hidden } body { padding: 8px; font-size: 15px } figure.chart { margin: 0 auto }";

    public static string ToHtml(string figureJson)
    {
        // A frame of its own keeps plotly.js clear of the module loaders that editors put in their pages.
        string page = $"""
            <!DOCTYPE html><meta charset='utf-8'><style>{Html.Styles}{FrameStyles}</style>
            {Html.Chart(figureJson)}
            <script type='text/plain' id='draw'>{Html.ChartScript}</script>
            <script data-plotly='{Html.PlotlyFile}'>{Html.Resource(typeof(EditorChart).Assembly, "chart-frame.js")}</script>
            """;
        string attribute =
            page.Replace("&", "&amp;", StringComparison.Ordinal).Replace("\"", "&quot;", StringComparison.Ordinal);
        string picture = Convert.ToBase64String(Encoding.UTF8.GetBytes(ChartPicture.Of(figureJson)));
        string title = Html.Escape(PlotlyReader.TitleOf(figureJson));
        return $"""
            <div style="max-width:800px"><img alt="Chart: {title}" style="max-width:100%" src="data:image/svg+xml;base64,{picture}">
            <iframe title="Chart: {title}" style="display:block;width:100%;height:0;border:0" srcdoc="{attribute}"></iframe></div>
            """;
    }

    /// <summary>The figure in what <see cref="ToHtml"/> wrote, or null for any other HTML.</summary>
    public static JsonNode? FigureIn(string html) =>
        FigureScript().Match(html) is { Success: true } match
            ? JsonNode.Parse(WebUtility.HtmlDecode(match.Groups[1].Value)) : null;

    /// <summary>Puts plotly.js in the notebooks' library folder, where the frames look for it.</summary>
    public static void UnpackPlotly()
    {
        string path = Path.GetFullPath(Path.Combine("bin", Html.PlotlyFile));
        try
        {
            if (Directory.Exists("bin") && !File.Exists(path))
                TextFile.Write(path, Html.Plotly);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A workbook that is read-only still has its pictures.
        }
    }

    [GeneratedRegex("srcdoc=\"[^\"]*?<script type=&quot;application/json&quot;>([^<\"]*)</script>")]
    private static partial Regex FigureScript();
}
