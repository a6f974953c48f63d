using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Wideband;

/// <summary>
/// The factor that all rays share at each tone: the antennas' and cables' own response. It is flat, a polynomial, or
/// free at every tone, whichever the evidence prefers.
/// </summary>
/// <param name="Values">The factor at each tone of the grid, with a mean power of one.</param>
/// <param name="Unknowns">The complex numbers that it took; none if it is flat.</param>
internal sealed record SharedResponse(Complex[] Values, int Unknowns)
{
    // In nats. Noise alone gains one for each unknown.
    private const double OddsAgainstAny = 6, PenaltyPerUnknown = 2.5;

    public bool IsFlat => Unknowns == 0;

    public static SharedResponse Flat(ToneGrid grid) => new([.. grid.OffsetsHz.Select(_ => Complex.One)], 0);

    public static double Penalty(int unknowns) => unknowns == 0 ? 0 : OddsAgainstAny + PenaltyPerUnknown * unknowns;

    /// <summary>Alternating least squares: fits the response and the rays in turn, until neither gains.</summary>
    public static BandFit FitWithRays(BandFit fit)
    {
        int rounds = fit.Count > BandObservations.FewRays ? 1 : 8;
        for (int round = 0; round < rounds && fit.Count > 0; round++)
        {
            SharedResponse response = Likeliest(fit);
            if (response.IsFlat && fit.Data.Response.IsFlat)
                break;

            BandFit moved = response.Under(fit).RoughlyRefined();
            if (moved.NegLogEvidence > fit.NegLogEvidence - Evidence.Tie)
                return RaySelection.Likeliest(fit, moved);
            fit = moved;
        }

        return fit;
    }

    private static SharedResponse Likeliest(BandFit fit)
    {
        BandObservations data = fit.Data;
        var (weights, ratios) = AtEachTone(fit);
        double explainedIfFree = weights.Zip(ratios, (weight, ratio) => weight * ratio.Power()).Sum();
        double misfitIfFree = Math.Max(0, data.Energy - explainedIfFree) + Evidence.NoiseFloor * data.Count;
        double NegLogEvidence(double excess, int unknowns) =>
            Evidence.NegativeLog(data.Count, misfitIfFree + excess, penalty: Penalty(unknowns));

        using var polynomials = new ChebyshevFits(data.Grid, weights, ratios);
        int degree = Enumerable.Range(0, polynomials.Misfits.Length)
            .MinBy(tried => NegLogEvidence(polynomials.Misfits[tried], tried));
        Complex[] smooth = degree == 0 ? Flat(data.Grid).Values : polynomials.Values(degree);

        // With one or two values at a tone, a free response would explain anything.
        int measured = weights.Count(weight => weight > 0);
        bool isFree = data.Count > 3 * measured
            && NegLogEvidence(0, measured) < NegLogEvidence(polynomials.Misfits[degree], degree);
        return isFree
            ? new([.. ratios.Select((ratio, tone) => weights[tone] > 0 ? ratio : smooth[tone])], measured)
            : new(smooth, degree);
    }

    // At each tone, the rays' energy Σ |a|², and the factor Σ a* y / Σ |a|² that best takes them to the values.
    private static (double[] Weights, Complex[] Ratios) AtEachTone(BandFit fit)
    {
        var weights = new double[fit.Data.Grid.Count];
        var matches = new Complex[weights.Length];
        foreach (var (sweep, bare) in fit.Data.Sweeps.Zip(fit.Bare(fit.Data)))
        {
            for (int i = 0; i < sweep.Tones.Length; i++)
            {
                weights[sweep.Tones[i]] += bare.Values[i].Power();
                matches[sweep.Tones[i]] += Complex.Conjugate(bare.Values[i]) * sweep.Values[i];
            }
        }

        return (weights, [.. matches.Zip(weights, (match, weight) => weight > 0 ? match / weight : 0)]);
    }

    // The response's size and its mean delay could as well be the rays', and are given to them.
    private BandFit Under(BandFit fit)
    {
        ToneGrid grid = fit.Data.Grid;
        double power = Values.Average(value => value.Power());
        double delay = MeanDelay(grid, power);
        Complex Level(Complex value, double offset) =>
            value * Complex.FromPolarCoordinates(1 / Math.Sqrt(power), Math.Tau * offset * delay);

        BandObservations data =
            fit.Data with { Response = this with { Values = [.. Values.Zip(grid.OffsetsHz, Level)] } };
        PathSet paths = fit.Paths with { Delays = [.. fit.Paths.Delays!.Select(own => own + delay)] };
        return BandFit.Of(data, paths, PathStructure.Rays, fit.Noise, fit.Powers.Select(own => own * power));
    }

    // From the mean turn between neighbouring tones. Zero if they do not turn together.
    private double MeanDelay(ToneGrid grid, double power)
    {
        const double Coherent = 0.5, StepTolerance = 0.1;
        Complex turn = 0;
        for (int tone = 1; tone < grid.Count; tone++)
        {
            double steps = (grid.OffsetsHz[tone] - grid.OffsetsHz[tone - 1]) / grid.StepHz;
            if (Math.Abs(steps - 1) < StepTolerance)
                turn += Values[tone] * Complex.Conjugate(Values[tone - 1]);
        }

        return turn.Magnitude > Coherent * power * (grid.Count - 1) ? -turn.Phase / (Math.Tau * grid.StepHz) : 0;
    }
}
