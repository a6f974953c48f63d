namespace MaNotebooks.Diagnosis;

/// <summary>The slips of a logger or a typist, which show before anything is estimated.</summary>
internal sealed class Slips
{
    private readonly int[] copies, originals;

    public Slips(Recording given)
    {
        Given = given;
        copies = Copies.In(given);
        originals = Lists.IndicesExcept(given.Visits, copies);
        Scan = copies.Length == 0 ? given : given.With(originals.Select(visit => given[visit]));
        StrayVisits = Strays.In(Scan);
        IReadOnlyList<Pilot> inScan = StrayVisits.Length == 0
            ? Scan.Pilots
            : Array.ConvertAll(Lists.IndicesExcept(Scan.Visits, StrayVisits), visit => Scan.Pilots[visit]);
        Regions = SweepFinder.SteadyRegions(inScan);
        Blanks = Blanks.Of(inScan, Regions);
    }

    public Recording Given { get; }

    /// <summary>Without the copies. The corrections and checks count its visits.</summary>
    public Recording Scan { get; }

    /// <summary>They stay in the <see cref="Scan"/>, since returns to a distant reference still show a drift.</summary>
    public int[] StrayVisits { get; }

    /// <summary>The rectangles around the visits that are no strays.</summary>
    public RegionPair Regions { get; }

    public Blanks Blanks { get; }

    /// <summary>Where some visits of the <see cref="Scan"/> stand in the <see cref="Given"/> recording.</summary>
    public int[] AsGiven(IEnumerable<int> visits) => [.. visits.Select(visit => originals[visit])];

    /// <summary>For each given visit, its own entry of a list over the scan, or a copy's predecessor's.</summary>
    public T[] ForEachGiven<T>(T[] ofScan)
    {
        T Of(int visit) => ofScan[Array.BinarySearch(originals, visit) is var found && found >= 0 ? found : ~found - 1];
        return ofScan.Length == 0 ? [] : [.. Enumerable.Range(0, Given.Visits).Select(Of)];
    }

    public IEnumerable<string> Messages(Func<IReadOnlyList<int>, string> nameGiven)
    {
        // A copy of every reading would fill the screen with their numbers.
        const int MostNamed = 8;
        if (copies.Length > 0)
        {
            string more = copies.Length > MostNamed ? Invariant($", and {copies.Length - MostNamed:N0} more") : "";
            yield return Copies.Message(nameGiven([.. copies.Take(MostNamed)]) + more);
        }

        if (StrayVisits.Length > 0)
            yield return Strays.Message(nameGiven(AsGiven(StrayVisits)));
    }
}
