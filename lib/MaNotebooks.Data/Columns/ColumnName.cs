using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>A column's meaning, read from its name whatever the case, spacing and brackets.</summary>
/// <param name="Role">What it holds.</param>
/// <param name="Unit">What follows the name: a unit, nothing, or something unknown.</param>
/// <param name="Of">Whose it is, if the name says: "s11" in "S11 Re", "csi" in "csi_real", "stage" in "stage_x".</param>
internal sealed partial record ColumnName(Role Role, string Unit = "", string Of = "")
{
    private const string Quantity = @"(?:h|y|(?<of>s\d\d)|value|channel)?";
    private const string Place = "positions?|pos|coordinates?|coords?|axis|location|loc|grid|mesh|vec|values?|vals";
    private const int LongestName = 200;

    // A letter that keeps the two ports of S10_2 in one word.
    private const char PortMark = '\u01C0';

    public static ColumnName Other { get; } = new(Role.Other);

    /// <summary>Whether --columns gave it this meaning.</summary>
    public bool IsGiven { get; init; }

    /// <summary>Whether its name or unit is a power's, which can stand for a magnitude only in decibels.</summary>
    public bool IsPower { get; init; }

    public bool IsDecibels => Unit is "db" or "dbm";

    public bool IsDegrees => Unit is "deg" or "degs" or "degree" or "degrees" or "°" or "º";

    /// <summary>Whether the unit, if there is one, is of a kind that this role can have.</summary>
    public bool HasKnownUnit => Role switch
    {
        <= Role.Z => Unit == "" || LengthUnit.Find(Unit) is not null,
        Role.Magnitude => IsDecibels || Unit is "" or "lin" or "linear" or "v",
        Role.Phase => IsDegrees || Unit is "" or "rad" or "radian" or "radians",
        Role.Frequency => Unit == "" || Hertz.PerUnit(Unit) is not null,
        Role.Other => false,
        _ => true,
    };

    /// <summary>Whether a line with this name in it is likely to be the header.</summary>
    public bool MarksAHeader => Role != Role.Other && (HasKnownUnit || Unit.Length < 9);

    private bool TakesUnit => Role is <= Role.Z or Role.Magnitude or Role.Phase or Role.Frequency;

    /// <summary>
    /// This column with the unit in a cell under its name, or null if the cell is no unit that it can have.
    /// </summary>
    public ColumnName? WithUnit(string cell)
    {
        var stated = this with { Unit = UnitFrom(cell) };
        if (stated.Unit == "" || !TakesUnit || !HasKnownUnit)
            return this;
        return stated.HasKnownUnit && (Unit == "" || HasUnitOf(stated)) ? stated : null;
    }

    public bool HasUnitOf(ColumnName other) =>
        (IsDecibels, IsDegrees, LengthUnit.Find(Unit), Hertz.PerUnit(Unit))
        == (other.IsDecibels, other.IsDegrees, LengthUnit.Find(other.Unit), Hertz.PerUnit(other.Unit));

    /// <summary>
    /// This role with the unit that any name carries, as "cart_a (mm)" does; with none if it carries none.
    /// </summary>
    public ColumnName WithUnitIn(string cell, ColumnName parsed)
    {
        var stated = Words(cell).Skip(1).TakeLast(1).Prepend(parsed.Unit).Select(unit => this with { Unit = unit });
        return stated.FirstOrDefault(name => TakesUnit && name.Unit != "" && name.HasKnownUnit, this with { Unit = "" });
    }

    public static ColumnName Parse(string cell)
    {
        if (cell.Length > LongestName)
            return Other;
        cell = FieldUnit().Replace(Ports().Replace(cell, PortsAsWord), "$1");
        string name = Squeeze(Bars().Replace(cell, "abs$1"));
        ColumnName? plain = Position(name) ?? Value(name) ?? Setting(name);
        ColumnName parsed = plain is { Role: <= Role.Z } or { HasKnownUnit: true } ? plain
            : OfQuantity(cell) ?? plain ?? Prefixed(Words(cell)) ?? Other;

        // A column of no known role keeps its scale, for the advice and for --columns.
        if (parsed.Role is not (Role.Magnitude or Role.Other))
            return parsed;
        string unit = !parsed.IsDecibels && EndsInDecibels().IsMatch(cell) ? "db" : parsed.Unit;
        return parsed with { Unit = unit, IsPower = NamesPower(cell) };
    }

    /// <summary>A unit that stands by itself, as a name would spell it: "db" for "dBµV/m", "lin" for "V/m".</summary>
    public static string UnitFrom(string text) => Squeeze(text) switch
    {
        var unit when DecibelUnit().IsMatch(unit) => "db",
        var unit when LinearUnit().IsMatch(unit) => "lin",
        var unit => unit,
    };

    /// <summary>Whether a name or a unit is that of a power, as "power", "mW" and "|E|^2" are.</summary>
    public static bool NamesPower(string text) => Power().IsMatch(text);

