namespace MaNotebooks.Diagnosis;

/// <summary>
/// A part of the values that no move changes: <see cref="Leakage"/>, a path at broadside, or a stage that is stuck.
/// </summary>
internal static class SuspectedLeakage
{
    public static Complex[]? In(CorrectedScan scan) => scan.Leakage is null ? Leakage.Find(scan.Findings) : null;

    public static IEnumerable<string> Check(CorrectedScan scan)
    {
        if (In(scan) is { } leakage)
        {
            yield return $"{Leakage.Describe(leakage, scan.Findings.Recording)} is the same at every position. "
                + "It may leak from port to port, though a true path at exactly broadside looks the same, and so does "
                + "a stage that is stuck. If it stays when the antennas are replaced by loads, it is leakage: "
                + "estimate again with --remove-leakage.";
        }
    }
}
