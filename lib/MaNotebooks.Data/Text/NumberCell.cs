using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>The ways in which one cell may spell a number.</summary>
internal static partial class NumberCell
{
    /// <summary>The units that may follow a number. Hertz are left to <see cref="FrequencyColumn"/>.</summary>
    public const string Units = "mm|cm|um|µm|μm|m|λ|dBm|dB|deg|°|rad|V";

    public static bool IsNumber(string cell) => Number().IsMatch(cell);

    /// <summary>"mm" for "12.5 mm"; empty if the cell is not a number with a unit.</summary>
    public static string UnitOf(string cell) => WithUnit().Match(cell).Groups["unit"].Value;

    /// <summary>Whether a cell is a number with any word after it, as "11 mV" is.</summary>
    public static bool EndsInWord(string cell) => WithWord().IsMatch(cell);

    /// <summary>What stands between a number's thousands, if it has them or may have, as "1,234" may.</summary>
    public static (char Separator, bool IsSure)? Grouping(string cell)
    {
        if (Grouped().Match(cell) is not { Success: true } match)
            return null;
        char separator = match.Groups["separator"].ValueSpan[0];
        return (separator, separator is not ('.' or ',') || match.Groups["more"].Success);
    }

    [GeneratedRegex(@"^\(?[-+−]?(?>\d+(?:[.,']\d{3}(?=[.,']\d))*(?:[.,']\d+|\.)?|[.,]\d+)(?:[eEdD][-+]?\d+)?"
        + $@"(?:[ij]|\s*[-+][-\d\s.,eE+]*(?:im|[ij])|\s*(?:{Units}|[kMGT]?Hz))?\)?$")]
    private static partial Regex Number();

    [GeneratedRegex($@"^[-+−]?[\d.,]+(?:e[-+]?\d+)?\s*(?<unit>{Units}|in)$", RegexOptions.IgnoreCase)]
    private static partial Regex WithUnit();

    [GeneratedRegex(@"^[-+−]?[\d.,]+(?:[eE][-+]?\d+)?(?: +\p{L}|\p{L}{2})[\p{L}/]*$")]
    private static partial Regex WithWord();

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}(?<separator>[.,'’ \u00A0\u2009\u202F])\d{3}"
        + @"(?<more>\k<separator>\d{3})*(?<more>(?!\k<separator>)[.,]\d+)?$")]
    private static partial Regex Grouped();
}
