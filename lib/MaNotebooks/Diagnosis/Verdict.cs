namespace MaNotebooks.Diagnosis;

/// <summary>What a caller may set for an assessment.</summary>
internal sealed record AssessmentOptions
{
    /// <summary>Names some rows, given by index from 0, in a warning.</summary>
    public Func<IReadOnlyList<int>, string> NameRows { get; init; } = RowNames.ByNumber;

    /// <summary>Whether to take out a part of the values that is the same at every position.</summary>
    public bool RemoveLeakage { get; init; }

    /// <summary>A message for each fault that was mended as the files were read.</summary>
    public IReadOnlyList<string> Mended { get; init; } = [];

    /// <summary>Is told what the work has come to, in a few words.</summary>
    public Action<string>? Progress { get; init; }
}

/// <summary>
/// The one route by which any method's estimate, at one tone or over a band, is corrected and then checked.
/// </summary>
/// <param name="Slips">The scan as given, and what was set aside before any estimate.</param>
/// <param name="Scan">The corrected scan, with its estimate.</param>
/// <param name="Corrections">A message for each fault that was mended.</param>
/// <param name="Doubts">A message for each reason not to trust the estimate.</param>
internal sealed record Verdict(Slips Slips, CorrectedScan Scan, string[] Corrections, string[] Doubts)
{
    public string[] Warnings => [.. Corrections, .. Doubts];

    /// <summary>The given visits that were left out as outliers or strays, counted from 1.</summary>
    public int[] LeftOut => [.. Slips.AsGiven(Scan.Outliers.Union(Scan.Strays).Order()).Select(visit => visit + 1)];

    /// <summary>The phase that was taken from each given visit. Empty if none was.</summary>
    public double[] RemovedPhases => Slips.ForEachGiven(Scan.RemovedPhases());

    /// <summary>
    /// The estimate's error at every value as given, with nothing mended or left out. Null if nothing was.
    /// </summary>
    public double? GivenNmse()
    {
        if (Corrections.Length == 0)
            return null;
        var powers = Scan.Powers(Slips.Given, Slips.Given.RootMeanSquare());
        return powers.Sum(power => power.Missed) / powers.Sum(power => power.Measured);
    }

    /// <summary>Corrects, estimates and checks. Somebody is waiting for it, so it may use spare cores.</summary>
    /// <param name="slips">The scan, in the order measured.</param>
    /// <param name="method">Makes an estimate from that scan, or from any part or correction of it.</param>
    /// <param name="options">Here its rows are the given visits.</param>
    public static Verdict Of(Slips slips, Func<Recording, Findings> method, AssessmentOptions options) =>
        SpareCores.Allow(() => CorrectAndCheck(slips, method, options));

    private static Verdict CorrectAndCheck(Slips slips, Func<Recording, Findings> method, AssessmentOptions options)
    {
        slips.Scan.RequireSignal();
        int estimates = 0;
        Findings Estimate(Recording recording)
        {
            options.Progress?.Invoke(++estimates == 1
                ? Invariant($"estimating from {recording.Visits:N0} positions, and testing the estimate")
                : $"trying a correction, with estimate number {estimates}");
            return method(recording);
        }

        var scan = new CorrectedScan(slips.Scan, Estimate)
        {
            Strays = slips.StrayVisits,
            NameVisits = visits => options.NameRows(slips.AsGiven(visits)),
        };

        // Values without a phase would show every fault, and guesses at other causes would only mislead.
        string? lostPhase = LostPhase.In(slips.Scan);
        scan = lostPhase is null ? AllCorrections.Apply(scan) : scan.Estimated();
        if (options.RemoveLeakage && lostPhase is null)
            scan = Leakage.Remove(scan);

        scan.Findings.ExpectHeldOutTest();
        string[] doubts = [.. lostPhase is null ? AllChecks.Run(scan) : AllChecks.OfPlan(scan).Append(lostPhase)];
        string[] mended = [.. options.Mended, .. slips.Messages(options.NameRows), .. AllCorrections.Messages(scan)];
        options.Progress?.Invoke("finding the best position, and drawing the report");
        return new(slips, scan, mended, doubts);
    }
}
