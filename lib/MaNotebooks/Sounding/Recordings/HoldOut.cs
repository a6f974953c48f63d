namespace MaNotebooks.Sounding;

/// <summary>
/// Sets a fifth of the places aside, to test an estimate on. Repeats go together, or they would not be new to it.
/// </summary>
internal static class HoldOut
{
    private const int OnePlaceIn = 5;

    /// <summary>
    /// For each pair, whether it is held out. The choice is random, but always the same, whatever the pairs' order.
    /// Null if fewer than <paramref name="fewestPlaces"/> would be held.
    /// </summary>
    public static bool[]? Choose(IReadOnlyList<PositionPair> pairs, int fewestPlaces)
    {
        int[] rows = [.. Enumerable.Range(0, pairs.Count)];
        Array.Sort(pairs.Select(pair => pair.SortKey).ToArray(), rows);
        int[] placeOf = Places.Of(Array.ConvertAll(rows, row => pairs[row]));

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
}
