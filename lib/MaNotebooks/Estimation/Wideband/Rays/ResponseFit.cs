namespace MaNotebooks.Estimation;

/// <summary>
/// The factor that all rays share at each tone: the antennas' and cables' own response. It is flat, a polynomial, or free
/// at every tone, whichever the evidence prefers.
/// </summary>
/// <param name="Values">The factor at each tone of the grid, with a mean power of one.</param>
/// <param name="Unknowns">The complex numbers that it took; none if it is flat.</param>
internal sealed record ResponseFit(Complex[] Values, int Unknowns)
{
    private const int HighestDegree = 48;

    // In nats. Noise alone gains one for each unknown.
    private const double OddsAgainstAny = 6, PricePerUnknown = 2.5;

    public bool IsFlat => Unknowns == 0;

    public double Price => PriceOf(Unknowns);

    public static ResponseFit Flat(ToneGrid grid) => new([.. grid.OffsetsHz.Select(_ => Complex.One)], 0);

    /// <summary>The same rays under the response that suits them best.</summary>
    public static BandFit Renewed(BandFit fit)
    {
        BandObservations data = fit.Data;
        var (weights, ratios) = AtEachTone(fit);
        double explained = weights.Zip(ratios, (weight, ratio) => weight * ratio.Power()).Sum();
        double leftIfFree = Math.Max(0, data.Energy - explained) + PathFit.NoiseFloor * data.Count;
        double Cost(double left, int unknowns) => data.Count * Math.Log(left) + PriceOf(unknowns);

        var (polynomial, left) = BestPolynomial(data.Grid, weights, ratios, (more, degree) => Cost(leftIfFree + more, degree));
        int measured = weights.Count(weight => weight > 0);

        // With one or two values at a tone, a free response would explain anything.
        bool isFree = data.Count > 3 * measured && Cost(leftIfFree, measured) < Cost(leftIfFree + left, polynomial.Unknowns);
        ResponseFit best = isFree ? new([.. ratios.Select((ratio, i) => weights[i] > 0 ? ratio : polynomial.Values[i])], measured)
            : polynomial;
        return best.IsFlat ? fit.Common.IsFlat ? fit : BandFit.Of(data, fit.Rays, Flat(data.Grid), fit.Noise) : best.Under(fit);
    }

    private static double PriceOf(int unknowns) => unknowns == 0 ? 0 : OddsAgainstAny + PricePerUnknown * unknowns;

    // At each tone, the rays' energy, and the factor that best takes them to the values.
    private static (double[] Weights, Complex[] Ratios) AtEachTone(BandFit fit)
    {
        var weights = new double[fit.Data.Grid.Count];
        var matches = new Complex[weights.Length];
        foreach (FrequencySweep visit in fit.Data.Visits)
        {
            Complex[] bare = fit.Bare(visit);
            for (int i = 0; i < bare.Length; i++)
            {
                weights[visit.Tones[i]] += bare[i].Power();
                matches[visit.Tones[i]] += Complex.Conjugate(bare[i]) * visit.Values[i];
            }
        }

        return (weights, [.. matches.Zip(weights, (match, weight) => weight > 0 ? match / weight : 0)]);
    }

    // Weighted least squares in Chebyshev's polynomials. One elimination gives the misfit of every degree.
    private static (ResponseFit Fit, double Left) BestPolynomial(
        ToneGrid grid, double[] weights, Complex[] ratios, Func<double, int, double> cost)
    {
        int terms = 1 + Math.Min(HighestDegree, Math.Min(grid.Count / 2, (int)(3 * Math.Sqrt(grid.Count))));
        double[] angles = [.. grid.FrequenciesHz.Select(hz => Math.Acos(2 * (hz - grid.FrequenciesHz[0]) / grid.WidthHz - 1))];
        using SplitMatrix columns = new(grid.Count, terms + 1), system = new(terms + 1, terms + 1);
        for (int tone = 0; tone < grid.Count; tone++)
        {
            for (int degree = 0; degree < terms; degree++)
                columns[tone, degree] = Math.Cos(degree * angles[tone]);
            columns[tone, terms] = ratios[tone];
            Lanes.ScaleRow(columns, tone, Math.Sqrt(weights[tone]));
        }

        Products.AddUpperGram(columns, grid.Count, system);
        var left = new double[terms];
        double remaining = system[terms, terms].Real;
        for (int degree = 0; degree < terms; degree++)
            system[degree, degree] *= 1 + 1e-12;
        if (!Hermitian.Eliminate(system, terms))
            return (Flat(grid), remaining);
        for (int degree = 0; degree < terms; degree++)
            left[degree] = Math.Max(0, remaining -= system[degree, terms].Power());

        int best = Enumerable.Range(0, terms).MinBy(degree => cost(left[degree], degree));
        Complex[] coefficients = Hermitian.BackSubstitute(system, best + 1, terms);
        Complex Value(double angle) =>
            coefficients.Select((weight, degree) => weight * Math.Cos(degree * angle)).Aggregate(Complex.Add);
        return (new([.. angles.Select(Value)], best), left[best]);
    }

    // The response's size and its mean delay could as well be the rays', and are given to them.
    private BandFit Under(BandFit fit)
    {
        const double Coherent = 0.5;
        ToneGrid grid = fit.Data.Grid;
        double power = Values.Average(value => value.Power());
        Complex turn = Enumerable.Range(1, grid.Count - 1)
            .Where(i => Math.Abs((grid.OffsetsHz[i] - grid.OffsetsHz[i - 1]) / grid.StepHz - 1) < 0.1)
            .Aggregate(Complex.Zero, (sum, i) => sum + Values[i] * Complex.Conjugate(Values[i - 1]));
        double delay = turn.Magnitude > Coherent * power * (grid.Count - 1) ? -turn.Phase / (Math.Tau * grid.StepHz) : 0;

        Complex[] level = [.. Values.Zip(grid.OffsetsHz,
            (value, offset) => value * Complex.FromPolarCoordinates(1 / Math.Sqrt(power), Math.Tau * offset * delay))];
        var rays = fit.Rays.Select(ray => (ray.Path with { Delay = ray.Path.Delay + delay }, ray.Power * power));
        return BandFit.Of(fit.Data, rays, this with { Values = level }, fit.Noise);
    }
}
