namespace MaNotebooks.Data;

/// <summary>
/// Joins the scans of one channel, and converts them to the library's terms: a carrier, wavelengths and a plane.
/// </summary>
internal static class ScanJoin
{
    /// <summary>It uses the scans up: a long one is converted where it lies.</summary>
    public static Measurements ToMeasurements(IReadOnlyList<Scan> scans, ReadOptions options, Parts parts)
    {
        string? slip = null;
        if (parts == Parts.Both && options.FrequencyHz is null)
            (scans, slip) = StrayTones.Remove(scans);

        List<ScanRow> rows = scans is [var only] ? only.Rows : [.. scans.SelectMany(scan => scan.Rows)];
        ToneChoice choice = parts == Parts.Both ? ToneChoice.ForMeasurements(scans, rows, options)
            : ToneChoice.ForPositions(scans, rows, options);
        string[] files = [.. rows.Select(row => row.Origin.Path).Distinct()];
        ConvertToWavelengths(rows, scans, choice.CarrierHz);
        rows.RemoveAll(row => !choice.KeepsBand && !choice.IsPilot(row));
        ScanPlane tx = ScanPlane.Of(rows, Side.Transmit), rx = ScanPlane.Of(rows, Side.Receive);

        // Measured tones lose their wobble, so that equal tones are equal numbers. Frequencies that are asked for stay
        // as they are.
        double FrequencyOf(ScanRow row) => double.IsNaN(row.FrequencyHz) ? choice.Band!.Tones[0]
            : parts == Parts.Both ? choice.Band!.ToneOf(row)
            : row.FrequencyHz;
        Complex ValueOf(ScanRow row) => options.Conjugate ? Complex.Conjugate(row.Value) : row.Value;
        Pilot PilotOf(ScanRow row) => new(tx.Flatten(row, Side.Transmit), rx.Flatten(row, Side.Receive), ValueOf(row));
        TonePilot ToneOf(ScanRow row) =>
            new(tx.Flatten(row, Side.Transmit), rx.Flatten(row, Side.Receive), FrequencyOf(row), ValueOf(row));
        List<ScanRow> pilots = choice.KeepsBand ? rows.FindAll(choice.IsPilot) : rows, tones = choice.KeepsBand ? rows : [];
        string?[] planeNotes = parts == Parts.Both ? [tx.Note(Side.Transmit), rx.Note(Side.Receive)] : [];
        string? ofSign = options.Conjugate && parts == Parts.Both
            ? "The values were conjugated. To get the file's sign of phase back, give predict --conjugate too."
            : null;
        string?[] notes = [slip, ofSign, choice.Note, LeftOutNote(files, rows, choice), .. planeNotes];
        return new Measurements(pilots.Select(PilotOf).ToArray())
        {
            Tones = [.. tones.Select(ToneOf)],
            Unit = scans[0].Positions!.Unit,
            CarrierHz = choice.CarrierHz,
            Sides = scans[0].Positions!.Sides,
            Planes = new PlanePair(tx, rx),
            Heights = parts == Parts.Both ? []
                : [.. rows.Select(row => (row.Tx[tx.Normal ?? 2], row.Rx[rx.Normal ?? 2]))],
            Sources = [.. scans.Select(scan => scan.Name)],
            Notes = [.. scans.SelectMany(scan => scan.Notes.Select(note => $"{scan.Name}: {note}")),
                .. notes.OfType<string>()],
            Slips = slip is null ? [] : [slip],
            Readings = [.. scans.SelectMany(scan => scan.Readings.Select(reading => $"{scan.Name}: {reading}"))],
            Origins = [.. pilots.Select(row => row.Origin)],
            ToneOrigins = [.. tones.Select(row => row.Origin)],
        };
    }

    // The rows are those of each scan in turn.
    private static void ConvertToWavelengths(List<ScanRow> rows, IReadOnlyList<Scan> scans, double? carrierHz)
    {
        int next = 0;
        foreach (Scan scan in scans)
        {
            Point tx = scan.Positions!.PerWavelength(Side.Transmit, carrierHz),
                rx = scan.Positions.PerWavelength(Side.Receive, carrierHz);
            for (int end = next + scan.Rows.Count; next < end; next++)
                rows[next] = rows[next] with { Tx = rows[next].Tx.Over(tx), Rx = rows[next].Rx.Over(rx) };
            if (!scan.IsInOrder)
                UnknownOrder.Scramble(rows, next - scan.Rows.Count, scan.Rows.Count);
        }
    }

    // Files may have been swept over different tones.
    private static string? LeftOutNote(string[] files, List<ScanRow> kept, ToneChoice choice)
    {
        if (choice is not { KeepsBand: false, Tone: { } tone })
            return null;
        string[] without = [.. files.Except(kept.Select(row => row.Origin.Path))];
        return without.Length == 0 ? null
            : $"Left out, for want of a tone at {Hertz.Show(tone)}: {FileNames.List(without)}.";
    }
}
