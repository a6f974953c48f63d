namespace MaNotebooks.Sounding;

/// <summary>
/// Sets a fifth of the places aside, to test an estimate on. Repeats go together, or they would not be new to it.
/// </summary>
internal static class HoldOut
{
    public const int OnePlaceIn = 5;

    // In wavelengths, and as a share of the scan's size. A row this near to another tells nearly as much of it as a
    // repeat does, so a poor encoder's wobble does not part the two.
    private const double Nearness = 0.04, NearnessShare = 0.01;

    /// <summary>
    /// For each pair, whether it is held out. The choice is random, but always the same, whatever the pairs' order.
    /// Null if fewer than <paramref name="fewestPlaces"/> would be held.
    /// </summary>
    public static bool[]? Choose(IReadOnlyList<PositionPair> pairs, int fewestPlaces)
    {
        int[] rows = [.. Enumerable.Range(0, pairs.Count)];
        Array.Sort(pairs.Select(pair => pair.SortKey).ToArray(), rows);
        int[] placeOf = Groups(Array.ConvertAll(rows, row => pairs[row]));

        int[] places = [.. placeOf.Distinct()];
        new SeededRandom(0, Purpose.Positions).Shuffle(places);
        HashSet<int> held = [.. places.Take(places.Length / OnePlaceIn)];
        if (held.Count < fewestPlaces)
            return null;

        var isHeld = new bool[pairs.Count];
        for (int i = 0; i < rows.Length; i++)
            isHeld[rows[i]] = held.Contains(placeOf[i]);
        return isHeld;
    }

    /// <summary>For each pair, the number of the group with which it is held out.</summary>
    public static int[] Groups(PositionPair[] pairs)
    {
        double size = RegionPair.Around(pairs).WidestExtent;
        return Places.Of(pairs, Math.Clamp(NearnessShare * size, Places.Tolerance, Nearness));
    }
}
