namespace MaNotebooks.Data;

/// <summary>Pilots as people and instruments save them. docs/measurement-files.md lists what is understood.</summary>
public static class MeasurementFile
{
    /// <summary>
    /// Reads a table, a workbook, a file of arrays, or a folder of sweeps, at one frequency or over a band.
    /// </summary>
    /// <param name="pathOrFolder">A file, a folder of sweeps, or the table that lists them.</param>
    /// <param name="options">What the files do not say for themselves.</param>
    /// <exception cref="InputFileException">A file is broken or ambiguous.</exception>
    public static Measurements Open(string pathOrFolder, ReadOptions? options = null) => OpenAll([pathOrFolder], options);

    /// <summary>Reads several files or folders of one channel as one.</summary>
    /// <param name="paths">The files or folders, in the order measured. Touchstone files may be in any order.</param>
    /// <param name="options">What the files do not say for themselves.</param>
    /// <exception cref="InputFileException">A file is broken or ambiguous.</exception>
    public static Measurements OpenAll(IReadOnlyList<string> paths, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        return ScanJoin.ToMeasurements(ScanSources.Read(paths, options), options, Parts.Both);
    }

    /// <summary>Reads one file, measured at one frequency.</summary>
    /// <param name="path">The file.</param>
    /// <param name="carrierHz">Needed unless the file gives it, or the positions are in wavelengths.</param>
    /// <param name="unit">The unit of positions whose header names none; wavelengths if left out.</param>
    /// <exception cref="InputFileException">The file is broken or ambiguous.</exception>
    public static Measurements Read(string path, double? carrierHz = null, LengthUnit? unit = null) =>
        ReadAll([path], carrierHz, unit);

    /// <summary>Reads several files of one channel as one, such as the two rounds of STRCS.</summary>
    /// <inheritdoc cref="Read(string, double?, LengthUnit?)"/>
    public static Measurements ReadAll(IReadOnlyList<string> paths, double? carrierHz = null, LengthUnit? unit = null) =>
        OpenOneTone(paths, new ReadOptions { CarrierHz = carrierHz, Unit = unit });

    /// <summary>Reads only the positions of a file, such as a plan. Every value is zero, whatever the file holds.</summary>
    /// <inheritdoc cref="Read(string, double?, LengthUnit?)"/>
    public static Measurements ReadPositions(string path, double? carrierHz = null, LengthUnit? unit = null) =>
        OpenPositions(path, new ReadOptions { CarrierHz = carrierHz, Unit = unit }) with { Tones = [], ToneOrigins = [] };

    /// <summary>Pilots as a table, in their own unit. If there are tones, it holds those, with a column freq_hz.</summary>
    public static string Format(Measurements measurements) => MeasurementText.Of(measurements);

    /// <summary>A plan as a table whose re and im are empty. With them filled in, it is a measurement file.</summary>
    public static string FormatPlan(IReadOnlyList<PositionPair> plan, double? carrierHz = null, LengthUnit? unit = null) =>
        MeasurementText.OfPlan(plan, new PlanFrame(unit, carrierHz));

    /// <summary>
    /// A plan as a table that names a Touchstone file for each row: p001.s2p and so on. Saved in the folder of those files,
    /// it gives their positions and their order.
    /// </summary>
    public static string FormatListing(IReadOnlyList<PositionPair> plan, double? carrierHz = null,
        LengthUnit? unit = null) =>
        MeasurementText.OfListing(plan, new PlanFrame(unit, carrierHz), "p");

    /// <summary>
    /// Every row's position, with a value of zero; and as a tone too, if the file has a frequency column.
    /// </summary>
    internal static Measurements OpenPositions(string path, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        return ScanJoin.ToMeasurements(ScanSources.ReadPositions(path, options), options, Parts.Positions);
    }

    /// <summary>For a caller that cannot use a band, and so must not be handed one tone of it in silence.</summary>
    internal static Measurements OpenOneTone(IReadOnlyList<string> paths, ReadOptions options)
    {
        Measurements read = OpenAll(paths, options);
        if (read.Tones.Count == 0)
            return read;
        int change = read.Tones.TakeWhile(tone => tone.FrequencyHz == read.Tones[0].FrequencyHz).Count();
        throw read.ToneOrigins[change].Fault("the frequency changes here, but this reads one frequency. "
            + "Pick a tone with --frequency, or in code read the band with MeasurementFile.Open.");
    }
}
