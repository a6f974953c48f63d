namespace MaNotebooks.Data;

/// <summary>A unit in which positions are written.</summary>
public sealed class LengthUnit
{
    private readonly double? metres;
    private readonly string[] spellings;

    private LengthUnit(double? metres, params string[] spellings) => (this.metres, this.spellings) = (metres, spellings);

    /// <summary>The library's own unit, which needs no carrier.</summary>
    public static LengthUnit Wavelengths { get; } = new(null, "wavelengths", "wavelength", "lambda", "lambdas", "λ", "wl");

    /// <summary>Millimetres.</summary>
    public static LengthUnit Millimetres { get; } = new(1e-3, "mm", "millimetre", "millimetres", "millimeter", "millimeters");

    /// <summary>Centimetres.</summary>
    public static LengthUnit Centimetres { get; } = new(1e-2, "cm", "centimetre", "centimetres", "centimeter", "centimeters");

    /// <summary>Metres.</summary>
    public static LengthUnit Metres { get; } = new(1, "m", "metre", "metres", "meter", "meters");

    /// <summary>The unit's short name, as a header carries it.</summary>
    public string Symbol => spellings[0];

    private static LengthUnit[] All { get; } =
    [
        Wavelengths, Millimetres, Centimetres, Metres,
        new(1e-6, "um", "µm", "μm", "micron", "microns", "micrometre", "micrometres", "micrometer", "micrometers"),
        new(0.0254, "in", "inch", "inches"),
    ];

    /// <summary>The unit with a name such as "mm", "in" or "wavelengths".</summary>
    public static LengthUnit Parse(string name) =>
        Find(name) ?? throw new BadInputException($"{InputFileException.Quote(name)} is not a unit of length. Use {string.Join(", ", All.Select(unit => unit.Symbol))}.");

    /// <summary>How many of this unit make one wavelength.</summary>
    public double PerWavelength(double? carrierHz) => metres is not { } size ? 1
        : Carrier.WavelengthMetres(carrierHz
            ?? throw new BadInputException($"Positions in {Symbol} need the carrier frequency, such as --carrier 28GHz.")) / size;

    /// <summary>The unit's symbol.</summary>
    public override string ToString() => Symbol;

    internal static LengthUnit? Find(string name) => All.FirstOrDefault(unit => unit.spellings.Contains(name.Trim().ToLowerInvariant()));
}
