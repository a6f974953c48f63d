namespace MaNotebooks.Estimation;

/// <summary>Levenberg-Marquardt on all angles and ranges at once, with the gains eliminated (variable projection).</summary>
internal static class AngleRefinement
{
    // Real paths stay within one. The slack lets an estimate at the rim err on both sides.
    private const double WidestCosine = 1.1;

    /// <summary>Enough to judge whether a change of paths is worth keeping.</summary>
    public static PathFit Roughly(PathFit fit) => Refine(fit, iterations: 12, smallestGain: 0.3);

    public static PathFit Fully(PathFit fit) => Refine(fit, iterations: 40, smallestGain: fit.Gains.Length > 16 ? 1e-2 : 1e-5);

    /// <summary>
    /// Pilots half a wavelength apart see θ and θ ± 2 alike, so a path near one rim can settle on its twin beyond the other.
    /// Tries each such twin, and on a tie keeps the one that a real path could have.
    /// </summary>
    public static PathFit ResolveTwins(PathFit fit)
    {
        const double Tie = 1;
        for (int i = 0; i < fit.AngleParameters; i++)
        {
            var sensitivity = new Sensitivity(fit.Paths, fit.Gains, fit.Data.Covered);
            double[] cosines = sensitivity.Values();
            double size = Math.Abs(cosines[i]);
            if (size < 2 - WidestCosine || sensitivity.Parameters[i].Kind == ParameterKind.InverseRange)
                continue;
            cosines[i] -= 2 * Math.Sign(cosines[i]);
            var twin = fit.With(sensitivity.WithValues(cosines));
            if (twin.Cost < fit.Cost + (size > 1 ? Tie : -Tie))
                fit = twin;
        }

        return fit;
    }

    /// <summary>The Gram matrix of the derivatives and the values, with the gains eliminated from its trailing block; null if they cannot be.</summary>
    public static SplitMatrix? WithoutGains(PathFit fit, Sensitivity sensitivity)
    {
        SplitMatrix system = sensitivity.GramOver(fit.Data.Pilots, fit.Data.Whitener);
        for (int i = 0; i < sensitivity.Links; i++)
            system[i, i] += fit.Ridges[i];
        return Hermitian.Eliminate(system, sensitivity.Links) ? system : null;
    }

    private static PathFit Refine(PathFit fit, int iterations, double smallestGain)
    {
        double damping = 1e-3;
        for (int iteration = 0; iteration < iterations && fit.AngleParameters > 0; iteration++)
        {
            var sensitivity = new Sensitivity(fit.Paths, fit.Gains, fit.Data.Covered);
            using SplitMatrix? system = WithoutGains(fit, sensitivity);
            if (system is null)
                break;

            (PathFit Fit, double Gain)? better = null;
            for (; better is null && damping < 1e3; damping *= 8)
                better = Step(system, sensitivity, damping, fit) is { } moved ? fit.TryMove(moved) : null;
            if (better is not { } accepted)
                break;
            (fit, damping) = (accepted.Fit, Math.Max(1e-9, damping / 40));
            if (accepted.Gain < smallestGain)
                break;
        }

        return fit;
    }

    // Solves the damped Gauss-Newton system that the elimination of the gains left in the trailing block.
    private static PathSet? Step(SplitMatrix system, Sensitivity sensitivity, double damping, PathFit fit)
    {
        double[] values = sensitivity.Values();
        double[] limits = [.. sensitivity.Parameters.Select(parameter =>
            parameter.Kind == ParameterKind.InverseRange ? Ranges.Largest(fit.Data.Covered.On(parameter.Side)) : WidestCosine)];
        int size = values.Length, first = sensitivity.Links;
        using SplitMatrix equations = system.RealBlock(first, size, size + 1);
        for (int i = 0; i < size; i++)
        {
            bool pressed = Math.Abs(values[i]) >= limits[i] && values[i] * equations[i, size].Real > 0;
            equations[i, i] = pressed ? 1e100 : Math.Abs(equations[i, i].Real) * (1 + damping) + fit.Noise;
        }

        if (!Hermitian.Eliminate(equations, size))
            return null;
        Complex[] step = Hermitian.BackSubstitute(equations, size, size);
        return sensitivity.WithValues([.. values.Select((value, i) => Math.Clamp(value + step[i].Real, -limits[i], limits[i]))]);
    }
}
