namespace MaNotebooks.Experiments;

/// <summary>
/// The one check of a point's settings. It simulates nothing, and sees the channel only for its paths.
/// </summary>
internal static class SettingsCheck
{
    /// <exception cref="BadInputException">The point cannot be simulated.</exception>
    public static IReadOnlyList<Doubt> Of(Simulation point, int seed)
    {
        var (scheme, scenario) = point;
        scenario.Validate();
        Trial trial = point.FirstTrial(seed);

        // It refuses an impairment that this kind of channel cannot have.
        trial.NewSounder();
        if (scheme == Scheme.Exhaustive)
            return [.. OfTime(ExhaustiveMeasurement.RequireFeasible(scenario), scenario)];
        if (scheme.Bounded is { } bounded)
            return [.. OfBound(bounded, trial)];

        PathSet? paths = PathsOf(trial.Truth);
        if (StrcsOptionsOf(scheme, trial) is { } options)
        {
            int pilots = StrcsCheck.RequireFeasible(options, scenario.Regions);
            var doubts = scheme.Method is StrcsMethod
                ? StrcsCheck.OfSearch(options, scenario.Regions, paths)
                : StrcsCheck.OfPilots(options, scenario.Regions, paths);
            return [.. doubts, .. OfTime(pilots, scenario)];
        }

        if (scheme.Budget is not { } budget)
            return [];

        // A method that cannot work with its budget says so now, and not far into the run.
        scheme.Method!.Sound(trial.NewSounder(), budget, trial.Seed);
        return [.. OfBudget(budget, scenario.Regions, paths), .. OfTime(budget, scenario)];
    }

    /// <summary>Null for a model of the user's that only answers h(t, r).</summary>
    public static PathSet? PathsOf(IChannel channel) =>
        (channel as Channel)?.Paths ?? (channel as NearFieldChannel)?.Paths;

    /// <summary>The different departures and arrivals.</summary>
    public static (int Tx, int Rx) Counts(PathSet paths) =>
        (paths.Departures.Distinct().Count(), paths.Arrivals.Distinct().Count());

    /// <summary>
    /// How many independent values a field can have over a region: two a wavelength along each axis, of which real
    /// angles fill a circle.
    /// </summary>
    public static double DegreesOfFreedom(Region region) =>
        (2 * region.Width + 1) * (2 * region.Height + 1) * (region.HasArea ? Math.PI / 4 : 1);

    private static StrcsOptions? StrcsOptionsOf(Scheme scheme, Trial trial) =>
        scheme.Options ?? (scheme.Method as StrcsMethod)?.Within(scheme.Budget, trial.Scenario.Regions, trial.Seed);

    private static IEnumerable<Doubt> OfBound(Scheme scheme, Trial trial)
    {
        PathSet paths = PathsOf(trial.Truth) ?? trial.Channel.Paths;
        Require.Between(paths.Links.Length, 1, Limits.PrmEntries, "For a bound, the number of PRM entries");
        if (StrcsOptionsOf(scheme, trial) is { } options)
            StrcsCheck.RequireFeasible(options, trial.Scenario.Regions);
        if (!trial.Scenario.Impairments.AreAbsent)
        {
            yield return new(Cause.BoundOfNoiseAlone, "The bound counts the noise alone. It does not rise with "
                + "position error, phase noise or Doppler, so no method can be expected to reach it.");
        }

        const int ManyPaths = 100;
        var (departures, arrivals) = Counts(paths);
        if (Math.Max(departures, arrivals) > ManyPaths)
        {
            yield return new(Cause.BoundOfManyPaths,
                Invariant($"The bound takes each of {Math.Max(departures, arrivals):N0} paths as an unknown. That is ")
                + "slow, and gives Infinity unless the pilots determine the whole field. Leave the bound out.");
        }
    }

    private static IEnumerable<Doubt> OfBudget(int pilots, RegionPair regions, PathSet? paths)
    {
        if (paths is null)
            yield break;

        // A pilot is one complex number, and so is a gain, or a pair of cosines.
        var (departures, arrivals) = Counts(paths);
        double cosines = regions.MovingAxes.Sum(axis => axis < 2 ? departures : arrivals);
        int gains = regions.BothMove ? paths.Links.Length : regions.Tx.IsFixed ? arrivals : departures;
        double unknowns = Math.Min(gains + cosines / 2, DegreesOfFreedom(regions.Tx) * DegreesOfFreedom(regions.Rx));
        if (pilots < unknowns)
        {
            yield return new(Cause.FewPilots, Invariant(
                $"{pilots:N0} pilots cannot determine this channel, which has about {unknowns:N0} complex unknowns. ")
                + "At best its strongest parts are found. For the whole of it, take more pilots than that.", unknowns);
        }
    }

    private static IEnumerable<Doubt> OfTime(int pilots, Scenario scenario)
    {
        if (pilots >= scenario.CoherenceTime)
        {
            yield return new(Cause.NoTimeForData, Invariant(
                $"{pilots:N0} pilots fill the coherence time of {scenario.CoherenceTime:N0}, so the rate is zero. ")
                + "Take fewer pilots, or a longer coherence time.");
        }
    }
}
