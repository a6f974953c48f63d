namespace MaNotebooks.Evaluation;

/// <summary>Removes drift and leaves out sweeps that went wrong, and estimates from the rest. Sound sweeps cost one estimate.</summary>
internal sealed class BandMending
{
    private readonly List<List<int>> rows;
    private readonly ToneGrid grid;

    public BandMending(IReadOnlyList<TonePilot> pilots, double carrierHz, double? earliestDelay)
    {
        (FrequencySweep[] given, rows, grid) = WidebandEstimator.Visits(pilots);
        Scale = pilots.Max(pilot => pilot.Value.Magnitude);
        Require.That(Scale > 0, "Every pilot is zero, so there is nothing to estimate. Fill in the measured values.");
        Visits = [.. given.Select(visit => visit.Times(1 / Scale))];
        Drift = SweepDrift.Find(Visits, grid);
        if (Drift is { } drift)
            Visits = [.. Visits.Select((visit, sweep) => drift.Undo(sweep, visit, grid))];

        var regions = RegionPair.Around(SweepFinder.Steadied([.. Visits.Select(visit => new Pilot(visit.Pair.Tx, visit.Pair.Rx, 0))])
            .Select(pilot => pilot.Pair));
        int[] dropouts = [.. Enumerable.Range(0, Visits.Length).Where(sweep => Visits[sweep].Energy == 0)];
        (int[] Left, WidebandResult Result, FrequencySweep[] Residuals) Without(IEnumerable<int> suspects)
        {
            int[] left = [.. suspects.Union(dropouts).Order()];
            FrequencySweep[] kept = [.. Visits.Where((_, sweep) => !left.Contains(sweep)).Select(visit => visit.Times(Scale))];
            WidebandResult result = WidebandEstimator.Estimate(kept, grid, carrierHz, regions, earliestDelay);
            return (left, result, ResidualsOf(result.Estimate));
        }

        // A suspect is judged by an estimate made without it, and is taken back unless that plainly misses it.
        var first = Without(SweepOutliers.Wild(Visits));
        int[] suspects = [.. SweepOutliers.Suspects(Visits, first.Residuals).Union(first.Left).Order()];
        var judge = suspects.SequenceEqual(first.Left) ? first : Without(suspects);
        int[] confirmed = [.. SweepOutliers.Confirmed(Visits, judge.Residuals).Union(dropouts).Order()];
        (Outliers, Result, Residuals) = confirmed.SequenceEqual(judge.Left) ? judge
            : confirmed.SequenceEqual(first.Left) ? first
            : Without(confirmed);
    }

    /// <summary>The largest value as given, which is the unit of <see cref="Visits"/> and <see cref="Residuals"/>.</summary>
    public double Scale { get; }

    /// <summary>Every sweep in the order measured, with any drift undone.</summary>
    public FrequencySweep[] Visits { get; }

    public FrequencySweep[] Residuals { get; }

    public SweepDrift? Drift { get; }

    /// <summary>The sweeps that are left out, from 0.</summary>
    public int[] Outliers { get; }

    public WidebandResult Result { get; }

    /// <summary>A warning for each fault that was mended.</summary>
    public IEnumerable<string> Warnings(Func<IReadOnlyList<int>, string> nameRows)
    {
        if (Outliers.Length > 0)
        {
            string where = nameRows([.. Outliers.SelectMany(sweep => rows[sweep]).Order()]);
            string what = Outliers.Length == 1 ? "sweep was an outlier, and was" : "sweeps were outliers, and were";
            yield return $"Mended: {Outliers.Length} whole {what} "
                + $"left out: {where}. Let the stage settle before each sweep, and check the cables.";
        }

        if (Drift is not null)
            yield return Drift.Drift.Warning().Replace("first row", "first sweep", StringComparison.Ordinal);
    }

    private FrequencySweep[] ResidualsOf(WidebandChannel estimate)
    {
        Complex[][] fitted = estimate.Sweeps([.. Visits.Select(visit => visit.Pair)], grid.FrequenciesHz);
        return [.. Visits.Zip(fitted, (visit, sweep) =>
            visit with { Values = [.. visit.Values.Select((value, i) => value - sweep[visit.Tones[i]] / Scale)] })];
    }
}