    /// <summary>A name without its case, blanks and punctuation.</summary>
    public static string Squeeze(string cell) => Punctuation().Replace(cell.ToLowerInvariant(), "");

    private static ColumnName? Position(string name)
    {
        Match match = Coordinate().Match(name) is { Success: true } sided ? sided : Plain().Match(name);
        if (!match.Success)
            return null;
        int axis = match.Groups["axis"].Value[0] - 'x';
        Role first = match.Groups["side"].Value switch { "" => Role.X, ['t', ..] => Role.TxX, _ => Role.RxX };
        var position = new ColumnName(first + axis, UnitOf(match), match.Groups["of"].Value);

        // Only "rx_x (ft)" and its like are surely positions with an unknown unit; "year" is not.
        return position.HasKnownUnit || (first != Role.X && axis < 2) ? position : null;
    }

    private static ColumnName? Value(string name)
    {
        static ColumnName From(Match match, Role role) => new(role, UnitOf(match), match.Groups["of"].Value);
        if (Part().Match(name) is { Success: true } part)
            return From(part, part.Groups["re"].Success ? Role.Real : Role.Imaginary);
        if (Whole().Match(name) is { Success: true } whole)
            return From(whole, Role.Literal);
        if (Size().Match(name) is { Success: true } size)
        {
            bool isLog = name.Contains("logmag") && UnitOf(size) is not [>= '0' and <= '9', ..];
            bool isLinear = name.Contains("linmag") && UnitOf(size) == "";
            return From(size, Role.Magnitude) with { Unit = isLog ? "db" : isLinear ? "lin" : UnitOf(size) };
        }

        return Angle().Match(name) is { Success: true } angle ? From(angle, Role.Phase) : null;
    }

    private static ColumnName? Setting(string name) =>
        Frequency().Match(name) is { Success: true } frequency ? new(Role.Frequency, frequency.Groups["unit"].Value)
        : FileName().IsMatch(name) ? new(Role.File)
        : null;

    // In "Phase(Ex) [deg]" or "PHASE1.DEG", a quantity or a trace's number stands between the part and its unit.
    private static ColumnName? OfQuantity(string cell)
    {
        if (Function().Match(cell) is not { Success: true } match)
            return null;
        string part = $"{match.Groups["part"]} {match.Groups["unit"]}";
        ColumnName? name = Value(Squeeze(part)) is { HasKnownUnit: true } known ? known : Prefixed(Words(part));
        string of = string.Join('_', Words(match.Groups["of"].Value)).Replace(PortMark, '_');
        return name is { Of: "" } ? name with { Of = of } : null;
    }

    // A value's part among other words, which then say whose it is: "csi_real", "Trc1_S21[dB]", "Ex phase (deg)".
    private static ColumnName? Prefixed(string[] words)
    {
        static Role RoleOf(string word) => word switch
        {
            "re" or "real" or "i" or "inphase" => Role.Real,
            "im" or "imag" or "imaginary" or "q" or "quadrature" => Role.Imaginary,
            "mag" or "magnitude" or "amp" or "ampl" or "amplitude" or "abs" or "db" or "dbm" => Role.Magnitude,
            "phase" or "pha" or "phs" or "ang" or "angle" or "arg" or "deg" or "degrees" or "°" or "rad" => Role.Phase,
            _ => Role.Other,
        };
        if (words is ["in", "phase"])
            words = ["inphase"];
        Role[] roles = [.. words.Select(RoleOf).Where(role => role != Role.Other).Distinct()];
        if (roles is not [var role])
            return null;
        string unit =
            words.LastOrDefault(word => new ColumnName(role, word) is { TakesUnit: true, HasKnownUnit: true }, "");
        string[] others =
            [.. words.Where(word => word != unit && RoleOf(word) == Role.Other && word is not ("part" or "u" or "v"))];

        // An "i" may count the rows, so it is a real part only beside its "q".
        bool isIq = words.Any(word => word is "i" or "q" or "inphase" or "quadrature");
        string of = others.Select(word => word.Replace(PortMark, '_')).FirstOrDefault(IsParameter)
            ?? string.Join('_', isIq ? others.Append("iq") : others);
        return new ColumnName(role, unit, of);
    }

    /// <summary>Whether a word is a scattering parameter, such as "s21".</summary>
    public static bool IsParameter(string word) =>
        word is ['s', >= '0' and <= '9', ..] && word[1..].All(c => char.IsAsciiDigit(c) || c == '_');

    // "S(2,1)" is S21, and "S(10,2)" is S10_2.
    private static string PortsAsWord(Match ports)
    {
        var (to, from) = (ports.Groups["to"].Value, ports.Groups["from"].Value);
        return to.Length + from.Length == 2 ? $"s{to}{from} " : $"s{to}{PortMark}{from} ";
    }

    private static string[] Words(string cell) =>
        [.. WordBreak()
            .Split(cell.Replace("dB", "db", StringComparison.Ordinal).Replace("Hz", "hz", StringComparison.Ordinal))
            .Where(word => word != "").Select(word => word.ToLowerInvariant())];

