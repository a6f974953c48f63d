namespace MaNotebooks.Estimation.Fitting;

/// <summary>A least-squares fit that is linear in its gains, and not in its other parameters.</summary>
/// <typeparam name="TSelf">The fit's own type. A fit never changes: a move gives a new one.</typeparam>
internal interface ISeparableFit<TSelf>
{
    /// <summary>
    /// The equations for a step from here. Null if there is nothing to move, or the gains are singular.
    /// </summary>
    GaussNewtonSystem? Linearise();

    /// <summary>
    /// The fit at other values of the parameters, and the nats of likelihood that it gains. Null if it is no better.
    /// </summary>
    (TSelf Fit, double Gain)? TryMove(double[] values);
}

/// <summary>
/// The one loop that moves angles, ranges and delays: Gauss-Newton steps, damped until they lower the misfit.
/// </summary>
internal static class LevenbergMarquardt
{
    // At the most damping a step is a thousandth of Newton's. If that fails too, the fit is at its minimum.
    private const double FirstDamping = 1e-3, LeastDamping = 1e-9, MostDamping = 1e3;
    private const double RiseAfterFailure = 8, FallAfterSuccess = 5;

    /// <summary>
    /// Stops after so many steps, or after one that gains fewer nats than <paramref name="smallestGain"/>.
    /// </summary>
    public static TFit Minimise<TFit>(TFit fit, int steps, double smallestGain)
        where TFit : ISeparableFit<TFit>
    {
        double damping = FirstDamping;
        for (int step = 0; step < steps; step++)
        {
            if (Improve(fit, ref damping) is not { } better)
                break;

            fit = better.Fit;
            if (better.Gain < smallestGain)
                break;
        }

        return fit;
    }

    private static (TFit Fit, double Gain)? Improve<TFit>(TFit fit, ref double damping)
        where TFit : ISeparableFit<TFit>
    {
        using GaussNewtonSystem? system = fit.Linearise();
        for (; system is not null && damping < MostDamping; damping *= RiseAfterFailure)
        {
            if (system.Step(damping) is { } values && fit.TryMove(values) is { } better)
            {
                damping = Math.Max(LeastDamping, damping / FallAfterSuccess);
                return better;
            }
        }

        return null;
    }
}
