namespace MaNotebooks.Data;

/// <summary>The coordinate plane in which one antenna moved. Its two axes become the model's x and y.</summary>
/// <param name="First">The axis that becomes x, if the file has it.</param>
/// <param name="Second">The axis that becomes y, if the file has it.</param>
internal sealed record ScanPlane(int? First, int? Second)
{
    // In wavelengths. A stage's read-back wobbles, and this much turns a phase by 7 degrees at most either way.
    private const double Flatness = 0.04;

    /// <summary>What to tell the user, if the plane is not simply x and y.</summary>
    public string? Note { get; private init; }

    /// <summary>The plane of rows whose positions are in wavelengths.</summary>
    public static ScanPlane Of(IReadOnlyList<ScanRow> rows, Side side)
    {
        // Minima and maxima pass over nulls, and are null if there is nothing else.
        double? At(ScanRow row, int axis) => row.On(side)[axis] is var value && double.IsNaN(value) ? null : value;
        double?[] spans = [.. Enumerable.Range(0, 3).Select(axis => rows.Max(row => At(row, axis)) - rows.Min(row => At(row, axis)))];
        int[] axes = [.. Enumerable.Range(0, 3).Where(axis => spans[axis] is not null)];
        string antenna = side == Side.Transmit ? "transmitter" : "receiver";
        if (axes.Length == 3)
        {
            int still = axes.LastOrDefault(axis => spans[axis] <= Flatness, -1);
            axes = still >= 0 ? [.. axes.Except([still])]
                : throw OffThePlane(rows, side, antenna, axes.MinBy(axis => spans[axis]));
        }

        return axes switch
        {
            [] => new ScanPlane(null, null),
            [1] => new ScanPlane(null, 1),
            [var only] => new ScanPlane(only, null),
            [0, 1] => new ScanPlane(0, 1),
            _ => new ScanPlane(axes[0], axes[1])
            {
                Note = $"The {antenna} moved in the {"xyz"[axes[0]]}-z plane. In the results, "
                    + $"{(axes[0] == 0 ? "" : "x stands for its y and ")}y stands for its z.",
            },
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

    private static InputFileException OffThePlane(IReadOnlyList<ScanRow> rows, Side side, string antenna, int flattest)
    {
        double start = rows.Select(row => row.On(side)[flattest]).First(value => !double.IsNaN(value));
        ScanRow moved = rows.FirstOrDefault(row => Math.Abs(row.On(side)[flattest] - start) > Flatness / 2, rows[0]);
        return moved.Origin.Fault($"the {antenna}'s {"xyz"[flattest]} changes here, and so do its other two coordinates, "
            + "but one estimate is for one plane. Keep the rows of one plane, or remove the column if it does not matter.");
    }
}
