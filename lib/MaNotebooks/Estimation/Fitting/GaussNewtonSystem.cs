namespace MaNotebooks.Estimation.Fitting;

/// <summary>
/// The equations H δ = b for a step δ in the parameters, with the gains free to follow: H = Re(Dᴴ K⁻¹ D) + prior, and
/// b = Re(Dᴴ K⁻¹ y). This is variable projection (G. H. Golub and V. Pereyra, SIAM Journal on Numerical Analysis,
/// 1973).
/// </summary>
internal sealed class GaussNewtonSystem : IDisposable
{
    private readonly double[] values, limits;

    // The upper triangle of H, and then b as a last column.
    private readonly SplitMatrix equations;

    /// <summary>The equations of the prior alone.</summary>
    /// <param name="values">Where the parameters stand.</param>
    /// <param name="limits">How far from zero each may go.</param>
    /// <param name="priors">
    /// What each one's prior adds to H. It holds still a parameter that the values do not show.
    /// </param>
    public GaussNewtonSystem(double[] values, double[] limits, double[] priors)
    {
        (this.values, this.limits) = (values, limits);
        equations = new SplitMatrix(Size, Size + 1);
        for (int i = 0; i < Size; i++)
            equations[i, i] = priors[i];
    }

    private int Size => values.Length;

    /// <summary>
    /// Adds what some values say, from their Gram matrix of [A, D, y], which is used up. False if the gains are
    /// singular.
    /// </summary>
    public bool Add(SplitMatrix gram, double[] ridges)
    {
        if (!RidgeRegression.EliminateGains(gram, ridges))
            return false;

        // Where a column has all but vanished, rounding can leave its square below zero.
        int first = ridges.Length;
        for (int i = first; i < first + Size; i++)
            gram[i, i] = Math.Abs(gram[i, i].Real);

        using SplitMatrix block = gram.RealBlock(first, Size, Size + 1);
        LongRows.Mix(equations, 1, block, 1);
        return true;
    }

    /// <summary>
    /// The parameters after Marquardt's step (H + damping diag H) δ = b. Null if it cannot be solved.
    /// </summary>
    public double[]? Step(double damping)
    {
        const double Immovable = 1e30;
        using SplitMatrix damped = equations.Copy();
        for (int i = 0; i < Size; i++)
        {
            bool pressesOnLimit = Math.Abs(values[i]) >= limits[i] && values[i] * damped[i, Size].Real > 0;
            damped[i, i] *= pressesOnLimit ? Immovable : 1 + damping;
        }

        if (!Hermitian.Eliminate(damped, Size))
            return null;

        Complex[] step = Hermitian.BackSubstitute(damped, Size, Size);
        return [.. values.Select((value, i) => Math.Clamp(value + step[i].Real, -limits[i], limits[i]))];
    }

    /// <summary>
    /// The score test: for each parameter from <paramref name="first"/> on, the misfit b² / H that a step in it alone
    /// would remove, with all those before the first free to follow. Empty if they are singular.
    /// </summary>
    public double[] GainsIfFreed(int first)
    {
        using SplitMatrix reduced = equations.Copy();
        if (!Hermitian.Eliminate(reduced, first))
            return [];
        return [.. Enumerable.Range(first, Size - first).Select(i => reduced[i, Size].Power() / reduced[i, i].Real)];
    }

    /// <summary>
    /// Wald's test: for each parameter, the misfit x² / (H⁻¹)ᵢᵢ that setting it to zero would add, with all the others
    /// free to follow. Empty if they are singular.
    /// </summary>
    public double[] LossesIfZeroed()
    {
        using SplitMatrix factor = equations.Copy();
        if (!Hermitian.Eliminate(factor, Size))
            return [];
        return [.. values.Zip(Triangular.InverseDiagonal(factor, Size), (value, inverse) => value * value / inverse)];
    }

    public void Dispose() => equations.Dispose();
}
