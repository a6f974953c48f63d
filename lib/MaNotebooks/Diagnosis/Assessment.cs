namespace MaNotebooks.Evaluation;

/// <summary>
/// An estimate from recorded pilots, with everything that can be said about it when the truth is unknown.
/// </summary>
public sealed class Assessment
{
    private readonly Lazy<Channel> planeWaves;

    private Assessment(string method, Mending mending, IChannel estimate, RefinedResult? refined, double? heldOutNmse)
    {
        (Method, Pilots, Estimate, Refined, HeldOutNmse) = (method, mending.Given, estimate, refined, heldOutNmse);
        MendedPilots = mending.Kept();
        RemovedLeakage = mending.Leakage != Complex.Zero;
        OutlierRows = [.. mending.Outliers.Select(row => row + 1)];
        PhaseDrift = mending.Drift is { Removed: true } drift
            ? [.. Enumerable.Range(0, Pilots.Count).Select(drift.PhaseAt)]
            : [];
        Regions = SweepFinder.SteadyRegions(Pilots);
        FitNmse = Nmse.OnPilots(MendedPilots, estimate);
        Best = Placement.Best(estimate, Regions);
        planeWaves = new(() => refined?.Channel ?? PlaneWaveFit.Of(estimate, Regions));
    }

    /// <summary>The method's name, such as "refined" or "strcs".</summary>
    public string Method { get; }

    /// <summary>The pilots, as given.</summary>
    public IReadOnlyList<Pilot> Pilots { get; }

    /// <summary>
    /// The pilots that the estimate was made from: without the outliers, and with any drift and backlash undone.
    /// </summary>
    public IReadOnlyList<Pilot> MendedPilots { get; }

    /// <summary>The rows that were left out as glitches or dropouts. The first pilot is row 1.</summary>
    public IReadOnlyList<int> OutlierRows { get; }

    /// <summary>
    /// The phase in radians that was taken from each of <see cref="Pilots"/>, zero at the first. Empty if none was.
    /// </summary>
    public IReadOnlyList<double> PhaseDrift { get; }

    /// <summary>
    /// A part of the values that is the same at every position, if there is one. It stays in the estimate, since it may be
    /// a true path at broadside. If it leaks from port to port, subtract it from every value and estimate again.
    /// </summary>
    public Complex? SuspectedLeakage { get; private set; }

    /// <summary>The estimate, which answers h(t, r) anywhere in the regions.</summary>
    public IChannel Estimate { get; }

    /// <summary>
    /// The estimate as plane waves, the letter's model. It is <see cref="Estimate"/> itself unless a path has a range;
    /// a curved wave is then spelled out in many plane ones, which hold only inside the regions.
    /// </summary>
    public Channel Channel => planeWaves.Value;

    /// <summary>The rectangles around the pilots.</summary>
    public RegionPair Regions { get; }

    /// <summary>The residual's share of the mended pilots' power.</summary>
    public double FitNmse { get; }

    /// <summary>
    /// The error on a fifth of the pilots of a second estimate made without them, noise included. Null if there are
    /// too few. Of more than 50,000 pilots, the refined estimator is tested within a random 50,000.
    /// </summary>
    public double? HeldOutNmse { get; }

    /// <summary>The refined estimator's own account of its error; null for other methods.</summary>
    public RefinedResult? Refined { get; }

    /// <summary>The positions with the highest estimated gain. They mean nothing if nothing was learned.</summary>
    public PositionPair Best { get; }

    /// <summary>
    /// The faults that were mended, then the reasons not to trust the estimate, in plain words. Empty if none was
    /// found.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; private set; } = [];

    /// <summary>Whether every warning is of a fault that was mended, so that no reason for doubt is left.</summary>
    public bool IsSound { get; private set; }

    internal bool RemovedLeakage { get; }

    /// <summary>Estimates with STRCS, from the pilots as they are.</summary>
    public static Assessment WithStrcs(IReadOnlyList<Pilot> pilots, StrcsOptions? options = null)
    {
        RequireSignal(pilots);
        StrcsResult result = Strcs.Estimate(pilots, options);
        var matrix = new MeasurementMatrix(result.Departures.Angles, result.Arrivals.Angles);

        // Step 3's few pairs are kept, since the PRM cannot be solved without them.
        HashSet<Pilot> swept = [.. result.Departures.Sweep.Pilots, .. result.Arrivals.Sweep.Pilots];
        bool spareExtras = result.Pilots.Count(pilot => !swept.Contains(pilot)) > 2 * matrix.Unknowns;
        double? heldOut = HeldOut.Error(
            result.Pilots, pilot => spareExtras || swept.Contains(pilot), kept => Strcs.Estimate(kept, options).Channel);
        return new Assessment("strcs", new Mending(pilots), result.Channel, null, heldOut).Judged(mended: [], doubts:
        [
            .. SamplingChecks.Warnings(Side.Transmit, result.Departures.Sweep.Layout.Positions),
            .. SamplingChecks.Warnings(Side.Receive, result.Arrivals.Sweep.Layout.Positions),
            .. SamplingChecks.PrmWarnings(matrix, result.Pilots),
        ]);
    }

