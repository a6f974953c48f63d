namespace MaNotebooks.Evaluation;

/// <summary>Signs, in an estimate itself, that it should not be trusted.</summary>
internal static class FitChecks
{
    public const double PoorNmse = 0.2;

    private const double BeyondTheRim = 1.05, ImpossibleShare = 0.3;

    public static IEnumerable<string> Warnings(Assessment assessment)
    {
        // Where a diffuse part has barely enough pilots, it is far worse without a fifth of them, which shows no fault.
        bool barelyEnough = assessment.Refined is { DiffuseShare: > 0, ExpectedNmse: <= PoorNmse }
            && !LikelyCauses.AreDense(assessment);
        double error = Math.Max(assessment.FitNmse, barelyEnough ? 0 : assessment.HeldOutNmse ?? 0);
        if (assessment.Refined is { LearnedAnything: false })
        {
            yield return "Poor fit: nothing was learned. The estimate is no better than none, and shows no best position. "
                + LikelyCauses.Of(assessment);
        }
        else if (error > PoorNmse)
        {
            yield return Invariant($"Poor fit: the error on the pilots is {Decibels.FromPower(error):0.0} dB. ")
                + LikelyCauses.Of(assessment);
        }
        else if (assessment.Refined is { ExpectedNmse: > PoorNmse } refined)
        {
            yield return "Too few pilots: the estimate fits them, but the expected error between them is "
                + Invariant($"{Decibels.FromPower(refined.ExpectedNmse):0.0} dB. Measure more, or in a smaller region.");
        }

        if (assessment.HeldOutNmse is null)
            yield return "Too few pilots to hold any out, so the fit could not be checked.";

        if (ShareFromImpossibleAngles(assessment) > ImpossibleShare)
        {
            yield return "Much of the power comes from angles that no real path can have. "
                + "The carrier may be higher than the one given, or the unit wrong.";
        }
    }

    // Positions that are too small in wavelengths push the angles outward. A diffuse part's waves are not paths.
    private static double ShareFromImpossibleAngles(Assessment assessment)
    {
        IReadOnlyList<Ray> rays = assessment.Refined is { } refined
            ? [.. refined.Paths.Select(path => new Ray(path.Departure, path.Arrival, path.Gain))]
            : assessment.Method == "strcs" ? assessment.Channel.Rays() : [];
        if (rays.Count == 0 || rays[0].Gain == Complex.Zero)
            return 0;

        static bool Impossible(VirtualAngle angle) => angle.DistanceTo(default) > BeyondTheRim;
        double Power(Ray ray) => (ray.Gain / rays[0].Gain).Power();
        double impossible = rays.Where(ray => Impossible(ray.Departure) || Impossible(ray.Arrival)).Sum(Power);
        double inPaths = assessment.Refined is { DiffuseShare: > 0 } mixed ? mixed.PathShare / (1 - mixed.NoiseShare) : 1;
        return inPaths * impossible / rays.Sum(Power);
    }
}
