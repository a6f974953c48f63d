using System.Globalization;
using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>The position in a file's name, such as scan_x-10mm_y2p5mm.s2p.</summary>
/// <param name="Path">The file.</param>
/// <param name="Coordinates">What the name gives.</param>
/// <param name="Rest">The name without them, which may hold a running number.</param>
internal sealed partial record PlaceName(string Path, PlaceName.Coordinate[] Coordinates, string Rest)
{
    private const string Units = "(?:mm|cm|um|µm|inch|in|m|wl|lambda)(?=[^a-z]|$|[xyz][^a-z]|[tr]x)";

    // A sign may be a letter, and a decimal mark a p; an underscore is surely one only if a unit or an axis follows.
    private const string Number = "(?<sign>--|[-+]|minus|neg|[mnp])?"
        + $"(?<digits>[0-9]+(?:[.,p][0-9]+|_[0-9]+(?=_?{Units}|_?{NextAxis}))?(?:e[-+][0-9]+)?)"
        + $"(?:[_ ]?(?<unit>{Units})|(?=_(?<tail>[0-9]{{1,3}})(?![0-9a-z]))|)";
    private const string NextAxis = "(?:[tr]x_?)?[xyz][-_=+mnp]?[0-9]";
    private const string PairedNumber = $"(?<number>[-+m]?[0-9]+(?:[.p][0-9]+)?(?:_?{Units})?)";
    private const string WordStart = @"(?:(?<![a-z])|\G|(?-i:(?<=[a-z])(?=[A-Z])))";

    /// <summary>Null if the name holds no position.</summary>
    public static PlaceName? Parse(string path)
    {
        string name = System.IO.Path.GetFileNameWithoutExtension(path).Replace('−', '-');
        List<Coordinate> coordinates = [];
        Role first = Role.X;
        string rest = Labelled().Replace(name, match =>
        {
            // In "tx_x1_y2_rx_x3_y4" a side holds until the next.
            first = FirstRole(match.Groups["side"].Value) ?? first;
            coordinates.Add(Read(match, first + (char.ToLowerInvariant(match.Groups["axis"].Value[0]) - 'x')));
            return "";
        });
        if (coordinates.Count == 0)
        {
            rest = Paired().Replace(name, match =>
            {
                var numbers = match.Groups["number"].Captures.Select(number => Single().Match(number.Value));
                coordinates.AddRange(numbers.Select(
                    (number, axis) => Read(number, (FirstRole(match.Groups["side"].Value) ?? Role.X) + axis)));
                return "";
            });
        }

        if (coordinates.CountBy(coordinate => coordinate.Role).Any(role => role.Value > 1))
        {
            throw new InputFileException(path, null,
                "the name gives a coordinate twice. Mark the sides, as in tx_x1mm_y2mm_rx_x3mm_y4mm.");
        }

        return coordinates.Count == 0 ? null
            : new PlaceName(path, [.. coordinates.OrderBy(coordinate => coordinate.Role)], rest);
    }

    private static Role? FirstRole(string side) =>
        side.ToLowerInvariant() switch { "tx" => Role.TxX, "rx" => Role.RxX, _ => null };

    private static Coordinate Read(Match match, Role role)
    {
        string digits = match.Groups["digits"].Value.ToLowerInvariant().Replace('p', '.')
            .Replace(',', '.').Replace('_', '.');
        double size = double.Parse(digits, NumberStyles.Float, CultureInfo.InvariantCulture);
        return new Coordinate(role, match.Groups["sign"].Value.ToLowerInvariant(), size,
            LengthUnit.Find(match.Groups["unit"].Value))
        {
            HasUnderscoreMark = match.Groups["digits"].Value.Contains('_'),
            Tail = digits.Contains('.') ? "" : match.Groups["tail"].Value,
        };
    }

    [GeneratedRegex(
        $@"{WordStart}(?:(?<side>tx|rx)[-_ .]?)?(?:pos[_ ]?)?(?<axis>[xyz])(?:_?(?<side>tx|rx))?(?:_?pos)?[_ =(]*{Number}",
            RegexOptions.IgnoreCase)]
    private static partial Regex Labelled();

    // Two or three numbers after one label, as in "rx_10mm_-5mm" or "pos(10,-5)".
    [GeneratedRegex($@"{WordStart}(?<side>tx|rx|pos)[_ =(]*{PairedNumber}(?:[_, ]+{PairedNumber}){{1,2}}",
        RegexOptions.IgnoreCase)]
    private static partial Regex Paired();

    [GeneratedRegex(Number, RegexOptions.IgnoreCase)]
    private static partial Regex Single();

    /// <summary>One coordinate as written. Whether a dash is a minus can be told only from all the names.</summary>
    internal sealed record Coordinate(Role Role, string Sign, double Size, LengthUnit? Unit)
    {
        public bool HasUnderscoreMark { get; init; }

        /// <summary>Digits after an underscore, as in y7_5, which may be decimals or a running number.</summary>
        public string Tail { get; init; } = "";

        public double SizeWithTail => Size + double.Parse($"0.{Tail}0", CultureInfo.InvariantCulture);
    }
}
