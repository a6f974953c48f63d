namespace MaNotebooks.Diagnosis;

/// <summary>Looks for one reason not to trust an estimate, and says what it finds in plain words.</summary>
internal delegate IEnumerable<string> Check(CorrectedScan scan);

/// <summary>
/// The one list of checks. A new one is a file beside this and a line here. It then runs at one tone and over a band,
/// for every method.
/// </summary>
internal static class AllChecks
{
    // Of where the pilots were taken. A fit can be perfect at the pilots and, with these faults, wrong between them.
    private static readonly Check[] PlanChecks =
        [Sampling.Check, FewPlaces.Check, EmptyStretch.Check, UndeterminedPrm.Check];

    // Of the values and their estimate.
    private static readonly Check[] ValueChecks =
    [
        SuspectModel.Check,
        UnremovedDrift.Check,
        FaintReturns.Check,
        SuspectedLeakage.Check,
        PoorFit.Check,
        ImpossibleAngles.Check,
        PhaseJitter.Check,
        ConvergingFronts.Check,
        WrappedDelays.Check,
    ];

    public static IEnumerable<string> OfPlan(CorrectedScan scan) => PlanChecks.SelectMany(check => check(scan));

    public static IEnumerable<string> Run(CorrectedScan scan) =>
        OfPlan(scan).Concat(ValueChecks.SelectMany(check => check(scan)));
}
