namespace MaNotebooks.Diagnosis;

/// <summary>A scan as given, the corrections made to it so far, and the estimate from the corrected scan.</summary>
/// <param name="Given">The scan, in the order measured. Its visits count from 0.</param>
/// <param name="Method">Makes the estimate.</param>
internal sealed record CorrectedScan(Recording Given, Func<Recording, Findings> Method)
{
    // A few numbers describe a fault of the bench, and this many visits are ample to find them.
    private const int MostSampled = 4000;

    /// <summary>The visits that are left out, in ascending order.</summary>
    public int[] Outliers { get; init; } = [];

    /// <summary>The visits that lie far from the scan. They are left out too.</summary>
    public int[] Strays { get; init; } = [];

    /// <summary>The visits that would be outliers if the model were beyond doubt. They are kept.</summary>
    public int[] Disputed { get; init; } = [];

    /// <summary>Names some visits in a message, as the user knows them.</summary>
    public Func<IReadOnlyList<int>, string> NameVisits { get; init; } = RowNames.ByNumber;

    public Drift? Drift { get; init; }

    public Backlash? Backlash { get; init; }

    /// <summary>The constant that is taken from every value, for each tone.</summary>
    public Complex[]? Leakage { get; init; }

    /// <summary>The estimate, as of the last <see cref="Estimated"/> or <see cref="Refitted"/>.</summary>
    public Findings Findings
    {
        get => field ?? throw new InvalidOperationException("Nothing has been estimated yet.");
        init;
    }

    /// <summary>With a new estimate, made from nothing.</summary>
    public CorrectedScan Estimated()
    {
        bool isAsGiven = Outliers.Length + Strays.Length == 0 && Drift is null && Backlash is null && Leakage is null;
        return this with { Findings = Method(isAsGiven ? Given : Corrected(KeptVisits())) };
    }

    /// <summary>With the model that it has, fitted again to the sampled visits.</summary>
    public CorrectedScan Refitted() => this with { Findings = Findings.Refit(Corrected(SampledVisits())) };

    /// <summary>The phase that was taken from each visit. Empty if none was.</summary>
    public double[] RemovedPhases() => Drift is { Removed: true }
        ? [.. Enumerable.Range(0, Given.Visits).Select(Drift.PhaseAt)]
        : [];

    public int[] KeptVisits() => Lists.IndicesExcept(Given.Visits, Outliers.Concat(Strays));

    /// <summary>The share of the given power that some visits hold.</summary>
    public double ShareOfPower(int[] visits)
    {
        double scale = Given.RootMeanSquare();
        return visits.Sum(visit => Given[visit].Times(1 / scale).MeanPower) / Given.Visits;
    }

    /// <summary>The kept visits, or a random share of them if they are too many.</summary>
    public int[] SampledVisits(int most = MostSampled) =>
        Lists.RandomShare(KeptVisits(), most, new SeededRandom(0, Purpose.Positions));

    /// <summary>Some visits, outliers or not, with every other correction made.</summary>
    public Recording Corrected(IEnumerable<int> visits) => Given.With(visits.Select(Corrected));

    /// <summary>
    /// For each of some visits, the mean over its tones of |y|², and of |y − ŷ|², in units of a scale's square.
    /// </summary>
    public (double Measured, double Missed)[] Powers(Recording visits, double scale)
    {
        Complex[] predicted = Findings.Predict(visits);
        var powers = new (double Measured, double Missed)[visits.Visits];
        int next = 0;
        for (int visit = 0; visit < powers.Length; visit++)
        {
            Complex[] values = visits[visit].Values;
            foreach (Complex value in values)
            {
                powers[visit].Measured += (value / scale).Power() / values.Length;
                powers[visit].Missed += ((value - predicted[next++]) / scale).Power() / values.Length;
            }
        }

        return powers;
    }

    private FrequencySweep Corrected(int visit)
    {
        FrequencySweep sweep = Given[visit];
        if (Backlash is not null)
            sweep = Backlash.Undo(visit, sweep);
        if (Drift is { Removed: true })
            sweep = Drift.Undo(Given, visit, sweep);
        return Leakage is null ? sweep : sweep.Map((tone, value) => value - Leakage[tone]);
    }
}
