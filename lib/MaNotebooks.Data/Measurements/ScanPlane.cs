using MathNet.Numerics.Statistics;

namespace MaNotebooks.Data;

/// <summary>The coordinate plane in which one antenna moved. Its two axes become the model's x and y.</summary>
/// <param name="First">The axis that becomes x, if the file has it.</param>
/// <param name="Second">The axis that becomes y, if the file has it.</param>
/// <param name="Offset">Where it lies along the third axis, in wavelengths, if the file says.</param>
internal sealed record ScanPlane(int? First, int? Second, double? Offset = null)
{
    /// <summary>In wavelengths. A stage's read-back wobbles, and this turns a phase by 7 degrees either way.</summary>
    public const double Flatness = 0.04;

    /// <summary>That of positions which are simply x and y, and of a channel that does not say its plane.</summary>
    public static ScanPlane Plain { get; } = new(0, 1);

    /// <summary>Whether the model's x or y stands for another axis.</summary>
    public bool IsTurned => First == 2 || Second == 2;

    public bool IsPlain => !IsTurned && Offset is null;

    /// <summary>The axes that the model's x and y stand for.</summary>
    public int[] Axes => [First ?? 0, Second ?? 1];

    /// <summary>The third axis, unless this is only a line.</summary>
    public int? Normal => 3 - First - Second;

    public static string NameOf(int axis) => $"{"xyz"[axis]}";

    public static string Antenna(Side side) => side == Side.Transmit ? "transmitter" : "receiver";

    /// <summary>What to tell the user, if the plane is not simply x and y.</summary>
    public string? Note(Side side) => Second != 2 ? null
        : $"The {Antenna(side)} moved in the {this} plane. In charts, angles and warnings, {StandIns}.";

    /// <summary>What the model's axes stand for, in a plane that is turned.</summary>
    public string StandIns => string.Join(" and ", Axes.Index().Where(axis => axis.Index != axis.Item)
        .Select(axis => $"{NameOf(axis.Index)} stands for its {NameOf(axis.Item)}"));

    public override string ToString() => string.Join('-', Axes.Select(NameOf));

    /// <summary>The plane of rows whose positions are in wavelengths.</summary>
    public static ScanPlane Of(IReadOnlyList<ScanRow> rows, Side side)
    {
        // Minima and maxima pass over nulls, and are null if there is nothing else.
        double? At(ScanRow row, int axis) => row.On(side)[axis] is var value && double.IsNaN(value) ? null : value;
        double?[] spans = [.. Enumerable.Range(0, 3).Select(axis => rows.Max(row => At(row, axis)) - rows.Min(row => At(row, axis)))];
        int[] axes = [.. Enumerable.Range(0, 3).Where(axis => spans[axis] is not null)];
        double? offset = null;
        if (axes.Length == 3)
        {
            int still = axes.LastOrDefault(axis => spans[axis] <= Flatness, -1);
            axes = still >= 0 ? [.. axes.Except([still])]
                : throw OffThePlane(rows, side, axes.MinBy(axis => spans[axis]));
            offset = rows.Select(row => At(row, still)).Median();
        }

        return axes switch
        {
            [] => new ScanPlane(null, null),
            [1] => new ScanPlane(null, 1),
            [var only] => new ScanPlane(only, null),
            _ => new ScanPlane(axes[0], axes[1], offset),
        };
    }

    public Position Flatten(ScanRow row, Side side)
    {
        double At(int? axis) => axis is not { } along ? 0
            : double.IsNaN(row.On(side)[along])
                ? throw row.Origin.Fault($"this row has no {"xyz"[along]}, though the antenna moved along it. Fill it in.")
            : row.On(side)[along];
        var position = new Position(At(First), At(Second));
        return position.DistanceTo(default) <= Limits.RegionSize / 2 ? position : throw row.Origin.Fault(
            Invariant($"a position is more than {Limits.RegionSize / 2:N0} wavelengths from the origin. ")
            + "Check the value, the unit and the carrier.");
    }

    private static InputFileException OffThePlane(IReadOnlyList<ScanRow> rows, Side side, int flattest)
    {
        double start = rows.Select(row => row.On(side)[flattest]).First(value => !double.IsNaN(value));
        ScanRow moved = rows.FirstOrDefault(row => Math.Abs(row.On(side)[flattest] - start) > Flatness / 2, rows[0]);
        return moved.Origin.Fault($"the {Antenna(side)}'s {NameOf(flattest)} changes here, and so do its other two "
            + "coordinates, but one estimate is for one plane. Keep the rows of one plane, or remove the column if it "
            + "does not matter.");
    }
}

/// <summary>Both antennas' planes.</summary>
internal sealed record PlanePair(ScanPlane Tx, ScanPlane Rx)
{
    public static PlanePair Plain { get; } = new(ScanPlane.Plain, ScanPlane.Plain);

    public ScanPlane On(Side side) => side == Side.Transmit ? Tx : Rx;
}
