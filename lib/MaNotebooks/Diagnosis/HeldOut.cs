namespace MaNotebooks.Evaluation;

/// <summary>Tests a method on pilots that it has not seen.</summary>
internal static class HeldOut
{
    /// <summary>A test among this many pilots gives its error to a tenth of a decibel, so more are not needed.</summary>
    public const int MostPilots = 50_000;

    // One pilot in this many is held out.
    private const int HoldOutEvery = 5;

    /// <summary>
    /// Null if there are too few. Repeats of a position stay together, or they would not be new to the fit.
    /// </summary>
    public static double? Error(IReadOnlyList<Pilot> pilots, Func<Pilot, bool> mayHold, Func<Pilot[], IChannel> estimate)
    {
        PositionPair[] places = [.. Pilot.InCanonicalOrder(pilots.Where(mayHold)).Select(pilot => pilot.Pair).Distinct()];
        new SeededRandom(0, Purpose.Positions).Shuffle(places);
        HashSet<PositionPair> held = [.. places.Take(places.Length / HoldOutEvery)];
        Pilot[] test = [.. pilots.Where(pilot => held.Contains(pilot.Pair))];
        if (held.Count < 3 || test.All(pilot => pilot.Value == Complex.Zero))
            return null;
        try
        {
            return Nmse.OnPilots(test, estimate([.. pilots.Where(pilot => !held.Contains(pilot.Pair))]));
        }
        catch (ArgumentException)
        {
            // A sweep that was barely long enough is too short without the held-out pilots.
            return null;
        }
    }
}
