using MaNotebooks.Estimation.Refined;

namespace MaNotebooks.Estimation.Stacking;

/// <summary>Some pilots, and the refined estimate that a new search makes without them.</summary>
/// <param name="Places">The held-out rows, place by place.</param>
/// <param name="Estimate">The estimate from all the other rows.</param>
internal sealed record Fold(int[][] Places, Lazy<Solution> Estimate)
{
    public int[] Rows { get; } = [.. Places.SelectMany(rows => rows)];

    /// <summary>Lets a spare core begin on the estimate.</summary>
    public Ahead<Solution> Begin() => SpareCores.Start(() => Estimate.Value);
}

/// <summary>Holds out a fifth of the places at a time, until enough have been tested.</summary>
internal static class CrossValidation
{
    // Few places tell little of an error, and many cost time without telling more.
    private const int FewestPlaces = 3, EnoughPlaces = 240, MostPlacesInFold = 2000;

    /// <summary>None if the places are too few.</summary>
    public static IEnumerable<Fold> Folds(Observations data)
    {
        // A beam has its power in a few places. Dealt out by power, every fold gets its share of them.
        int[] groups = HoldOut.Groups(data.Pairs);
        int[][] places = [.. Enumerable.Range(0, data.Count).GroupBy(row => groups[row], (_, rows) => rows.ToArray())];
        new SeededRandom(0, Purpose.Positions).Shuffle(places);
        int[][] byPower = [.. places.OrderByDescending(rows => Level(data.Pilots[rows[0]].Value))];

        int parts = Math.Max(HoldOut.OnePlaceIn, places.Length / MostPlacesInFold);
        int each = places.Length / parts;
        for (int part = 0; part < parts && each >= FewestPlaces && part * each < EnoughPlaces; part++)
        {
            // The first fold is dealt the middle place of each round, and so neither the strongest nor the weakest.
            int turn = (parts / 2 + 2 * part) % parts;
            int[][] held = [.. byPower.Where((_, rank) => rank % parts == turn)];
            Solution Search() => new ModelSearch(data.Without(held.SelectMany(rows => rows)), structure: null).Run();
            yield return new Fold(held, new(Search));
        }
    }

    // In steps of 3 dB, so that the rounding of a file's last digit seldom changes the order.
    private static int Level(Complex value) => Math.ILogB(value.Power() * Math.Sqrt(2));
}
