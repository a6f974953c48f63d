using System.Globalization;
using System.Net;
using System.Reflection;
using System.Text;
using Microsoft.Data.Analysis;

namespace MaNotebooks.Display;

/// <summary>The pieces that notebooks' outputs, reports and the book are made of. All text is escaped here.</summary>
internal static class Html
{
    public const string PlotlyFile = "plotly-2.28.0.min.js";
    private const int MostRows = 40;

    /// <summary>The plotly.js that Plotly.NET carries.</summary>
    public static string Plotly => Resource(typeof(GenericChart).Assembly, $"Plotly.NET.{PlotlyFile}");

    public static string Styles => Resource(typeof(Html).Assembly, "page.css");

    /// <summary>What both a page and the printed book make of a chart's JSON.</summary>
    public static string ChartParts =>
        Resource(typeof(Html).Assembly, "chart-layout.js") + Resource(typeof(Html).Assembly, "chart-text.js");

    public static string ChartScript => ChartParts + Resource(typeof(Html).Assembly, "charts.js");

    public static string FitScript => Resource(typeof(Html).Assembly, "fit.js");

    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    public static string Paragraph(string text) => $"<p>{Escape(text)}</p>";

    /// <summary>A place that charts.js draws in.</summary>
    public static string Chart(string figureJson) =>
        $"<figure class=\"chart\"><script type=\"application/json\">{figureJson.Replace("<", "\\u003C", StringComparison.Ordinal)}</script></figure>";

    public static string Page(string title, string head, string body) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>{Escape(title)}</title>
        {head}
        </head>
        <body>
        {body}
        </body>
        </html>

        """;

    /// <summary>One file with everything in it.</summary>
    public static string StandalonePage(string title, string content)
    {
        // plotly.js is megabytes long, so it goes in last, and is copied once.
        string ending = $"</script>\n<script>{FitScript}{ChartScript}</script>";
        string page = Page(title, $"<style>{Styles}</style>", $"<main>\n{content}\n</main>\n<script>{ending}");
        return page.Insert(page.LastIndexOf(ending, StringComparison.Ordinal), Plotly);
    }

    public static string Table(DataFrame frame)
    {
        static string Cell(string tag, DataFrameColumn column, string text) =>
            $"<{tag} style=\"text-align:{(column is StringDataFrameColumn ? "left" : "right")}\">{Escape(text)}</{tag}>";
        string header = string.Concat(frame.Columns.Select(column => Cell("th", column, column.Name)));
        var rows = Enumerable.Range(0, (int)Math.Min(MostRows, frame.Rows.Count))
            .Select(row => $"<tr>{string.Concat(frame.Columns.Select(column => Cell("td", column, Value(column, row))))}</tr>");
        string more = frame.Rows.Count > MostRows ? Invariant($"<p>The first {MostRows} of {frame.Rows.Count:N0} rows.</p>") : "";
        return $"<div class=\"table\"><table><thead><tr>{header}</tr></thead>\n<tbody>\n{string.Join('\n', rows)}\n</tbody></table></div>{more}";
    }

    public static string Resource(Assembly assembly, string name)
    {
        using Stream stream = assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"The resource {name} is missing.");
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF');
    }

    // Apart from its counts, a column shares its number of decimals, at most three, unless its values are too small for that.
    private static string Value(DataFrameColumn column, int row)
    {
        if (column[row] is not double value)
            return Convert.ToString(column[row], CultureInfo.InvariantCulture) ?? "";
        if (Counts.IsCount(column, value))
            return value.ToString("F0", CultureInfo.InvariantCulture);
        double[] shown = [.. Enumerable.Range(0, (int)Math.Min(MostRows, column.Length))
            .Select(i => column[i]).OfType<double>().Where(other => double.IsFinite(other) && !Counts.IsCount(column, other))];
        double largest = shown.Select(Math.Abs).DefaultIfEmpty().Max();
        if (!double.IsFinite(value))
            return double.IsNaN(value) ? "undefined" : value > 0 ? "∞" : "-∞";
        if (largest is (> 0 and < 0.01) or > 1e7)
            return NumberText.Of(value, withPowers: true);
        int decimals = Enumerable.Range(0, 4)
            .FirstOrDefault(d => shown.All(other => Math.Abs(other - Math.Round(other, d)) < 1e-9), largest < 10 ? 3 : 1);
        return (Math.Round(value, decimals) + 0).ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }
}
