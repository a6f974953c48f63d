using MaNotebooks.Estimation.Fitting;
using MaNotebooks.Estimation.Refined;

namespace MaNotebooks.Estimation.Rivals;

/// <summary>
/// The gains of given waves, by least squares with a penalty on their size. With the penalty σ² / γ, where γ is a
/// gain's variance beforehand, they are the likeliest gains.
/// </summary>
internal static class Ridge
{
    /// <summary>
    /// The least noise to assume, as a share of the pilots' power. Below it, rounding would take over.
    /// </summary>
    public const double LeastNoise = 1e-9;

    /// <summary>(ΨᴴΨ + diag(penalty))⁻¹ Ψᴴ y.</summary>
    public static Complex[] Gains(Observations data, PathSet paths, Func<int, double> penalty)
    {
        double[] ridges = [.. paths.Links.Select((_, i) => Math.Max(penalty(i), LeastNoise * data.Count))];
        using SplitMatrix gram = data.Gram(paths);
        return RidgeRegression.Solve(gram, ridges)?.Gains ?? new Complex[ridges.Length];
    }

    /// <summary>The channel that these waves and gains make, in the caller's units. With no waves it is zero.</summary>
    public static IChannel Channel(Observations data, PathSet paths, Func<int, double> penalty) =>
        data.Restore(paths, Gains(data, paths, penalty));
}
