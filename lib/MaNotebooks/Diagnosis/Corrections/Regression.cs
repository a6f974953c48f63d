using MathNet.Numerics.LinearAlgebra;

namespace MaNotebooks.Diagnosis;

/// <summary>
/// Least squares with real coefficients: how much of a residual each pattern explains. A pattern is what one unit of a
/// fault would add to every row. Whatever the channel itself could mimic is taken out first, and counts for nothing.
/// </summary>
internal sealed class Regression
{
    // A pattern with less than this share of its energy left was mimicked whole, but for rounding.
    private const double Vanished = 1e-9;

    private readonly Matrix<double> gram;
    private readonly Vector<double> correlations;

    /// <summary>
    /// A ridge draws every coefficient towards zero: it is half the noise variance over a coefficient's own.
    /// </summary>
    public Regression(
        Complex[] residual, IEnumerable<Complex[]> patterns, IEnumerable<Complex[]> mimicked, double ridge = 1e-100)
    {
        List<Vector<double>> basis = [];
        foreach (Vector<double> column in mimicked.Select(Stacked))
        {
            Vector<double> rest = Outside(basis, column);
            if (rest * rest > Vanished * (column * column))
                basis.Add(rest.Normalize(2));
        }

        Vector<double>[] whole = [.. patterns.Select(Stacked)];
        Vector<double>[] columns = [.. whole.Select(column => Outside(basis, column))];
        Vector<double> target = Outside(basis, Stacked(residual));
        gram = CreateMatrix.Dense(columns.Length, columns.Length, (i, k) => columns[i] * columns[k]);
        for (int i = 0; i < columns.Length; i++)
            gram[i, i] += Vanished * (whole[i] * whole[i]) + ridge;
        correlations = CreateVector.Dense(columns.Length, i => columns[i] * target);
        Energy = target * target;
    }

    /// <summary>The energy that there is to explain.</summary>
    public double Energy { get; }

    /// <summary>The best coefficients for the chosen patterns, and the energy that they explain.</summary>
    public (double[] Coefficients, double Explained) Solve(int[] chosen)
    {
        if (chosen.Length == 0)
            return ([], 0);
        var right = CreateVector.Dense(chosen.Length, i => correlations[chosen[i]]);
        Vector<double> coefficients = GramOf(chosen).Solve(right);
        return (coefficients.ToArray(), coefficients * right);
    }

    /// <summary>
    /// The variance wᵀ (σ² / 2) G⁻¹ w of a weighted sum of those coefficients, under complex noise of the variance σ².
    /// </summary>
    public Func<double[], double> VarianceOfSum(int[] chosen, double noise)
    {
        Matrix<double> covariance = GramOf(chosen).Inverse() * (noise / 2);
        return weights => CreateVector.Dense(weights) * covariance * CreateVector.Dense(weights);
    }

    /// <summary>
    /// The first so many patterns, where each must explain <paramref name="penalty"/> to be worth having.
    /// </summary>
    public int[] Leading(double penalty, int fewest = 0)
    {
        var choices =
            Enumerable.Range(fewest, gram.RowCount - fewest + 1).Select(count => Enumerable.Range(0, count).ToArray());
        return choices.MaxBy(chosen => Solve(chosen).Explained - penalty * chosen.Length)!;
    }

    /// <summary>
    /// The patterns that are left when the least useful are dropped, until each explains <paramref name="penalty"/>.
    /// </summary>
    public int[] Useful(double penalty)
    {
        int[] chosen = [.. Enumerable.Range(0, gram.RowCount)];
        while (chosen.Length > 0)
        {
            int[] fewer =
                chosen.Select(dropped => chosen.Except([dropped]).ToArray()).MaxBy(rest => Solve(rest).Explained)!;
            if (Solve(chosen).Explained - Solve(fewer).Explained > penalty)
                break;
            chosen = fewer;
        }

        return chosen;
    }

    private Matrix<double> GramOf(int[] chosen) =>
        CreateMatrix.Dense(chosen.Length, chosen.Length, (i, k) => gram[chosen[i], chosen[k]]);

    private static Vector<double> Stacked(Complex[] values) =>
        CreateVector.Dense([.. values.Select(value => value.Real), .. values.Select(value => value.Imaginary)]);

    private static Vector<double> Outside(List<Vector<double>> basis, Vector<double> column) =>
        basis.Aggregate(column, (rest, unit) => rest - unit * (unit * rest));
}
