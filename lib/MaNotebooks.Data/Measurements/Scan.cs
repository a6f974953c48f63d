namespace MaNotebooks.Data;

/// <summary>A place in space, with NaN along an axis that its file does not give.</summary>
internal readonly record struct Point(double X, double Y, double Z)
{
    public double this[int axis] => axis switch { 0 => X, 1 => Y, _ => Z };

    public Point Over(Point scale) => new(X / scale.X, Y / scale.Y, Z / scale.Z);
}

/// <summary>One row as read. Its frequency is NaN if its file gives none.</summary>
internal readonly record struct ScanRow(Point Tx, Point Rx, double FrequencyHz, Complex Value, Origin Origin)
{
    public Point On(Side side) => side == Side.Transmit ? Tx : Rx;
}

/// <summary>
/// The rows of one file or folder, with positions still in its own units: the carrier may be in another file.
/// </summary>
/// <param name="Path">The file or folder.</param>
/// <param name="Rows">The rows.</param>
/// <param name="Positions">Their units; null for a sweep whose position is given elsewhere.</param>
internal sealed record Scan(string Path, List<ScanRow> Rows, PositionColumns? Positions)
{
    public string Name => NameOf(Path);

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Readings { get; init; } = [];

    /// <summary>Every frequency that was read, even if its rows were left out.</summary>
    public IReadOnlySet<double> Frequencies { get; init; } = new HashSet<double>();

    /// <summary>Whether the rows are in the order measured, as far as the file says.</summary>
    public bool IsInOrder { get; init; } = true;

    public static string NameOf(string path) =>
        System.IO.Path.GetFileName(System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(path)));
}
