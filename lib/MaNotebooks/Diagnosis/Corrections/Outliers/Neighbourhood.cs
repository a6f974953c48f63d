namespace MaNotebooks.Diagnosis;

/// <summary>
/// What is typical of the visits around one. A model's own error is smooth in space, and larger where the channel is
/// strong, as in a beam. A glitch stands alone.
/// </summary>
/// <param name="pilots">Where the visits were.</param>
internal sealed class Neighbourhood(Pilot[] pilots)
{
    // Of the six nearest visits, the third lowest value is typical. So three of them may be glitches too.
    private const int Neighbours = 6, TypicalRank = 2;

    // In a longer scan, a random share of the visits still has some near each.
    private const int MostVisits = 4000;

    /// <summary>The visits among which neighbours are sought.</summary>
    public int[] Sample { get; } =
        Lists.RandomShare([.. Enumerable.Range(0, pilots.Length)], MostVisits, new SeededRandom(0, Purpose.Positions));

    public static double Typical(IEnumerable<double> ofNeighbours) =>
        ofNeighbours.Order().ElementAtOrDefault(TypicalRank);

    /// <summary>The other visits nearest to one, as indices into the <see cref="Sample"/>.</summary>
    public int[] Around(int visit)
    {
        var others = Enumerable.Range(0, Sample.Length).Where(i => Sample[i] != visit);
        return [.. others.OrderBy(i => pilots[visit].Pair.DistanceTo(pilots[Sample[i]].Pair)).Take(Neighbours)];
    }
}
