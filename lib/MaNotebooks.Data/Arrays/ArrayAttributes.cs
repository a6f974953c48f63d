namespace MaNotebooks.Data;

/// <summary>
/// What a file says of an array or of a group of them. The names are those of NetCDF's CF conventions, which files of
/// other formats borrow.
/// </summary>
/// <param name="parent">The attributes of the group around it.</param>
internal sealed class ArrayAttributes(ArrayAttributes? parent = null)
{
    private static readonly string[] UnitNames = ["units", "unit"];
    private static readonly string[] LengthNames = ["position_units", "position_unit", "length_units", "length_unit"];
    private static readonly string[] PartDimensions = ["complex", "ri", "reim", "realimag"];

    public static ArrayAttributes None { get; } = new();

    public Dictionary<string, string> Texts { get; } = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, double[]> Numbers { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Its own unit, as written; empty if it has none.</summary>
    public string Unit => TextsOf(UnitNames).FirstOrDefault("").Trim();

    /// <summary>The unit of length that it, or a group around it, gives for positions.</summary>
    public LengthUnit? PositionUnit =>
        TextsOf([.. LengthNames, .. UnitNames]).Select(LengthUnit.Find).FirstOrDefault() ?? parent?.PositionUnit;

    /// <summary>The one frequency that it, or a group around it, gives.</summary>
    public double? FrequencyHz => Numbers.Where(pair => pair.Value.Length == 1)
        .Select(pair => (pair.Key, Value: Invariant($"{pair.Value[0]:R}")))
        .Concat(Texts.Select(pair => (pair.Key, pair.Value)))
        .Select(pair => ColumnName.Parse(pair.Key) is { Role: Role.Frequency } name
            ? Hertz.Parse(pair.Value + name.Unit)
            : null)
        .FirstOrDefault(hertz => hertz is not null) ?? parent?.FrequencyHz;

    /// <summary>The array that stored numbers stand for: unpacked, and with a gap wherever none was written.</summary>
    /// <param name="stored">The numbers as stored, which are overwritten.</param>
    /// <param name="type">How they were stored.</param>
    /// <param name="defaultFill">What the format leaves where nothing was written, unless _FillValue says so.</param>
    public NamedArray Unpack(NamedArray stored, NumberType type, double? defaultFill)
    {
        // The classic NetCDF format has signed integers only.
        bool wraps = type.Kind == 'i' && Texts.GetValueOrDefault("_Unsigned") is "true" or "True";
        double AsStored(double number) => type is { Kind: 'f', Size: 4 } ? (float)number
            : wraps && number < 0 ? number + Math.Pow(2, 8 * type.Size)
            : number;

        // Any of a byte's values may be needed, so it has no default fill.
        double[] fills = Numbers.GetValueOrDefault("_FillValue")
            ?? (type.Size > 1 && defaultFill is { } fill ? [fill] : []);
        double[] marks = [.. fills.Concat(Numbers.GetValueOrDefault("missing_value", [])).Select(AsStored)];
        double least = AsStored(Number("valid_range") ?? Number("valid_min") ?? double.NegativeInfinity);
        double most = AsStored(Number("valid_range", 1) ?? Number("valid_max") ?? double.PositiveInfinity);
        double scale = Number("scale_factor") ?? 1, offset = Number("add_offset") ?? 0;
        foreach (double[] part in (double[][])[stored.Real, stored.Imaginary ?? []])
        {
            for (int i = 0; i < part.Length; i++)
            {
                double number = AsStored(part[i]);
                bool isGap = marks.Contains(number) || number < least || number > most;
                part[i] = isGap ? NamedArray.Gap : number * scale + offset;
            }
        }

        return WithPartsJoined(stored) with { Attributes = this };
    }

    // NetCDF has no complex type, so the two parts may be a last dimension.
    private static NamedArray WithPartsJoined(NamedArray array)
    {
        if (array is not { Imaginary: null, Shape: [.., 2], Dimensions: [.., var last] }
            || !PartDimensions.Contains(ColumnName.Squeeze(last)))
        {
            return array;
        }

        double[] Part(int part) => [.. array.Real.Where((_, i) => i % 2 == part)];
        return NamedArray.Of(array.Name, array.Shape[..^1], false, Part(0), Part(1), array.Dimensions[..^1]);
    }

    private IEnumerable<string> TextsOf(string[] names) => names.Where(Texts.ContainsKey).Select(name => Texts[name]);

    private double? Number(string name, int index = 0) =>
        Numbers.TryGetValue(name, out double[]? numbers) && index < numbers.Length ? numbers[index] : null;
}