    /// <summary>Estimates with the refined estimator, after mending outliers, drift and backlash.</summary>
    /// <param name="pilots">The pilots in the order measured. The order matters only where it shows a fault.</param>
    public static Assessment WithRefined(IReadOnlyList<Pilot> pilots) =>
        WithRefined((Pilot[])[.. pilots], RowNames.ByNumber, removeLeakage: false);

    /// <summary>As above, with other names for the rows, such as their lines in a file.</summary>
    internal static Assessment WithRefined(
        IReadOnlyList<Pilot> pilots, Func<IReadOnlyList<int>, string> nameRows, bool removeLeakage) =>
        SpareCores.Allow(() => MendAndEstimate(pilots, nameRows, removeLeakage));

    /// <summary>Estimates with a method that gives no account of itself, from the pilots as they are.</summary>
    internal static Assessment With(IEstimator method, IReadOnlyList<Pilot> pilots)
    {
        RequireSignal(pilots);
        IChannel estimate = method.Estimate(pilots);
        double? heldOut = HeldOut.Error(Steady(pilots), _ => true, kept => method.Estimate(kept));
        var assessment = new Assessment(method.Name, new Mending(pilots), estimate, null, heldOut);
        return assessment.Judged(mended: [], doubts: [.. SamplingChecks.OfAnyPlan(pilots, paths: [])]);
    }

    private static Assessment MendAndEstimate(
        IReadOnlyList<Pilot> pilots, Func<IReadOnlyList<int>, string> nameRows, bool removeLeakage)
    {
        RequireSignal(pilots);

        // Most pilots need no mending, so their second estimate can be made beside the first.
        bool isLong = pilots.Count > HeldOut.MostPilots;
        using var ifUnmended = SpareCores.Start(() => HeldOutOfRefined(pilots), isWorthIt: !isLong);
        Mending mending = BenchChecks.Mend(pilots);
        List<string> mended = [.. BenchChecks.Mended(mending, nameRows)];
        Complex? leakage = PhaseChecks.Warning(pilots) is null ? Leakage.Find(mending) : null;
        if (removeLeakage && leakage is { } constant)
        {
            mended.Add(Leakage.Removal(constant, mending));
            (mending, leakage) = (Leakage.Removed(constant, mending), null);
        }

        RefinedResult result = mending.Fit;
        using var ifLong = SpareCores.Start(() => HeldOutOfRefined(result.SomePilots(HeldOut.MostPilots)), isWorthIt: isLong);
        IEnumerable<string> ofSampling = SamplingChecks.OfAnyPlan(pilots, result.Paths);
        double? heldOut = isLong ? ifLong.Value
            : mending.ChangesPilots ? HeldOutOfRefined(mending.Kept())
            : ifUnmended.Value;
        var assessment = new Assessment("refined", mending, result.Estimate, result, heldOut) { SuspectedLeakage = leakage };
        return assessment.Judged(mended, doubts:
        [
            mending.Drift is { Removed: false } drift ? drift.Warning() : null,
            leakage is { } suspect ? Leakage.Warning(suspect, mending) : null,
            .. ofSampling,
        ]);
    }

    private static double? HeldOutOfRefined(IReadOnlyList<Pilot> pilots) =>
        HeldOut.Error(Steady(pilots), _ => true, kept => RefinedEstimator.Search(kept).Estimate);

    private static Pilot[] Steady(IReadOnlyList<Pilot> pilots) => SweepFinder.Find(pilots).All;

    private static void RequireSignal(IReadOnlyList<Pilot> pilots)
    {
        Pilot.RequireUsable(pilots);
        Require.That(pilots.Any(pilot => pilot.Value != Complex.Zero),
            "Every pilot is zero, so there is nothing to estimate. Fill in the measured values.");
    }

    private Assessment Judged(List<string> mended, IEnumerable<string?> doubts)
    {
        // A lost phase explains a poor fit, and guesses at other causes would only mislead.
        IEnumerable<string> ofFit = PhaseChecks.Warning(Pilots) is { } lostPhase ? [lostPhase] : FitChecks.Warnings(this);
        Warnings = [.. mended, .. doubts.OfType<string>(), .. ofFit];
        IsSound = Warnings.Count == mended.Count;
        return this;
    }
}
