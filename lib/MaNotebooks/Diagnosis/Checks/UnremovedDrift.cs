namespace MaNotebooks.Diagnosis;

/// <summary>A drift that was seen, but is too uncertain to take out.</summary>
internal static class UnremovedDrift
{
    public static IEnumerable<string> Check(CorrectedScan scan)
    {
        if (scan.Drift is { Removed: false } drift)
        {
            yield return $"The phase seems to drift during the scan, by {drift.Size} or more. "
                + "In this order of positions a steady drift looks like an angle, so it cannot be removed. "
                + $"Let the instrument warm up, and {Drift.Advice}.";
        }
    }
}