    // "in mm" is millimetres, and "in" alone is inches.
    private static string UnitOf(Match match) =>
        match.Groups["unit"].Value is var unit && unit is ['i', 'n', _, ..] and not ("inch" or "inches") ? unit[2..] : unit;

    // In S21_2, the 2 more likely tells two traces apart.
    [GeneratedRegex(@"(?<![a-z])s(?:\((?<to>\d+),(?<from>\d+)\)|(?![1-9]{2}_)(?<to>\d+)[,_](?<from>\d+)(?![a-z\d.]))",
        RegexOptions.IgnoreCase)]
    private static partial Regex Ports();

    [GeneratedRegex(@"(?<=[(\[])(dB)?\(?[VA](?:/m|_per_meter)\)?(?=[)\]])")]
    private static partial Regex FieldUnit();

    [GeneratedRegex(@"(?:db ?\(?(?:[muµμ]?[vaw](?:[/_]m)?|[mic]|fs)?|decibels?)[\s)\]]*$", RegexOptions.IgnoreCase)]
    private static partial Regex EndsInDecibels();

    [GeneratedRegex("^(?:db|de[cz]ibel)")]
    private static partial Regex DecibelUnit();

    [GeneratedRegex("^(?:(?:[kmuµμn]|milli|micro)?(?:v|volts?|a|amperes?)(?:(?:per)?(?:m1?|met(?:er|re)|v))?"
        + "|(?:arb|arbitrary|linear)(?:u|units?)?|counts?|ratio|unitless|normali[sz]ed|sqrtm?w)$")]
    private static partial Regex LinearUnit();

    [GeneratedRegex(@"(?i:power|pwr)(?:[ _]?lin(?:ear)?)?\s*(?:[(\[].*)?$"
        + @"|(?:(?<![\p{L}√]|sqrt\()(?:[kmuµμnp]?W|mw|(?i:(?:milli)?watts?))(?:/.*)?|\^2|²|squared)[)\]]?$")]
    private static partial Regex Power();

    [GeneratedRegex(@"^(?<part>\w+)\((?:(?<of>[^()]+)\)\s*(?<unit>[(\[].*)|(?<of>[eh][xyz])\))$"
        + @"|^(?<part>re|real|im|imag|(?:log|lin)?mag|amp|phase)(?<of>\d)(?<unit>[\W_].*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Function();

    [GeneratedRegex(@"[^\p{L}\p{N}°]")]
    private static partial Regex Punctuation();

    [GeneratedRegex(@"[^\p{L}\p{N}°]+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\w)(?=(?i:real|imag)$)|(?<=\p{Lu})(?=\p{Lu}\p{Ll})")]
    private static partial Regex WordBreak();

    [GeneratedRegex(@"^\s*\|(?:([sS]\d\d)|\w+)\|")]
    private static partial Regex Bars();

    [GeneratedRegex("^(?:(?<side>tx|rx|transmit(?:ter)?|receiver?)(?:pos|position)?(?<axis>[xyz])"
        + "|(?:pos|position)?(?<axis>[xyz])(?<side>tx|rx))(?:position|pos)?(?<unit>.*)$")]
    private static partial Regex Coordinate();

    [GeneratedRegex($"^(?<of>(?:probe|stage|scanner|scan|antenna|ant|robot)?(?:{Place})?)(?<axis>[xyz])"
        + $"(?:(?<of>{Place}|s)(?=$|[mcuµμiwlλ]))?(?<unit>.*)$")]
    private static partial Regex Plain();

    [GeneratedRegex($"^{Quantity}(?:(?<re>re|real)|im|imag|imaginary)(?:part)?{Quantity}(?:v|lin|linear|au|u)?$")]
    private static partial Regex Part();

    [GeneratedRegex(@"^(?:complex)?(?:h|(?<of>s\d\d|csi|cfr)|value|channel|complex)(?:complex|v|lin|linear)?$")]
    private static partial Regex Whole();

    [GeneratedRegex($"^{Quantity}(?:(?:logmag(?:nitude)?|linmag|magnitude|mag|amplitude|ampl?|abs){Quantity}(?<unit>.*)"
        + $"|(?:gain|power|level)?(?<unit>dbm?){Quantity})$")]
    private static partial Regex Size();

    [GeneratedRegex($"^{Quantity}(?:(?:phase|angle|ang|arg){Quantity}(?<unit>.*)|(?<unit>deg|rad){Quantity})$")]
    private static partial Regex Angle();

    [GeneratedRegex("^(?:(?:carrier|cent(?:er|re)|rf|headers)?(?:freq|freqs|frequency|frequencies)(?:list|vec|axis)?"
        + "|f|fc|f0|freq1(?=[kmg]?hz)|carrier|stimulus)(?:(?:in)?(?<unit>[kmgt]?hz))?$")]
    private static partial Regex Frequency();

    [GeneratedRegex(@"^(?:(?:touchstone|data|sweep|s\dp|snp)?(?:file|filename|filepath|fname|path)|touchstone|s\dp)$")]
    private static partial Regex FileName();
}
