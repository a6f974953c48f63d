using System.Globalization;

namespace MaNotebooks.Data;

/// <summary>Tables of pilots, as people save them. docs/formats.md lists what is understood.</summary>
public static class MeasurementFile
{
    /// <summary>Reads one file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="carrierHz">Needed unless the positions are in wavelengths.</param>
    /// <param name="unit">The unit of positions whose header names none; wavelengths if left out.</param>
    /// <exception cref="InputFileException">The file is broken or ambiguous.</exception>
    public static Measurements Read(string path, double? carrierHz = null, LengthUnit? unit = null) => Read(path, carrierHz, unit, withValues: true);

    /// <summary>Reads several files of one channel as one, such as the two rounds of STRCS.</summary>
    /// <inheritdoc cref="Read(string, double?, LengthUnit?)"/>
    public static Measurements ReadAll(IReadOnlyList<string> paths, double? carrierHz = null, LengthUnit? unit = null)
    {
        if (paths.Count == 0)
            throw new ArgumentException("Name at least one measurement file.");
        if (paths.GroupBy(Path.GetFullPath).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw new InputFileException(twice.First(), null, "the file is named twice, which would count its rows twice. Name it once.");
        List<Measurements> parts = [];
        foreach (string path in paths)
        {
            parts.Add(Read(path, carrierHz, unit));
            if (!parts[^1].Sides.SequenceEqual(parts[0].Sides))
            {
                throw new InputFileException(path, null,
                    $"its position columns differ from those of {paths[0]}, so it is unclear where the still antenna stood. Give both files all four.");
            }

            if (parts.Sum(part => part.Pilots.Count) > Limits.Pilots)
            {
                throw new InputFileException(path, null,
                    Invariant($"together the files have more rows than the limit of {Limits.Pilots:N0}. Use fewer rows."));
            }
        }

        return parts[0] with
        {
            Pilots = [.. parts.SelectMany(part => part.Pilots)],
            Sources = [.. parts.SelectMany(part => part.Sources)],
            Notes = [.. parts.SelectMany(part => part.Notes)],
            Origins = [.. parts.SelectMany(part => part.Origins)],
        };
    }

    /// <summary>Reads only the positions of a file, such as a plan. Every value is zero, whatever the file holds.</summary>
    /// <inheritdoc cref="Read(string, double?, LengthUnit?)"/>
    public static Measurements ReadPositions(string path, double? carrierHz = null, LengthUnit? unit = null) =>
        Read(path, carrierHz, unit, withValues: false);

    /// <summary>Pilots as a table, in their own unit.</summary>
    public static string Format(Measurements measurements) => Format(measurements, pilot => [pilot.Value.Real, pilot.Value.Imaginary]);

    /// <summary>A plan as a table whose re and im are empty. With them filled in, it is a measurement file.</summary>
    public static string FormatPlan(IReadOnlyList<PositionPair> plan, double? carrierHz = null, LengthUnit? unit = null) => Format(
        new Measurements([.. plan.Select(pair => new Pilot(pair.Tx, pair.Rx, 0))])
        {
            CarrierHz = carrierHz,
            Unit = unit
            ?? LengthUnit.Wavelengths
        }, _ => ["", ""]);

    private static string Format(Measurements measurements, Func<Pilot, object[]> values)
    {
        double perWavelength = measurements.Unit.PerWavelength(measurements.CarrierHz);

        // Going to wavelengths and back disturbs the last digit; fifteen digits give back what the file said.
        object InUnit(double wavelengths) => measurements.Unit == LengthUnit.Wavelengths ? wavelengths
            : double.Parse((wavelengths * perWavelength).ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return CsvText.Of(
            [.. PositionColumns.HeaderFor(measurements.Sides, measurements.Unit), "re", "im"],
            measurements.Pilots.Select(pilot => measurements.Sides.Select(pilot.Pair.On)
                .SelectMany(at => new[] { InUnit(at.X), InUnit(at.Y) }).Concat(values(pilot))));
    }

    private static Measurements Read(string path, double? carrierHz, LengthUnit? unit, bool withValues)
    {
        if (carrierHz is { } given)
            Carrier.WavelengthMetres(given);
        var header = new MeasurementHeader(path);
        var positions = new PositionColumns(header, carrierHz, unit);
        ValueColumns? values = withValues ? new ValueColumns(header) : null;
        int[] used = [.. positions.Used, .. values?.Used ?? []];
        int[] constants = [.. Enumerable.Range(0, header.Names.Length).Where(i => withValues && header.Names[i].Role == Role.Constant)];

        var numbers = new NumberReader(header.Table);
        List<Pilot> pilots = [];
        List<(string Path, int Line)> origins = [];
        string[]? first = null;
        foreach (var (line, cells) in header.Table.Rows(used).Where(row => row.Line != header.UnitsLine))
        {
            var (tx, rx) = positions.Read(numbers, line, cells);
            if (Math.Max(tx.DistanceTo(default), rx.DistanceTo(default)) > Limits.RegionSize / 2)
            {
                throw header.Table.Fault(line,
                    Invariant($"a position is more than {Limits.RegionSize / 2:N0} wavelengths from the origin. Check the value, the unit and the carrier."));
            }

            pilots.Add(new Pilot(tx, rx, values?.Read(numbers, line, cells) ?? 0));
            origins.Add((path, line));
            first ??= cells;
            foreach (int column in constants.Where(column => Differ(first.ElementAtOrDefault(column), cells.ElementAtOrDefault(column))))
            {
                throw header.Table.Fault(line,
                    $"column {header.Quote(column)} changes here, but one estimate is for one frequency and one plane. Keep the rows of one value, or remove the column if it does not matter.");
            }
        }

        if (pilots.Count == 0)
            throw header.Fault("there is a header but no rows of values under it. Check that the file was saved whole.");
        if (pilots.Count > Limits.Pilots)
            throw header.Table.TooManyRows();
        values?.RequirePhases(pilots);
        string[] unused = [.. Enumerable.Range(0, header.Names.Length)
            .Where(i => withValues && !used.Contains(i) && header.Table.Header[i] != "").Select(header.Quote)];
        string name = Path.GetFileName(path);
        return new Measurements(pilots)
        {
            Unit = positions.Unit,
            CarrierHz = carrierHz,
            Sides = positions.Sides,
            Sources = [name],
            Origins = origins,
            Notes = unused.Length == 0 ? [] : [$"{name}: columns not used: {string.Join(", ", unused)}."],
        };
    }

    // Beyond a wobble in the last digits.
    private static bool Differ(string? first, string? other)
    {
        static double Value(string? cell) =>
            double.TryParse(cell?.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;
        return first != other && Math.Abs(Value(first) - Value(other)) > 1e-3 + 1e-4 * Math.Abs(Value(first));
    }
}
