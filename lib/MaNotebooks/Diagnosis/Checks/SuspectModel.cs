namespace MaNotebooks.Diagnosis;

/// <summary>Visits that the estimate contradicts, but that are too many or too strong to blame on the bench.</summary>
internal static class SuspectModel
{
    public static IEnumerable<string> Check(CorrectedScan scan)
    {
        if (scan.Disputed.Length > 0)
        {
            string rows = scan.Given.Grid is null ? "rows" : "sweeps";
            yield return Invariant($"The other pilots contradict {scan.Disputed.Length:N0} of the {rows}, ")
                + Invariant($"with {scan.ShareOfPower(scan.Disputed):0%} of the power. ")
                + "That is too much to leave out as outliers, since the model may be at fault, so they were kept: "
                + $"{scan.NameVisits(scan.Disputed)}. If they are faulty, remove them and estimate again.";
        }
    }
}
