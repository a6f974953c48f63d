using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>What a column of a measurement file holds. The first four are in the order of a pair's coordinates.</summary>
internal enum Role
{
    TxX,
    TxY,
    RxX,
    RxY,
    Real,
    Imaginary,
    Literal,
    Magnitude,
    Phase,

    /// <summary>A plain x or y, which does not say whose it is.</summary>
    BareCoordinate,

    /// <summary>A height or a frequency. The model has neither, so it must not vary.</summary>
    Constant,
    Other,
}

/// <summary>A column's meaning, read from its name whatever the case, spacing and brackets.</summary>
/// <param name="Role">What it holds.</param>
/// <param name="Unit">What follows the name: a unit, nothing, or something unknown.</param>
internal sealed partial record ColumnName(Role Role, string Unit)
{
    private const string Quantity = "(?:h|y|s21|s12|value|channel)?";

    public bool IsDecibels => Unit is "db" or "dbm";

    public bool IsDegrees => Unit is "deg" or "degree" or "degrees" or "°" or "º";

    /// <summary>Whether the unit, if there is one, is of a kind that this role can have.</summary>
    public bool HasKnownUnit => Role switch
    {
        <= Role.RxY or Role.BareCoordinate => Unit == "" || LengthUnit.Find(Unit) is not null,
        Role.Magnitude => IsDecibels || Unit is "" or "lin" or "linear" or "v",
        Role.Phase => IsDegrees || Unit is "" or "rad" or "radian" or "radians",
        Role.Other => false,
        _ => true,
    };

    /// <summary>This column with the unit in a cell under its name, or null if the cell is no unit that it can have.</summary>
    public ColumnName? WithUnit(string cell)
    {
        var stated = this with { Unit = Punctuation().Replace(cell.ToLowerInvariant(), "") };
        bool agrees = Unit == "" || (stated.IsDecibels, stated.IsDegrees, LengthUnit.Find(stated.Unit)) == (IsDecibels, IsDegrees, LengthUnit.Find(Unit));
        return stated.Unit == "" || Role is not (<= Role.RxY or Role.Magnitude or Role.Phase) || !HasKnownUnit ? this : stated.HasKnownUnit && agrees ? stated : null;
    }

    public static ColumnName Parse(string cell)
    {
        string name = Punctuation().Replace(Bars().Replace(cell.ToLowerInvariant(), "abs"), "");
        static string UnitOf(Match match) =>
            match.Groups["unit"].Value is var unit && unit is ['i', 'n', _, ..] and not ("inch" or "inches") ? unit[2..] : unit;
        if (Coordinate().Match(name) is { Success: true } position)
        {
            string axis = position.Groups["axis"].Value;
            return axis == "z" ? new(LengthUnit.Find(UnitOf(position)) is not null || UnitOf(position) == "" ? Role.Constant : Role.Other, "")
                : new((position.Groups["side"].Value[0] == 't' ? Role.TxX : Role.RxX) + (axis == "y" ? 1 : 0), UnitOf(position));
        }

        return Part().Match(name) is { Success: true } part ? new(part.Groups["re"].Success ? Role.Real : Role.Imaginary, "")
            : Bare().Match(name) is { Success: true } bare
                && (UnitOf(bare) == "" || LengthUnit.Find(UnitOf(bare)) is not null) ? new(Role.BareCoordinate, UnitOf(bare))
            : Whole().IsMatch(name) ? new(Role.Literal, "")
            : Size().Match(name) is { Success: true } size
                ? new(Role.Magnitude, name.Contains("logmag", StringComparison.Ordinal) ? "db" : UnitOf(size))
            : Angle().Match(name) is { Success: true } angle ? new(Role.Phase, UnitOf(angle))
            : new(Frequency().IsMatch(name) ? Role.Constant : Role.Other, "");
    }

    [GeneratedRegex(@"[^\p{L}\p{N}°]")]
    private static partial Regex Punctuation();

    [GeneratedRegex(@"^\s*\|\w+\|")]
    private static partial Regex Bars();

    [GeneratedRegex("^(?:(?<side>tx|rx|transmit(?:ter)?|receiver?)(?:pos|position)?(?<axis>[xyz])|(?<axis>[xyz])(?<side>tx|rx))(?:position|pos)?(?<unit>.*)$")]
    private static partial Regex Coordinate();

    [GeneratedRegex($"^{Quantity}(?:(?<re>re|real)|im|imag|imaginary)(?:part)?{Quantity}(?:v|lin|linear|au|u)?$")]
    private static partial Regex Part();

    [GeneratedRegex("^[xy](?<unit>.*)$")]
    private static partial Regex Bare();

    [GeneratedRegex("^(?:complex)?(?:h|s21|s12|value|channel|complex)(?:complex|v|lin|linear)?$")]
    private static partial Regex Whole();

    [GeneratedRegex($"^{Quantity}(?:(?:logmag|linmag|magnitude|mag|amplitude|amp|abs){Quantity}(?<unit>.*)|(?:gain|power|level)?(?<unit>dbm?){Quantity})$")]
    private static partial Regex Size();

    [GeneratedRegex($"^{Quantity}(?:(?:phase|angle|ang|arg){Quantity}(?<unit>.*)|(?<unit>deg|rad){Quantity})$")]
    private static partial Regex Angle();

    [GeneratedRegex("^(?:(?:f|freq|frequency|carrier)(?:[kmg]?hz)|freq|frequency|z(?:mm|cm|m)?)$")]
    private static partial Regex Frequency();
}
