namespace MaNotebooks.Data;

/// <summary>Which columns of a file hold positions, and in what unit.</summary>
internal sealed class PositionColumns
{
    private static readonly string[] Names = ["tx_x", "tx_y", "rx_x", "rx_y"];
    private readonly int?[] columns;
    private readonly double[] perWavelength = [1, 1, 1, 1];

    public PositionColumns(MeasurementHeader header, double? carrierHz, LengthUnit? givenUnit)
    {
        columns = [.. Enumerable.Range(0, 4).Select(axis => header.Find((Role)axis))];
        if (columns.All(column => column is null))
            throw header.Fault("no column says where an antenna stood. Name the positions tx_x, tx_y, rx_x and rx_y; leave out a side whose antenna is fixed.");
        int[] present = [.. Enumerable.Range(0, 4).Where(axis => columns[axis] is not null)];
        LengthUnit? Stated(int axis) => LengthUnit.Find(header.Names[columns[axis]!.Value].Unit);
        foreach (int axis in present)
        {
            string name = header.Quote(columns[axis]!.Value);
            if (columns[axis ^ 1] is null)
                throw header.Fault($"there is a column {name} but no {Names[axis ^ 1]}. Add it, filled with zeros if the antenna moved along a line.");
            if (Stated(axis) is { } stated && givenUnit is not null && stated != givenUnit)
                throw header.Fault($"column {name} is in {stated}, but the unit given is {givenUnit}. Leave the unit out, or correct the header.");
            if (Stated(axis) is null && givenUnit is null && present.Any(other => Stated(other) is { } unit && unit != LengthUnit.Wavelengths))
                throw header.Fault($"column {name} has no unit, though other positions do. Give every position column its unit.");
            Unit = Stated(axis) ?? givenUnit ?? LengthUnit.Wavelengths;
            if (Unit != LengthUnit.Wavelengths && carrierHz is null)
                throw header.Fault($"column {name} is in {Unit}, which needs the carrier frequency to become wavelengths. Give it, such as --carrier 28GHz.");
            perWavelength[axis] = Unit.PerWavelength(carrierHz);
        }

        if (present.Length < 4 && header.Names.Count(name => name.Role == Role.BareCoordinate) > 1)
            throw header.Fault("the columns x and y do not say whose positions they are. Name them tx_x and tx_y, or rx_x and rx_y.");
    }

    public LengthUnit Unit { get; } = LengthUnit.Wavelengths;

    public IEnumerable<int> Used => columns.OfType<int>();

    public IReadOnlyList<Side> Sides => [.. Enum.GetValues<Side>().Where(side => columns[2 * (int)side] is not null)];

    public static IEnumerable<string> HeaderFor(IEnumerable<Side> sides, LengthUnit unit) =>
        sides.SelectMany(side => Names.Skip(2 * (int)side).Take(2)).Select(name => unit == LengthUnit.Wavelengths ? name : $"{name}_{unit}");

    public PositionPair Read(NumberReader numbers, int line, string[] cells)
    {
        double At(int axis) => columns[axis] is { } column ? numbers.Real(line, cells, column) / perWavelength[axis] : 0;
        return new(new(At(0), At(1)), new(At(2), At(3)));
    }
}
