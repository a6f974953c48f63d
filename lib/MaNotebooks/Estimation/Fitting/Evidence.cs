using MathNet.Numerics;

namespace MaNotebooks.Estimation.Fitting;

/// <summary>
/// The evidence p(y | model), by which every search here chooses between models (D. J. C. MacKay, "Bayesian
/// Interpolation", Neural Computation, 1992). All values are natural logarithms, in nats, and lower is better.
/// </summary>
internal static class Evidence
{
    /// <summary>A smaller improvement is the same answer again.</summary>
    public const double Tie = 0.5;

    /// <summary>
    /// The lowest noise variance, against unit signal power, that double precision can follow through a Gram matrix.
    /// </summary>
    public const double NoiseFloor = 1e-11;

    /// <summary>
    /// In nats for each ray, where rays compete with a diffuse part. A crowd of faint ones can imitate any field.
    /// </summary>
    public const double CrowdPenalty = 1;

    // Twenty to one: without it, pure noise yields a path about one time in twelve.
    private const double OddsAgainstAnyPath = 3;

    // Laplace's approximation needs a sharp peak. A fainter path would be charged too little for its parameters.
    private const double FaintestSnr = 10;

    /// <summary>
    /// For N values y ~ CN(0, σ² K), with σ² at its likeliest, and up to a constant:
    /// −log p(y) = N log(yᴴ K⁻¹ y) + log det K + the penalty for the freedom to choose K.
    /// </summary>
    public static double NegativeLog(int count, double misfit, double logDeterminant = 0, double penalty = 0) =>
        count * Math.Log(misfit) + logDeterminant + penalty;

    /// <summary>
    /// What one parameter costs, by Laplace's approximation: the log of its prior's width W over its posterior's,
    /// ½ log(1 + W² / (2π s²)), where s² is its posterior variance.
    /// </summary>
    public static double OccamPenalty(double priorWidth, double variance) =>
        Math.Log(1 + priorWidth * priorWidth / (Math.Tau * variance)) / 2;

    /// <summary>The same for a path's parameter, whose variance is its Cramér-Rao bound at the path's SNR.</summary>
    public static double OccamPenalty(Aperture aperture, PathParameter parameter, double snr)
    {
        double variance = 1 / aperture.Information(parameter, Math.Max(snr, FaintestSnr));
        return OccamPenalty(aperture.PriorWidth(parameter), variance);
    }

    /// <summary>
    /// What the number of paths costs. Their n! labellings are all one channel, which counts in their favour.
    /// </summary>
    public static double CountPenalty(PathSet paths, PathStructure structure)
    {
        int links = paths.Links.Length;
        if (links == 0)
            return 0;

        if (structure == PathStructure.Dense)
        {
            return OddsAgainstAnyPath
                - SpecialFunctions.FactorialLn(paths.Departures.Length)
                - SpecialFunctions.FactorialLn(paths.Arrivals.Length);
        }

        // Each ray also chooses its own prior power, for which it pays one nat.
        return OddsAgainstAnyPath - SpecialFunctions.FactorialLn(links) + links;
    }
}
