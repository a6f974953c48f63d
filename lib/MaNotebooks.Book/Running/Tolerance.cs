using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace MaNotebooks.Book.Running;

/// <summary>How far a cell's numbers may stray on another processor or system. Its words may not.</summary>
/// <param name="Share">Of the stored number's size.</param>
internal sealed partial record Tolerance(double Share)
{
    // A cell tagged tolerance:0.05 may stray by 5%, since an optimiser can magnify a difference in the last digit.
    private const string Tag = "tolerance:";

    // Eight times the most that the chapters' numbers move with narrower vectors and no fused multiply-add.
    private const double UsualShare = 0.005;

    // Anything smaller is the rounding error of a zero.
    private const double Dust = 1e-12;

    public static Tolerance Of(Cell cell, string notebookPath)
    {
        if (cell.Tags.FirstOrDefault(tag => tag.StartsWith(Tag, StringComparison.Ordinal)) is not { } tag)
            return new(UsualShare);
        if (double.TryParse(tag[Tag.Length..], NumberStyles.Float, CultureInfo.InvariantCulture, out double share)
            && share is >= 0 and < 1)
        {
            return new(share);
        }

        throw new InputFileException(notebookPath, null, $"the tag '{tag}' needs a share below 1, as in {Tag}0.05.");
    }

    /// <summary>Whether two texts have the same words and near numbers. A last decimal may round either way.</summary>
    public bool Accepts(string stored, string fresh) =>
        Number().Replace(stored, "0") == Number().Replace(fresh, "0")
        && Number().Matches(stored).Zip(Number().Matches(fresh))
            .All(pair => AreNear(pair.First.Value, pair.Second.Value, LastDecimal(pair.First)));

    /// <summary>Whether two outputs have the same shape and words, and near numbers.</summary>
    public bool Accepts(JsonNode? stored, JsonNode? fresh, double rounding = 0) => (stored, fresh) switch
    {
        (JsonObject before, JsonObject now) => before.Count == now.Count && before.All(field =>
            now.ContainsKey(field.Key) && Accepts(field.Value, now[field.Key], RoundingOf(field.Key, field.Value))),
        (JsonArray before, JsonArray now) =>
            before.Count == now.Count && before.Zip(now).All(pair => Accepts(pair.First, pair.Second, rounding)),
        (JsonValue before, JsonValue now) => (before.GetValueKind(), now.GetValueKind()) switch
        {
            (JsonValueKind.String, JsonValueKind.String) => Accepts(before.ToString(), now.ToString()),
            (JsonValueKind.Number, JsonValueKind.Number) => AreNear(before.ToString(), now.ToString(), rounding),
            _ => JsonNode.DeepEquals(before, now),
        },
        _ => stored is null && fresh is null,
    };

    private bool AreNear(string stored, string fresh, double rounding) =>
        stored == fresh || Math.Abs(Parse(fresh) - Parse(stored)) <= Share * Math.Abs(Parse(stored)) + rounding + Dust;

    // A chart's numbers have six digits, but a map's are cut to a few decimals, of which JSON drops the final zeros.
    private static double RoundingOf(string field, JsonNode? value) => field == "z" && value is JsonArray map
        ? Number().Matches(map.ToJsonString()).Select(LastDecimal).Where(step => step > 0).DefaultIfEmpty().Min()
        : 0;

    // A whole number may be a count, and so gets no allowance.
    private static double LastDecimal(Match number)
    {
        int decimals = number.Groups["decimals"].Length;
        double exponent = number.Groups["exponent"] is { Success: true } given ? Parse(given.Value) : 0;
        return decimals == 0 ? 0 : Math.Pow(10, exponent - decimals);
    }

    private static double Parse(string number) => double.Parse(number.Replace('−', '-'), CultureInfo.InvariantCulture);

    [GeneratedRegex(@"[-−]?[0-9]+(?:\.(?<decimals>[0-9]+))?(?:[eE](?<exponent>[-+]?[0-9]+))?")]
    private static partial Regex Number();
}
