namespace MaNotebooks.Diagnosis;

/// <summary>
/// An estimate that misses its pilots, or the held-out ones, or is expected to miss the channel between them.
/// </summary>
internal static class PoorFit
{
    /// <summary>-7 dB. With a larger error, the best position of the estimate is often not a good one.</summary>
    public const double PoorNmse = 0.2;

    public static IEnumerable<string> Check(CorrectedScan scan)
    {
        if (Problem(scan.Findings) is { } problem)
            yield return problem;
        if (scan.Findings.HeldOutNmse is null)
            yield return "Too few pilots to hold any out, so the fit could not be checked.";
    }

    private static string? Problem(Findings found)
    {
        if (!found.LearnedAnything)
        {
            return "Poor fit: nothing was learned. The estimate is no better than none, and shows no best position. "
                + LikelyCauses.Of(found);
        }

        // An even field with barely enough pilots is far worse without some of them, which shows no fault. In a beam,
        // the expected error is too rough to overrule the held-out one.
        bool hasBarelyEnough = found is { DiffuseShare: > 0, ExpectedNmse: <= PoorNmse, Recording.IsBeam: false }
            && !LikelyCauses.AreDense(found);
        double heldOut = hasBarelyEnough ? 0 : found.HeldOutNmse ?? 0;
        double error = Math.Max(found.FitNmse, heldOut);
        if (error > PoorNmse)
        {
            return Invariant($"Poor fit: the error on the pilots is {Decibels.FromPower(error):0.0} dB. ")
                + LikelyCauses.Of(found);
        }

        // Paths that are said to leave only noise should do about as well at new places. If not, they were fitted by
        // chance.
        if (found is { NoiseShare: not null, DiffuseShare: 0, Paths.Count: > 0 }
            && heldOut > Math.Max(PoorNmse / 4, 2 * found.FitNmse))
        {
            return Invariant($"Poor fit: the error at held-out positions is {Decibels.FromPower(heldOut):0.0} dB. ")
                + LikelyCauses.Of(found);
        }

        return found.ExpectedNmse is not (> PoorNmse and var expected) ? null
            : "Too few pilots: the estimate fits them, but the expected error between them is "
                + Invariant($"{Decibels.FromPower(expected):0.0} dB. Measure more, or in a smaller region.");
    }
}
