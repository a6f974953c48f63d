namespace MaNotebooks.Data;

/// <summary>
/// Rows at a frequency that hardly any other row has, in a scan whose other tones were measured everywhere. Such a
/// frequency is mistyped, and would move the band's centre, and with it every length in wavelengths.
/// </summary>
internal static class StrayTones
{
    private const int MostRowsOfTone = 2, TimesRarer = 4;
    private const double MostShare = 0.02;

    /// <summary>The scans without those rows, and a warning that names them if there are any.</summary>
    public static (IReadOnlyList<Scan> Scans, string? Warning) Remove(IReadOnlyList<Scan> scans)
    {
        HashSet<double> frequencies = [.. scans.SelectMany(scan => scan.Frequencies)];
        if (frequencies.Count < 2)
            return (scans, null);

        List<ScanRow> rows = scans is [var only] ? only.Rows : [.. scans.SelectMany(scan => scan.Rows)];
        var tones = new ScanTones(frequencies, rows);
        Dictionary<double, int> counts = rows.CountBy(tones.ToneOf).ToDictionary();
        int mostOfStray = Math.Min(MostRowsOfTone, counts.Values.Max() / TimesRarer);
        bool IsStray(ScanRow row) => row.FrequencyHz > 0 && counts[tones.ToneOf(row)] <= mostOfStray;
        List<ScanRow> strays = rows.FindAll(IsStray);
        if (strays.Count == 0 || strays.Count > Math.Max(1, MostShare * rows.Count))
            return (scans, null);

        Scan Without(Scan scan) => scan with
        {
            Rows = scan.Rows.FindAll(row => !IsStray(row)),
            Frequencies = scan.Frequencies.Except(strays.Select(row => row.FrequencyHz)).ToHashSet(),
        };

        string where = Measurements.Name([.. strays.Select(row => row.Origin)], [.. Enumerable.Range(0, strays.Count)]);
        return ([.. scans.Select(Without)], "Mended: a frequency that the rest of the scan does not have, "
            + $"{Hertz.Show(strays[0].FrequencyHz)}, was left out, at {where}. Look for a mistyped number.");
    }
}
