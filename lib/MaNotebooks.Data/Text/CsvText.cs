using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace MaNotebooks.Data;

/// <summary>Writes tables with the invariant culture and full precision.</summary>
internal static class CsvText
{
    public static string Of(IEnumerable<string> header, IEnumerable<IEnumerable<object>> rows)
    {
        using var text = new StringWriter();
        using var csv = new CsvWriter(text, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" });
        foreach (var row in rows.Prepend(header))
        {
            foreach (object cell in row)
                csv.WriteField(cell is string words ? AsText(words) : Convert.ToString(cell, CultureInfo.InvariantCulture));
            csv.NextRecord();
        }

        csv.Flush();
        return text.ToString();
    }

    /// <summary>Undoes the guard that <see cref="Of"/> puts before a name.</summary>
    public static string Unguard(string cell) => cell.StartsWith('\'') ? cell[1..] : cell;

    // A spreadsheet would run a name that starts like a formula, and our reader would skip one that starts like a comment.
    private static string AsText(string words) =>
        words is ['=' or '+' or '-' or '@' or '\t' or '\'' or '#' or '!' or '/', ..] or ['%', _, ..] ? "'" + words : words;
}
