namespace MaNotebooks.Diagnosis;

/// <summary>
/// Visits that only repeat an earlier one, digit for digit: a scan pasted twice, or a logger that writes a reading
/// again. Two real readings differ by their noise.
/// </summary>
internal static class Copies
{
    // As a share of the value. A copy may have been saved with only six digits.
    private const double Rounding = 1e-5;

    // Coarsely rounded readings agree now and then by chance, but not in this share of the repeats.
    private const double LeastShare = 0.25;

    /// <summary>In ascending order. Of the visits that agree, the first is no copy.</summary>
    public static int[] In(Recording recording)
    {
        int[][] revisited = Places.Revisited(recording.Pairs());
        int[][] ofPlaces = [.. revisited.Select(visits => Among(visits, recording)).Where(copies => copies.Length > 0)];
        int repeats = revisited.Sum(visits => visits.Length - 1);

        // A simulation without noise reads the same at every return to its one reference position.
        bool isSlip = ofPlaces.Length > 1 && ofPlaces.Sum(copies => copies.Length) >= LeastShare * repeats;
        return isSlip ? [.. ofPlaces.SelectMany(copies => copies).Order()] : [];
    }

    public static string Message(string where) =>
        $"Mended: copied rows were counted once, at {where}. Each repeats an earlier row exactly, so it is no new "
        + "measurement. Check whether the scan was pasted twice, or the instrument was read before it had measured.";

    // The visits to one place in which no value is new. Sorted by tone and real part, equal values stand together.
    private static int[] Among(int[] visits, Recording recording)
    {
        (int Tone, Complex Value, int Visit)[] readings =
        [
            .. from visit in visits
               from reading in recording[visit].Tones.Zip(recording[visit].Values)
               orderby reading.First, reading.Second.Real
               select (reading.First, reading.Second, visit),
        ];

        HashSet<int> haveNews = [];
        for (int start = 0, end = 0; start < readings.Length; start = end)
        {
            var (tone, value, earliest) = readings[start];
            bool Agrees(int i) =>
                readings[i].Tone == tone && (readings[i].Value - value).Magnitude <= Rounding * value.Magnitude;
            for (end = start + 1; end < readings.Length && Agrees(end); end++)
                earliest = Math.Min(earliest, readings[end].Visit);
            haveNews.Add(earliest);
        }

        return [.. visits.Where(visit => !haveNews.Contains(visit))];
    }
}
