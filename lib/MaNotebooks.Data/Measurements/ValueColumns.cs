namespace MaNotebooks.Data;

/// <summary>Which columns of a file hold the measured value: re and im, else a complex literal, else magnitude and phase.</summary>
internal sealed class ValueColumns
{
    private readonly MeasurementHeader header;
    private readonly Role form;

    public ValueColumns(MeasurementHeader header)
    {
        this.header = header;
        int? re = header.Find(Role.Real), im = header.Find(Role.Imaginary);
        if (re is not null && im is not null)
        {
            (form, Used) = (Role.Real, [re.Value, im.Value]);
            return;
        }

        int? literal = header.Find(Role.Literal), size = header.Find(Role.Magnitude), phase = header.Find(Role.Phase);
        if (literal is null && header.Names.Count(name => name.Role == Role.BareCoordinate) == 1)
            literal = header.Find(Role.BareCoordinate);
        (form, Used) = (size, phase, literal) switch
        {
            ({ } a, { } b, _) when header.Names[b].Unit != "" => (Role.Magnitude, [a, b]),
            (_, _, { } only) => (Role.Literal, new[] { only }),
            (not null, { } b, _) => throw header.Fault($"column {header.Quote(b)} has no unit, and a phase could be in degrees or radians. Name it 'phase (deg)' or 'phase (rad)'."),
            _ => throw header.Fault(
                re is not null ? "there is a real part but no imaginary part. Add a column 'im': the estimate needs the phase."
                : im is not null ? "there is an imaginary part but no real part. Add a column 're'."
                : size is not null ? "there is a magnitude but no phase. Add a column 'phase (deg)': the estimate needs it."
                : phase is not null ? "there is a phase but no magnitude. Add a column 'mag' or 'mag (dB)'."
                : "no column holds the measured values. Name them 're' and 'im', or 'h' for complex numbers, or 'mag (dB)' and 'phase (deg)'."),
        };
    }

    public int[] Used { get; }

    public Complex Read(NumberReader numbers, int line, string[] cells)
    {
        if (form == Role.Literal)
            return numbers.Literal(line, cells, Used[0]);
        double first = numbers.Real(line, cells, Used[0]), second = numbers.Real(line, cells, Used[1]);
        if (form == Role.Real)
            return new Complex(first, second);
        double size = header.Names[Used[0]].IsDecibels ? Math.Pow(10, first / 20) : first;
        if (size < 0)
        {
            throw header.Table.Fault(line,
                $"column {header.Quote(Used[0])} is negative, which a linear magnitude cannot be. If it is in decibels, name it 'mag (dB)'.");
        }

        if (!double.IsFinite(size))
        {
            throw header.Table.Fault(line,
                $"column {header.Quote(Used[0])} is too large to be in decibels. Correct it, or name the column 'mag' if it is linear.");
        }

        return Complex.FromPolarCoordinates(size, header.Names[Used[1]].IsDegrees ? double.DegreesToRadians(second) : second);
    }

    /// <summary>A single column of plain numbers is more likely a magnitude than a channel with no phase.</summary>
    public void RequirePhases(IEnumerable<Pilot> pilots)
    {
        if (form == Role.Literal && pilots.All(pilot => pilot.Value.Imaginary == 0))
            throw header.Fault($"column {header.Quote(Used[0])} has no imaginary part in any row. Write complex numbers such as 0.2+1.6i, or use the columns 're' and 'im'.");
    }
}
