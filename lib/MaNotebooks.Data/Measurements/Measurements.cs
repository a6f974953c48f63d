using MaNotebooks.Diagnosis;

namespace MaNotebooks.Data;

/// <summary>Pilots in wavelengths, with how their file spoke of them.</summary>
/// <param name="Pilots">The rows, in order. Of a band, only those of the tone nearest the carrier.</param>
public sealed record Measurements(IReadOnlyList<Pilot> Pilots)
{
    /// <summary>Every row, in order, if the file holds a band of frequencies. Empty if it holds one.</summary>
    public IReadOnlyList<TonePilot> Tones { get; init; } = [];

    /// <summary>The unit of the file's positions.</summary>
    public LengthUnit Unit { get; init; } = LengthUnit.Wavelengths;

    /// <summary>The carrier, which any unit but wavelengths needs.</summary>
    public double? CarrierHz { get; init; }

    /// <summary>The sides that have columns. A side with none is a fixed antenna at its origin.</summary>
    public IReadOnlyList<Side> Sides { get; init; } = [Side.Transmit, Side.Receive];

    /// <summary>The names of the files that were read, without their folders.</summary>
    public IReadOnlyList<string> Sources { get; init; } = [];

    /// <summary>What was in the files and not used, and what had to be assumed.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>How each column that was used was read, one sentence a column.</summary>
    public IReadOnlyList<string> Readings { get; init; } = [];

    /// <summary>The axes of the file that the pilots' x and y stand for.</summary>
    internal PlanePair Planes { get; init; } = PlanePair.Plain;

    /// <summary>Each row's third coordinates, or NaN, if only positions were read: a channel may need them.</summary>
    internal IReadOnlyList<(double Tx, double Rx)> Heights { get; init; } = [];

    /// <summary>
    /// Those of the <see cref="Notes"/> that tell of a mended fault, and so belong among the warnings.
    /// </summary>
    internal IReadOnlyList<string> Slips { get; init; } = [];

    /// <summary>Where each pilot was read, if from a file.</summary>
    internal IReadOnlyList<Origin> Origins { get; init; } = [];

    /// <summary>Where each of the <see cref="Tones"/> was read, if from a file.</summary>
    internal IReadOnlyList<Origin> ToneOrigins { get; init; } = [];

    /// <summary>Some pilots, given by ascending index, as "lines 3 and 9 of a.csv; line 2 of b.csv".</summary>
    internal string NameRows(IReadOnlyList<int> rows) =>
        Origins.Count == Pilots.Count ? Name(Origins, rows) : RowNames.ByNumber(rows);

    /// <summary>
    /// Some of the <see cref="Tones"/>, likewise. Where a file holds one position, it is named without lines.
    /// </summary>
    internal string NameTones(IReadOnlyList<int> rows) =>
        ToneOrigins.Count == Tones.Count ? Name(ToneOrigins, rows) : RowNames.ByNumber(rows);

    internal static string Name(IReadOnlyList<Origin> origins, IReadOnlyList<int> rows)
    {
        string[] paths = [.. origins.Select(origin => origin.Path).Distinct()];
        bool namesDiffer = paths.DistinctBy(Path.GetFileName).Count() == paths.Length;
        string Describe(IGrouping<string, Origin> file)
        {
            string name = namesDiffer ? Path.GetFileName(file.Key) : file.Key;
            int[] numbers = [.. file.Select(origin => origin.Number).Distinct().Order()];
            return file.First().Kind switch
            {
                OriginKind.File => name,
                OriginKind.Value => $"{RowNames.List("value", numbers)} of {name}",
                _ => $"{RowNames.List("line", numbers)} of {name}",
            };
        }

        return string.Join("; ", rows.Select(row => origins[row]).GroupBy(origin => origin.Path).Select(Describe));
    }
}
