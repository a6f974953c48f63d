namespace MaNotebooks.Diagnosis;

/// <summary>A <see cref="LineOffset"/>, which was left in.</summary>
internal static class UnevenDirections
{
    public static IEnumerable<string> Check(CorrectedScan scan)
    {
        if (scan.LineOffset is { } found)
        {
            yield return $"The scan's two directions differ: {found.Offsets.Describe()}. "
                + Invariant($"That leaves an error of {Decibels.FromPower(found.Nmse):0} dB, ")
                + "which was not removed. Measure every line in the same direction.";
        }
    }
}
