namespace MaNotebooks.Data;

/// <summary>Settles the carrier, and the tones to keep, from a scan's frequencies and what the user gave.</summary>
/// <param name="CarrierHz">The carrier, if anything gives it.</param>
/// <param name="Band">The scan's tones, if it has frequencies.</param>
/// <param name="Tone">Of several tones, the one whose rows are the pilots.</param>
internal sealed record ToneChoice(double? CarrierHz, ScanTones? Band = null, double? Tone = null)
{
    /// <summary>Whether the other tones are kept too.</summary>
    public bool KeepsBand { get; init; }

    public string? Note { get; init; }

    public static ToneChoice ForMeasurements(IReadOnlyList<Scan> scans, IReadOnlyList<ScanRow> rows, ReadOptions options)
    {
        double? given = options.FrequencyHz ?? options.CarrierHz;
        if (BandOf(scans, rows) is not { } band)
            return new ToneChoice(given);
        InputFileException Fault(string problem) =>
            new(scans.First(scan => scan.Frequencies.Count > 0).Path, null, problem);
        string flag = options.FrequencyHz is null ? "--carrier" : "--frequency";

        if (band.Tones is [var only])
        {
            if (given is { } carrier && !ScanTones.Agree(carrier, only))
            {
                throw Fault($"it was measured at {band}, but {flag} is {Hertz.Show(carrier)}. Leave {flag} out, "
                    + "or give --columns freq=none if the file is wrong.");
            }

            RequirePositive(rows);
            return new ToneChoice(given ?? only, band);
        }

        RequireFrequencies(rows);
        if (options.FrequencyHz is { } wanted)
        {
            double tone = band.Nearest(wanted);
            if (ScanTones.AreSame(wanted, tone))
                return new ToneChoice(wanted, band, tone);
            if (Math.Abs(tone - wanted) > band.Step / 2 * (1 + ScanTones.Rounding) || tone <= 0)
            {
                throw Fault($"there is no tone at {Hertz.Show(wanted)}: it holds {band}, "
                    + $"and the nearest is {Hertz.Show(tone)}. Choose one of them.");
            }

            string note = $"There is no tone at {Hertz.Show(wanted)}, so the nearest was read: {Hertz.Show(tone)}.";
            return new ToneChoice(tone, band, tone) { Note = note };
        }

        RequirePositive(rows);
        double centre = given ?? band.Centre;
        if (!ScanTones.AreSame(centre, Math.Clamp(centre, band.Tones[0], band.Tones[^1])))
            throw Fault($"it holds {band}, but --carrier is {Hertz.Show(centre)}. Leave it out, or give one in the band.");
        return new ToneChoice(centre, band, band.Nearest(centre)) { KeepsBand = true };
    }

    /// <summary>Positions may be asked for at any frequency, so theirs never contradict the carrier.</summary>
    public static ToneChoice ForPositions(IReadOnlyList<Scan> scans, IReadOnlyList<ScanRow> rows, ReadOptions options)
    {
        ScanTones? band = BandOf(scans, rows);
        RequirePositive(rows);
        if (band is { Tones.Count: > 1 })
            RequireFrequencies(rows);

        double? own = band?.Tones is [var only] ? only : null;
        return new ToneChoice(options.CarrierHz ?? options.FrequencyHz ?? own, band) { KeepsBand = band is not null };
    }

    public bool IsPilot(ScanRow row) => Tone is null || Band!.ToneOf(row) == Tone;

    private static ScanTones? BandOf(IReadOnlyList<Scan> scans, IReadOnlyList<ScanRow> rows)
    {
        HashSet<double> frequencies = [.. scans.SelectMany(scan => scan.Frequencies)];
        return frequencies.Count == 0 ? null : new ScanTones(frequencies, rows);
    }

    private static void RequireFrequencies(IReadOnlyList<ScanRow> rows)
    {
        foreach (ScanRow row in rows.Where(row => double.IsNaN(row.FrequencyHz)).Take(1))
            throw row.Origin.Fault("this row has no frequency, though other rows have several. Fill it in.");
    }

    private static void RequirePositive(IReadOnlyList<ScanRow> rows)
    {
        foreach (ScanRow row in rows.Where(row => row.FrequencyHz <= 0).Take(1))
        {
            throw row.Origin.Fault($"the frequency is {Hertz.Show(row.FrequencyHz)}, which has no wavelength. "
                + "Give the radio frequency, not an offset from the carrier, or pick a tone with --frequency.");
        }
    }
}
