namespace MaNotebooks.Evaluation;

/// <summary>Signs, in an estimate itself, that it should not be trusted.</summary>
internal static class FitChecks
{
    private const double PoorNmse = 0.2, BeyondTheRim = 1.05, ImpossibleShare = 0.3;

    public static IEnumerable<string> Warnings(Assessment assessment)
    {
        double error = Math.Max(assessment.FitNmse, assessment.HeldOutNmse ?? 0);
        if (assessment.Refined is { FoundPaths: false })
            yield return "Poor fit: no path stands above the noise. Check the carrier and the unit of the positions, or measure more pilots.";
        else if (error > PoorNmse)
            yield return Invariant($"Poor fit: the error on the pilots is {Decibels.FromPower(error):0.0} dB. Check the carrier and the unit of the positions. Strong noise, too few pilots or too few paths also cause this.");
        else if (assessment.Refined is { ExpectedNmse: > PoorNmse } refined)
            yield return Invariant($"Too few pilots: the paths fit them, but the expected error between them is {Decibels.FromPower(refined.ExpectedNmse):0.0} dB.");

        if (assessment.HeldOutNmse is null)
            yield return "Too few pilots to hold any out, so the fit could not be checked.";

        // Positions that are too small in wavelengths push the angles outward.
        static bool Impossible(VirtualAngle angle) => angle.DistanceTo(default) > BeyondTheRim;
        if (assessment.Channel.Gains.Any(gain => gain != Complex.Zero)
            && assessment.Channel.Normalised().Rays().Where(ray => Impossible(ray.Departure) || Impossible(ray.Arrival))
                .Sum(ray => ray.Gain.Power()) > ImpossibleShare)
        {
            yield return "Much of the power comes from angles that no real path can have. The carrier may be higher than the one given, or the unit wrong.";
        }
    }
}
