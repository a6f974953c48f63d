using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Wideband;

/// <summary>
/// Weighted least squares over the tones, in Chebyshev's polynomials. One elimination gives the fit of every degree.
/// </summary>
internal sealed class ChebyshevFits : IDisposable
{
    private const int HighestDegree = 48;

    private readonly double[] angles;
    private readonly SplitMatrix factor;

    public ChebyshevFits(ToneGrid grid, double[] weights, Complex[] values)
    {
        // On even tones, a degree above a few times the root of their number swings wildly between them.
        int terms = 1 + Math.Min(HighestDegree, Math.Min(grid.Count / 2, (int)(3 * Math.Sqrt(grid.Count))));

        // Tₙ(cos a) = cos(n a), with the band running from −1 to 1.
        angles = [.. grid.FrequenciesHz.Select(hz => Math.Acos(2 * (hz - grid.FrequenciesHz[0]) / grid.WidthHz - 1))];
        factor = NormalEquations.UpperGram(grid.Count, terms + 1, (block, row, tone) =>
        {
            for (int degree = 0; degree < terms; degree++)
                block[row, degree] = Math.Cos(degree * angles[tone]);
            block[row, terms] = values[tone];
            Lanes.ScaleRow(block, row, Math.Sqrt(weights[tone]));
        });

        double misfit = factor[terms, terms].Real;
        double[] ridges = [.. Enumerable.Range(0, terms).Select(degree => 1e-12 * factor[degree, degree].Real)];
        Misfits = RidgeRegression.EliminateGains(factor, ridges)
            ? [.. Enumerable.Range(0, terms).Select(degree => Math.Max(0, misfit -= factor[degree, terms].Power()))]
            : [misfit];
    }

    /// <summary>What the polynomial of each degree leaves, from 0 up.</summary>
    public double[] Misfits { get; }

    /// <summary>The polynomial of one degree, at each tone.</summary>
    public Complex[] Values(int degree)
    {
        Complex[] coefficients = Hermitian.BackSubstitute(factor, degree + 1, factor.Columns - 1);
        Complex At(double angle) =>
            coefficients.Select((weight, n) => weight * Math.Cos(n * angle)).Aggregate(Complex.Add);
        return [.. angles.Select(At)];
    }

    public void Dispose() => factor.Dispose();
}
