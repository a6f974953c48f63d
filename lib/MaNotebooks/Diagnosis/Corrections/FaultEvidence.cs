using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Diagnosis;

/// <summary>
/// The two tests of a fault that touches every visit: a cheap one on the residual, and then a new estimate. An estimate
/// that the evidence did not choose cannot tell a slight fault from its own error, so it must show a gross one.
/// </summary>
internal static class FaultEvidence
{
    // In noise variances. Noise alone gives one pattern half a variance, on average.
    private const double WorthALook = 10;

    // A coarse estimate also leaves out weak paths, and a pattern explains up to this share of those by chance.
    private const double ChanceShare = 0.2;

    // A gross fault is at least this share of the error.
    private const double GrossShare = 0.5;

    // In nats: what a correction must gain, and what each of its numbers costs.
    private const double Convincing = 8, ParameterPenalty = 2;

    // In nats too: the cost of a path's angles, and of each gain that a fit is free to choose.
    private const double PathPenalty = 3, GainPenalty = 1.5;

    /// <summary>
    /// The residual in which a fault explains most, in noise variances, if that is worth a new estimate.
    /// </summary>
    /// <param name="residuals">That of the full estimate first.</param>
    /// <param name="explained">The energy of a residual that the fault would explain.</param>
    public static FitResidual? Clearest(FitResidual[] residuals, Func<FitResidual, double> explained)
    {
        double Least(FitResidual residual)
        {
            int values = residual.Entries.Length;
            double leftOut = values * (1 - residuals[0].Noise / residual.Noise);
            double byChance = residual.Scan.Findings.Posterior is null ? GrossShare * values : ChanceShare * leftOut;
            return Math.Max(WorthALook, byChance);
        }

        var scores = residuals.Select(residual => (Residual: residual, Score: explained(residual) / residual.Noise));
        return scores.Where(seen => seen.Score > Least(seen.Residual))
            .OrderByDescending(seen => seen.Score).FirstOrDefault().Residual;
    }

    /// <summary>Whether the corrected scan has a far simpler or closer explanation than it had before.</summary>
    public static bool IsBorneOut(CorrectedScan before, CorrectedScan after, int parameters)
    {
        if (!after.Findings.IsByEvidence)
            return IsGrosslyBetter(after.Findings, before.Findings);

        // Paths can spell out a broad beam better once its phase is bent, and still predict worse than a stack did.
        if (!before.Findings.IsByEvidence && after.Findings.HeldOutNmse > before.Findings.HeldOutNmse)
            return false;
        return NegLogEvidence(before) - NegLogEvidence(after) > Convincing + ParameterPenalty * parameters;
    }

    // On a grid, a fault's ghosts are plane waves too. They then predict well, and only their number betrays them.
    private static bool IsGrosslyBetter(Findings after, Findings before)
    {
        bool isCloser = after.HeldOutNmse < (1 - GrossShare) * before.HeldOutNmse;
        bool isSimpler = after is { DiffuseShare: 0, NoiseShare: not null }
            && after.Paths?.Count < (1 - GrossShare) * before.Paths?.Count;
        return isCloser || (isSimpler && after.HeldOutNmse <= before.HeldOutNmse);
    }

    // The estimates' own evidences cannot be compared: a long scan's diffuse model is chosen on a share of it.
    // So each pilot counts as the others would predict it, with a penalty for the model's freedom.
    private static double NegLogEvidence(CorrectedScan scan)
    {
        const int SampledPairs = 500, GainsPerPath = 2;
        Findings found = scan.Findings;
        int count = found.Recording.Visits, paths = found.Paths!.Count;
        double noise = found.NoiseShare!.Value;

        // A fit's residual is as far below the noise as its error on a new pilot is above it.
        double residual = Math.Max(found.FitNmse, noise / count);
        double errorOnNewPilot = Math.Max(residual, noise * noise / residual);
        if (found.DiffuseShare == 0)
        {
            return Evidence.NegativeLog(
                count, errorOnNewPilot, penalty: (PathPenalty + GainPenalty * GainsPerPath) * paths);
        }

        // Each gain that a fit is free to choose adds one pilot's worth of noise to its error at the pilots.
        PositionPair[] sample = scan.Corrected(scan.SampledVisits(SampledPairs)).Pairs();
        double freeGains = count * Math.Min(1, found.Posterior!.ExpectedNmseAt(sample).Average() / noise);
        return Evidence.NegativeLog(count, errorOnNewPilot, penalty: PathPenalty * paths + GainPenalty * freeGains);
    }
}
