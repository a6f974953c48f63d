using MaNotebooks.Estimation.Fitting;
using MaNotebooks.Estimation.Refined;
using MathNet.Numerics.LinearAlgebra;

namespace MaNotebooks.Estimation.Wideband;

/// <summary>A ray that a search over a band proposes, with the power of its correlation with the residual.</summary>
internal readonly record struct DelayedPeak(DelayedPath Path, double Power)
{
    public Peak WithoutDelay => new(Path.Departure, Path.Arrival, Power);
}

/// <summary>
/// Looks in a residual for rays that a fit does not have yet: first for a delay, in the power added over the positions,
/// and then for angles, in the values at that delay.
/// </summary>
internal sealed class RayProposals
{
    // Among few places, a false peak can stand closer to the true one than a beam's width.
    private const double BeamsApart = 0.6;

    // Few places have high false peaks, so the starts grow as one over their square.
    private const int StartsTimesPlacesSquared = 12_000, FewestStarts = 4, MostStarts = 200;

    private readonly BandObservations data;
    private readonly DelaySpectra spectra;
    private readonly int starts;

    // The inverse of minus the Hessian of log |match| in the four angles, at a ray's own peak.
    private readonly double[,] inverseCurvature;

    /// <summary>Prepares a search.</summary>
    /// <param name="fit">The fit whose residual is searched.</param>
    /// <param name="starts">How many coarse peaks are climbed at each delay.</param>
    public RayProposals(BandFit fit, int? starts = null)
    {
        data = fit.Data;
        this.starts = starts
            ?? Math.Clamp(StartsTimesPlacesSquared / data.PlaceCount / data.PlaceCount, FewestStarts, MostStarts);

        // The matched filter of the shared response.
        Complex Matched(int tone, Complex value) => value * Complex.Conjugate(data.Response.Values[tone]);
        var matched = fit.Residual(data).Sweeps.Select(sweep => sweep.Map(Matched));
        spectra = new DelaySpectra(matched, data.Grid, data.EarliestDelay);

        // A peak is as sharp in its angles as the positions are spread out. The identity holds a fixed axis still.
        int count = data.Sweeps.Length;
        var levers = CreateMatrix.Dense(count, 4, (sweep, axis) => Lever(data.Sweeps[sweep].Pair, axis));
        var means = levers.ColumnSums() / count;
        var covariance = levers.TransposeThisAndMultiply(levers) / count - means.OuterProduct(means);
        inverseCurvature =
            (Math.Tau * Math.Tau * covariance + CreateMatrix.DenseIdentity<double>(4)).Inverse().ToArray();
    }

    /// <summary>
    /// For each of the delay profile's highest peaks, the distinct rays that could explain it, likeliest first.
    /// </summary>
    public IEnumerable<List<DelayedPeak>> AtStrongestDelays(int delays)
    {
        double[] profile = spectra.Profile();
        double At(int sample) => profile[(sample + profile.Length) % profile.Length];
        var peaks = Enumerable.Range(0, profile.Length)
            .Where(sample => At(sample) > At(sample - 1) && At(sample) >= At(sample + 1));
        return peaks.OrderByDescending(At).Take(delays).Select(AtSample);
    }

    /// <summary>The rays that could explain what is left at one delay, likeliest first.</summary>
    public List<DelayedPeak> AtDelay(double delay) =>
        AtSample((int)Math.Round((delay - spectra.EarliestDelay) / spectra.Step));

    // How much a unit of one angle shortens a path at this pair.
    private static double Lever(PositionPair pair, int axis) =>
        axis < 2 ? pair.Coordinate(axis) : -pair.Coordinate(axis);

    private List<DelayedPeak> AtSample(int sample)
    {
        // At one delay, the sweeps are a scan at one tone.
        Pilot[] pilots =
            [.. data.Sweeps.Select((sweep, i) => new Pilot(sweep.Pair.Tx, sweep.Pair.Rx, spectra[i, sample]))];
        var slice = new Observations(pilots, data.Aperture.Covered);
        List<Peak> coarse =
            new ResidualSearch(slice).NewRays([.. slice.Pilots.Select(pilot => pilot.Value)], starts, BeamsApart);
        var climbed = coarse.Select(peak => Climb(new(peak.Departure, peak.Arrival, spectra.DelayOf(sample))));

        List<DelayedPeak> distinct = [];
        foreach (DelayedPeak peak in climbed.OrderByDescending(peak => peak.Power))
        {
            if (!distinct.Exists(kept =>
                kept.WithoutDelay.IsNear(peak.WithoutDelay, data.Aperture.Covered, BeamsApart)))
            {
                distinct.Add(peak);
            }
        }

        return distinct;
    }

    // Newton's method on one ray's match with the residual, with a fixed curvature, so that a step needs no Gram
    // matrix. Each position is read at its own delay, which a false peak's angles get wrong even where they get the
    // phases right.
    private DelayedPeak Climb(DelayedPath path)
    {
        const int MostSteps = 7;
        const double Settled = 1e-3;
        var (match, slopes) = Match(path);
        double stride = 1;
        for (int step = 0; step < MostSteps && match != Complex.Zero; step++)
        {
            DelayedPath moved = Step(path, Array.ConvertAll(slopes, slope => stride * (slope / match).Real));
            var (movedMatch, movedSlopes) = Match(moved);
            double gain = movedMatch.Power() / match.Power() - 1;
            if (gain > 0)
                (path, match, slopes, stride) = (moved, movedMatch, movedSlopes, 1);
            else
                stride /= 3;
            if (Math.Abs(gain) < Settled)
                break;
        }

        return new(path, (match / data.Count).Power());
    }

    private DelayedPath Step(DelayedPath path, double[] gradient)
    {
        double Moved(double cosine, int axis)
        {
            for (int other = 0; other < 4 && data.Aperture.Covered.Extent(axis) > 0; other++)
                cosine += inverseCurvature[axis, other] * gradient[other];
            return Math.Clamp(cosine, -Aperture.WidestCosine, Aperture.WidestCosine);
        }

        var (departure, arrival) = (path.Departure.Angle, path.Arrival.Angle);
        return new(
            new VirtualAngle(Moved(departure.Theta, 0), Moved(departure.Phi, 1)),
            new VirtualAngle(Moved(arrival.Theta, 2), Moved(arrival.Phi, 3)),
            path.Delay + gradient[4] / Math.Pow(Math.Tau * data.Grid.SpreadHz, 2));
    }

    // The ray's inner product with the residual, and that product's derivatives in the four angles and the delay.
    private (Complex Value, Complex[] Slopes) Match(DelayedPath path)
    {
        var slopes = new Complex[5];
        Complex match = 0;
        for (int sweep = 0; sweep < data.Sweeps.Length; sweep++)
        {
            PositionPair pair = data.Sweeps[sweep].Pair;
            var (wave, delay) = path.At(pair, data.Grid.ReferenceHz);
            var (value, slope) = spectra.At(sweep, delay);
            Complex undo = Complex.Conjugate(wave);
            match += undo * value;

            Complex perWavelength = -undo * (new Complex(0, Math.Tau) * value + slope / data.Grid.ReferenceHz);
            for (int axis = 0; axis < 4; axis++)
                slopes[axis] += perWavelength * Lever(pair, axis);
            slopes[4] += undo * slope;
        }

        return (match, slopes);
    }
}
