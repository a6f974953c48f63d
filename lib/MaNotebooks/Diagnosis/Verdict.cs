namespace MaNotebooks.Diagnosis;

/// <summary>What a caller may set for an assessment.</summary>
internal sealed record AssessmentOptions
{
    /// <summary>Names some rows, given by index from 0, in a warning.</summary>
    public Func<IReadOnlyList<int>, string> NameRows { get; init; } = RowNames.ByNumber;

    /// <summary>Whether to take out a part of the values that is the same at every position.</summary>
    public bool RemoveLeakage { get; init; }
}

/// <summary>
/// The one route by which any method's estimate, at one tone or over a band, is corrected and then checked.
/// </summary>
/// <param name="Scan">The corrected scan, with its estimate.</param>
/// <param name="Corrections">A message for each fault that was mended.</param>
/// <param name="Doubts">A message for each reason not to trust the estimate.</param>
internal sealed record Verdict(CorrectedScan Scan, string[] Corrections, string[] Doubts)
{
    public string[] Warnings => [.. Corrections, .. Doubts];

    /// <summary>Corrects, estimates and checks. Somebody is waiting for it, so it may use spare cores.</summary>
    /// <param name="recording">The scan, in the order measured.</param>
    /// <param name="method">Makes an estimate from that scan, or from any part or correction of it.</param>
    /// <param name="options">Here its rows are the recording's visits.</param>
    public static Verdict Of(Recording recording, Func<Recording, Findings> method, AssessmentOptions options) =>
        SpareCores.Allow(() => CorrectAndCheck(recording, method, options));

    private static Verdict CorrectAndCheck(
        Recording recording, Func<Recording, Findings> method, AssessmentOptions options)
    {
        recording.RequireSignal();

        // Values without a phase would show every fault, and guesses at other causes would only mislead.
        string? lostPhase = LostPhase.In(recording);
        CorrectedScan scan = lostPhase is null
            ? AllCorrections.Apply(recording, method)
            : new CorrectedScan(recording, method).Estimated();
        if (options.RemoveLeakage && lostPhase is null)
            scan = Leakage.Remove(scan);

        scan.Findings.ExpectHeldOutTest();
        string[] doubts = [.. lostPhase is null ? AllChecks.Run(scan) : AllChecks.OfPlan(scan).Append(lostPhase)];
        return new Verdict(scan, [.. AllCorrections.Messages(scan, options.NameRows)], doubts);
    }
}
