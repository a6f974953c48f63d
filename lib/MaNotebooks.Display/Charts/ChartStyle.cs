namespace MaNotebooks.Display;

/// <summary>The one look of every chart. The first seven colours are Okabe and Ito's, and each curve also has its own marker, for greyscale.</summary>
internal static class ChartStyle
{
    public const string Ink = "#222222", Faint = "#e4e4e4", Font = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif";

    /// <summary>Lightness rises steadily along it, for colour-blind readers and in greyscale.</summary>
    public const string MapColours = "Viridis";

    private static readonly string[] Colours =
    [
        "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#000000", "#E69F00", "#56B4E9",
        "#882255", "#999933", "#332288", "#AA4499", "#44AA99", "#CC6677",
    ];

    private static readonly string[] Symbols =
    [
        "circle", "square", "diamond", "triangle-up", "x", "triangle-down", "star",
        "hexagon", "cross", "pentagon", "hexagram", "triangle-left", "bowtie",
    ];

    public static string Colour(int index) => Colours[index % Colours.Length];

    public static string Symbol(int index) => Symbols[index % Symbols.Length];

    /// <summary>Plotly reads tags in any label, so users' text is escaped.</summary>
    public static string Text(string words) =>
        words.Replace("&", "&amp;", StringComparison.Ordinal).Replace("<", "&lt;", StringComparison.Ordinal).Replace(">", "&gt;", StringComparison.Ordinal);

    /// <summary>As many digits as an eye can use, which keeps stored notebooks small.</summary>
    public static double Round(double value) =>
        double.IsFinite(value) ? double.Parse(value.ToString("G6", System.Globalization.CultureInfo.InvariantCulture), System.Globalization.CultureInfo.InvariantCulture) : double.NaN;
}
