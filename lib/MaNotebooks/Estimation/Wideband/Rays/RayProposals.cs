using MathNet.Numerics.LinearAlgebra;

namespace MaNotebooks.Estimation;

/// <summary>
/// Looks in a residual for rays that a fit does not have yet: first for a delay, in the power added over the positions,
/// and then for angles, in the values at that delay.
/// </summary>
internal sealed class RayProposals
{
    private const int Climbs = 7;

    // Among few positions, a false peak can stand closer to the true one than a beam's width.
    private const double Beams = 0.6;

    private readonly BandObservations data;
    private readonly DelaySpectra spectra;
    private readonly int starts;
    private readonly double[] profile;
    private readonly double[,] inverseCurvature;

    /// <summary>Prepares a search.</summary>
    /// <param name="fit">The fit whose residual is searched.</param>
    /// <param name="starts">How many coarse peaks are climbed. Few places have high false peaks, so they get more by default.</param>
    public RayProposals(BandFit fit, int? starts = null)
    {
        data = fit.Data;
        this.starts = starts ?? Math.Clamp(12_000 / data.Places / data.Places, 4, 200);
        FrequencySweep Matched(FrequencySweep visit) =>
            visit with { Values = [.. visit.Values.Select((value, i) => value * Complex.Conjugate(fit.Common.Values[visit.Tones[i]]))] };
        spectra = new DelaySpectra(fit.Residual(data).Visits.Select(Matched), data.Grid, data.EarliestDelay);
        profile = spectra.Profile();

        // A ray's peak is as sharp in its angles as the positions are spread out.
        var coordinates = CreateMatrix.Dense(data.Visits.Length, 4, (visit, axis) => Lever(data.Visits[visit].Pair, axis));
        var means = coordinates.ColumnSums() / data.Visits.Length;
        var covariance = coordinates.TransposeThisAndMultiply(coordinates) / data.Visits.Length - means.OuterProduct(means);
        inverseCurvature = (Math.Tau * Math.Tau * covariance + CreateMatrix.DenseIdentity<double>(4)).Inverse().ToArray();
    }

    /// <summary>For each of the profile's highest peaks, the distinct rays that could explain it, likeliest first.</summary>
    public IEnumerable<(DelayedPath Path, double Power)[]> AtStrongestDelays(int delays)
    {
        double At(int sample) => profile[(sample + profile.Length) % profile.Length];
        var peaks = Enumerable.Range(0, profile.Length).Where(sample => At(sample) > At(sample - 1) && At(sample) >= At(sample + 1));
        return peaks.OrderByDescending(At).Take(delays).Select(AtSample);
    }

    /// <summary>The rays that could explain what is left at one delay, likeliest first.</summary>
    public (DelayedPath Path, double Power)[] AtDelay(double delay) =>
        AtSample((int)Math.Round((delay - spectra.EarliestDelay) / spectra.Step));

    // How much a unit of one angle shortens a path at this pair.
    private static double Lever(PositionPair pair, int axis) => axis < 2 ? pair.Coordinate(axis) : -pair.Coordinate(axis);

    private (DelayedPath Path, double Power)[] AtSample(int sample)
    {
        var slice = new Observations(
            [.. data.Visits.Select((visit, i) => new Pilot(visit.Pair.Tx, visit.Pair.Rx, spectra[i, sample]))], data.Covered);
        var coarse = new ResidualSearch(slice).NewRays([.. slice.Pilots.Select(pilot => pilot.Value)], starts, Beams);
        var climbed = coarse.Select(ray => Climb(new(ray.Departure, ray.Arrival, spectra.DelayOf(sample))));

        List<(DelayedPath Path, double Power)> distinct = [];
        foreach (var ray in climbed.OrderByDescending(ray => ray.Power))
        {
            if (!distinct.Exists(kept => AreAlike(kept.Path, ray.Path)))
                distinct.Add(ray);
        }

        return [.. distinct];
    }

    private bool AreAlike(DelayedPath a, DelayedPath b) =>
        ResidualSearch.Near(a.Departure.Angle, b.Departure.Angle, data.Covered.Tx, Beams)
        && ResidualSearch.Near(a.Arrival.Angle, b.Arrival.Angle, data.Covered.Rx, Beams);

    // Newton's method on one ray's match with the residual. Each position is read at its own delay, which a false peak's
    // angles get wrong even where they get the phases right.
    private (DelayedPath Path, double Power) Climb(DelayedPath path)
    {
        const double Settled = 1e-3;
        var (match, slopes) = Match(path);
        double stride = 1;
        for (int climb = 0; climb < Climbs && match != Complex.Zero; climb++)
        {
            DelayedPath moved = Stepped(path, Array.ConvertAll(slopes, slope => stride * (slope / match).Real));
            var trial = Match(moved);
            double gain = trial.Value.Power() / match.Power() - 1;
            (path, (match, slopes), stride) = gain > 0 ? (moved, trial, 1) : (path, (match, slopes), stride / 3);
            if (Math.Abs(gain) < Settled)
                break;
        }

        return (path, (match / data.Count).Power());
    }

    private DelayedPath Stepped(DelayedPath path, double[] gradient)
    {
        double Moved(double cosine, int axis)
        {
            for (int other = 0; other < 4 && data.Covered.Extent(axis) > 0; other++)
                cosine += inverseCurvature[axis, other] * gradient[other];
            return Math.Clamp(cosine, -RayParameter.WidestCosine, RayParameter.WidestCosine);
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
        for (int visit = 0; visit < data.Visits.Length; visit++)
        {
            PositionPair pair = data.Visits[visit].Pair;
            var (wave, delay) = path.At(pair, data.Grid.ReferenceHz);
            var (value, slope) = spectra.At(visit, delay);
            Complex undo = Complex.Conjugate(wave);
            Complex perWavelength = -undo * (new Complex(0, Math.Tau) * value + slope / data.Grid.ReferenceHz);
            match += undo * value;
            for (int axis = 0; axis < 4; axis++)
                slopes[axis] += perWavelength * Lever(pair, axis);
            slopes[4] += undo * slope;
        }

        return (match, slopes);
    }
}
