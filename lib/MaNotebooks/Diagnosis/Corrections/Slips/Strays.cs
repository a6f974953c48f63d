namespace MaNotebooks.Diagnosis;

/// <summary>
/// Visits far outside the rest of the scan: a mistyped position, or the stage's home. They would stretch the region
/// over ground on which nothing was measured.
/// </summary>
internal static class Strays
{
    // At each end of an axis, a few marks of a scan that has many.
    private const int MostMarks = 3, PlacesPerStray = 8;

    // A stray's gap is over a wavelength, several times any gap inside the scan, and a good share of the scan's size.
    private const double LeastGap = 1, TimesInnerGap = 3, LeastShare = 0.2;

    /// <summary>In ascending order.</summary>
    public static int[] In(Recording recording)
    {
        PositionPair[] pairs = recording.Pairs();
        int[] strays = [.. Enumerable.Range(0, 4).SelectMany(axis => Along(axis, pairs)).Distinct().Order()];
        int places = Places.Count([.. strays.Select(visit => pairs[visit])]);
        return places > 0 && places * PlacesPerStray <= Places.Count(pairs) ? strays : [];
    }

    public static string Message(string where) =>
        $"Mended: a position far from all the others was left out, at {where}. The region stays where the scan was. "
        + "Look for a mistyped number, or a reading that was taken at the stage's home.";

    private static int[] Along(int axis, PositionPair[] pairs)
    {
        double[] sorted = Array.ConvertAll(pairs, pair => pair.Coordinate(axis));
        Array.Sort(sorted);
        double[] marks = [.. sorted.Where((mark, i) => i == 0 || mark > sorted[i - 1])];
        double median = sorted[sorted.Length / 2];

        // The most marks that can be cut from the two ends, with a stray's gap at each cut.
        var cuts =
            from low in Enumerable.Range(0, MostMarks + 1)
            from high in Enumerable.Range(0, MostMarks + 1)
            where low + high > 0 && low + high < marks.Length
            orderby low + high descending
            select (First: low, Last: marks.Length - 1 - high);
        foreach (var (first, last) in cuts.Where(cut => marks[cut.First] <= median && median <= marks[cut.Last]))
        {
            double below = first == 0 ? double.PositiveInfinity : marks[first] - marks[first - 1];
            double above = last == marks.Length - 1 ? double.PositiveInfinity : marks[last + 1] - marks[last];
            double gap = Math.Min(below, above);
            if (gap <= Math.Max(LeastGap, LeastShare * (marks[last] - marks[first]))
                || Enumerable.Range(first, last - first).Any(i => gap <= TimesInnerGap * (marks[i + 1] - marks[i])))
            {
                continue;
            }

            // A whole line of a grid shares one mark, and is no stray.
            bool IsOutside(int visit) =>
                pairs[visit].Coordinate(axis) < marks[first] || pairs[visit].Coordinate(axis) > marks[last];
            int[] outside = [.. Enumerable.Range(0, pairs.Length).Where(IsOutside)];
            if (Places.Count([.. outside.Select(visit => pairs[visit])]) <= MostMarks)
                return outside;
        }

        return [];
    }
}
