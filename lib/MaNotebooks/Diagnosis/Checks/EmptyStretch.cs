namespace MaNotebooks.Diagnosis;

/// <summary>A scan in two parts. Its region spans both, though nothing was measured between them.</summary>
internal static class EmptyStretch
{
    // The gap is most of the axis, and wider than a field is correlated. Fewer places leave such a gap by chance.
    private const double LeastShare = 0.5, LeastGap = 2;
    private const int FewestPlaces = 16;

    public static IEnumerable<string> Check(CorrectedScan scan)
    {
        PositionPair[] pairs = Array.ConvertAll(scan.SampledVisits(), visit => scan.Given.Pilots[visit].Pair);
        if (Places.Count(pairs) < FewestPlaces)
            yield break;

        foreach (int axis in Enumerable.Range(0, 4))
        {
            double[] marks = [.. pairs.Select(pair => pair.Coordinate(axis)).Order()];
            double gap = marks.Zip(marks.Skip(1), (lower, higher) => higher - lower).Max();
            if (gap > Math.Max(LeastGap, LeastShare * (marks[^1] - marks[0])))
            {
                yield return $"The {(axis < 2 ? "transmit" : "receive")} positions form two groups, "
                    + Invariant($"with nothing measured in the {gap:G3} wavelengths between them. The estimate is a ")
                    + "guess there. Check the positions, or estimate each group alone.";
                yield break;
            }
        }
    }
}
