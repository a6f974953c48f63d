namespace MaNotebooks.Evaluation;

/// <summary>Looks for each fault of the bench in turn. Sound pilots cost one estimate, and come back unchanged.</summary>
internal static class BenchChecks
{
    // With fewer, a fault cannot be told from the channel.
    private const int FewestPilots = 12;

    // One fault can hide another, or pass for it, so the checks are repeated after a mend.
    private const int MostRounds = 5;

    public static Mending Mend(IReadOnlyList<Pilot> pilots)
    {
        var mending = new Mending(pilots);
        if (pilots.Count < FewestPilots || PhaseChecks.Warning(pilots) is not null)
            return mending.Searched();

        mending = (mending with { Outliers = Dropouts.Rows(pilots) }).Searched();
        for (int round = 0; round < MostRounds; round++)
        {
            Mending before = mending;
            mending = DriftSearch.FromReturns(mending);

            // A fault of every row comes first, or the rows that it harms most would pass for outliers.
            mending = WithoutSmoothFault(mending) ?? WithoutOutliers(mending);
            if (ReferenceEquals(mending, before))
                break;
        }

        return WithoutStandIns(mending);
    }

    /// <summary>A warning for each fault that was mended.</summary>
    public static IEnumerable<string> Mended(Mending mending, Func<IReadOnlyList<int>, string> nameRows)
    {
        if (mending.Outliers.Length > 0)
            yield return Outliers.Warning(mending.Outliers.Length, nameRows(mending.Outliers));
        if (mending.Drift is { Removed: true } drift)
            yield return drift.Warning();
        if (mending.Backlash is { } backlash)
            yield return backlash.Warning();
    }

    // A mend that only stood in for a fault found later is taken back.
    private static Mending WithoutStandIns(Mending mending)
    {
        bool inferredDrift = mending.Drift is { Removed: true, SeenInReturns: false };
        if (inferredDrift && (mending.Backlash is not null || mending.Outliers.Length > 0))
            mending = Simpler(mending, mending with { Drift = null });
        if (mending.Backlash is not null && (mending.Drift is not null || mending.Outliers.Length > 0))
            mending = Simpler(mending, mending with { Backlash = null });
        return mending;
    }

    private static Mending Simpler(Mending mended, Mending without)
    {
        without = without.Searched();
        return Suspicion.IsBorneOut(without, mended, parameters: 1) ? mended : without;
    }

    private static Mending WithoutOutliers(Mending mending)
    {
        Mending mended = Outliers.Mend(mending);
        return ReferenceEquals(mended, mending) ? mending : DriftSearch.Renewed(mended);
    }

    private static Mending? WithoutSmoothFault(Mending mending)
    {
        if (!mending.Fit.LearnedAnything)
            return null;
        Comparison[] views = Views.Of(mending);
        return BacklashSearch.Find(mending, views) ?? DriftSearch.FromPaths(mending, views);
    }
}
