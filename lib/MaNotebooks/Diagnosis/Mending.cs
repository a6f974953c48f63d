namespace MaNotebooks.Evaluation;

/// <summary>The pilots as given, the corrections made to them so far, and the estimate from the corrected pilots.</summary>
/// <param name="Given">The pilots, in the order measured. A row is an index into them, from 0.</param>
internal sealed record Mending(IReadOnlyList<Pilot> Given)
{
    // A few numbers describe a fault of the bench, and this many rows are ample to find them.
    private const int MostSampled = 4000;

    private readonly RefinedResult? fit;

    /// <summary>The rows that are left out, in ascending order.</summary>
    public int[] Outliers { get; init; } = [];

    public Drift? Drift { get; init; }

    public Backlash? Backlash { get; init; }

    /// <summary>The constant that is taken from every value.</summary>
    public Complex Leakage { get; init; }

    /// <summary>The estimate, as of the last <see cref="Searched"/> or <see cref="Refitted"/>.</summary>
    public RefinedResult Fit
    {
        get => fit ?? throw new InvalidOperationException("Nothing has been estimated yet.");
        init => fit = value;
    }

    /// <summary>With a new search for paths.</summary>
    public Mending Searched() => this with { Fit = RefinedEstimator.Search(Kept()) };

    /// <summary>With the paths that it has, fitted again to the sampled rows.</summary>
    public Mending Refitted() => this with { Fit = Fit.Refit(Corrected(SampledRows())) };

    public int[] KeptRows() => Lists.IndicesExcept(Given.Count, Outliers);

    /// <summary>Whether the kept pilots differ from those given.</summary>
    public bool ChangesPilots => Outliers.Length > 0 || Drift is not null || Backlash is not null || Leakage != Complex.Zero;

    public Pilot[] Kept() => !ChangesPilots && Given is Pilot[] given ? given : Corrected(KeptRows());

    /// <summary>The size of the kept values, found without squaring anything that could overflow.</summary>
    public double RootMeanSquare()
    {
        Pilot[] kept = Kept();
        double coarse = ValueScale.Of(kept);
        return coarse * Math.Sqrt(kept.Average(pilot => (pilot.Value / coarse).Power()));
    }

    /// <summary>The kept rows, or a random share of them if they are too many.</summary>
    public int[] SampledRows(int most = MostSampled)
    {
        int[] rows = KeptRows();
        if (rows.Length <= most)
            return rows;
        new SeededRandom(0, Purpose.Positions).Shuffle(rows);
        return rows[..most];
    }

    public Pilot[] Corrected(int[] rows) => [.. rows.Select(Corrected)];

    private Pilot Corrected(int row)
    {
        PositionPair pair = Backlash?.Landed(row, Given[row].Pair) ?? Given[row].Pair;
        Complex value = Drift?.Undo(row, Given[row].Value) ?? Given[row].Value;
        return new Pilot(pair.Tx, pair.Rx, value - Leakage);
    }
}
