namespace MaNotebooks.Estimation.Refined;

/// <summary>The refined estimator has everything to say: paths, shares of the power, and a posterior.</summary>
internal sealed class RefinedFindings(IEstimator method, Recording recording, Func<RefinedResult> estimate)
    : ToneFindings(method, recording), IPosterior
{
    /// <summary>
    /// A held-out test among this many pilots gives its error to a tenth of a decibel, so more are not needed.
    /// </summary>
    public const int MostTested = 50_000;

    // The powers of added noise that hide faint paths, as shares of the pilots' power. Strong paths need few rows.
    private static readonly double[] MaskingNoises = [0.5, 0.05, 0.005];
    private const int MostMaskedRows = 400;

    private readonly Lazy<RefinedResult> result = new(estimate);

    public RefinedResult Result => result.Value;

    public override IChannel Channel => Result.Estimate;

    public override IReadOnlyList<FoundPath> Paths => Result.Paths;

    public override PositionPair Origin => Result.Data.Regions.Centre;

    public override double? NoiseShare => Result.NoiseShare;

    public override double DiffuseShare => Result.DiffuseShare;

    public override double? ExpectedNmse => Result.ExpectedNmse;

    public override IPosterior Posterior => this;

    public double[] ExpectedNmseAt(IReadOnlyList<PositionPair> pairs) => Result.ExpectedNmseAt(pairs);

    public double[] LeaveOneOutErrors() => Result.LeaveOneOutErrors();

    public override Findings Refit(Recording others) =>
        new RefinedFindings(Method, others, () => Result.Refit(others.Pilots));

    public override IEnumerable<Findings> Coarser()
    {
        var audible = MaskingNoises.Where(share => share > 2 * Result.NoiseShare);
        Ahead<RefinedFindings>[] masked = [.. audible.Select(share => SpareCores.Start(() => UnderNoise(share)))];
        return masked.Select(found => found.Value).Where(found => found.Paths.Count > 0)
            .DistinctBy(found => found.Paths.Count);
    }

    // The posterior says how unsure the estimate is without a visit.
    public override bool CanSpare(int visit) => true;

    public override void ExpectHeldOutTest()
    {
        // Two long searches at once would need too much memory.
        if (Recording.Visits > MostTested)
            _ = Result;
        base.ExpectHeldOutTest();
    }

    protected override (Pilot[] Tested, Pilot[] Needed) PilotsToTest() =>
        Recording.Visits > MostTested
            ? (SweepFinder.Find(Result.Data.AtMost(MostTested).Pilots).All, [])
            : base.PilotsToTest();

    // Only strong paths are found under added noise.
    private RefinedFindings UnderNoise(double share)
    {
        var random = new SeededRandom(0, Purpose.Noise);
        double size = Math.Sqrt(share) * Result.Data.Scale;
        int[] rows = Lists.RandomShare(
            [.. Enumerable.Range(0, Recording.Visits)], MostMaskedRows, new SeededRandom(0, Purpose.Positions));
        Pilot Masked(Pilot pilot) => pilot with { Value = pilot.Value + size * random.NextComplexGaussian() };
        Pilot[] masked = [.. rows.Select(row => Masked(Recording.Pilots[row]))];

        RefinedResult strong = RefinedEstimator.Search(masked, structure: PathStructure.Rays);
        return new(Method, new Recording(masked), () => strong);
    }
}
