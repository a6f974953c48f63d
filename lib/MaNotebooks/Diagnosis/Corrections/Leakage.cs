using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Diagnosis;

/// <summary>
/// A constant that leaks from port to port. It is the same at every position, and so is a true path at exactly
/// broadside. The pilots cannot tell the two apart, so it is removed only on request.
/// </summary>
internal static class Leakage
{
    // How far from zero an angle may be, in its own standard deviations.
    private const double Deviations = 4;

    // The most likely that a path from a random direction may be to come so close.
    private const double Coincidence = 0.006;

    // Without noise, an angle is still known no better than the fit converges.
    private const double FinestAngle = 1e-4;

    // In wavelengths: an axis whose standard deviation is less shows no angle.
    private const double LeastSpread = 0.05;

    // A method that does not say what is noise may spell a field out in faint paths, one of which lies at broadside.
    private const double GrossShare = 0.05;

    /// <summary>The constant at each tone, if the estimate has paths too close to broadside for chance.</summary>
    public static Complex[]? Find(Findings found)
    {
        const int Few = 6;
        if (found.Paths is not [_, ..] paths)
            return null;

        // Paths that only help to spell out a beam lie at broadside as readily as anywhere.
        if (found.Recording.IsBeam && (found.DiffuseShare > 0 || paths.Count > Few))
            return null;

        PositionPair[] pairs = found.Recording.Pairs();
        var aperture = new Aperture(pairs, Pilot.RegionsAround(found.Recording.Pilots));
        double strongest = paths[0].Gain.Magnitude;
        double total = paths.Sum(path => (path.Gain / strongest).Power());

        Complex[]? leakage = null;
        foreach (var (index, path) in paths.Index())
        {
            if (!IsBroadside(path, (path.Gain / strongest).Power() / total, found, aperture))
                continue;

            // Its angle is not quite zero, so its gain is best known where the pilots are.
            var wave = Channel.FromRays([new Ray(path.Departure, path.Arrival, path.Gain)]);
            Complex[] values = wave.Responses([.. pairs.Select(pair => pair.RelativeTo(found.Origin))]);
            Complex mean = values.Aggregate(Complex.Zero, (sum, value) => sum + value / values.Length);
            leakage ??= new Complex[found.Recording.Tones];
            foreach (var (tone, factor) in found.SpectrumOf(index).Index())
                leakage[tone] += mean * factor;
        }

        return leakage;
    }

    /// <summary>The same scan if it has no leakage.</summary>
    public static CorrectedScan Remove(CorrectedScan scan)
    {
        const double Rounding = 1e-6;
        Require.That(scan.Findings.Paths is not null,
            "--remove-leakage needs a method that finds separate paths, since leakage looks like one. "
            + "Use the refined method.");
        if (Find(scan.Findings) is not { } leakage)
            return scan;

        CorrectedScan without = (scan with { Leakage = leakage }).Estimated();
        Require.That(without.Findings.Recording.RootMeanSquare() > Rounding * scan.Findings.Recording.RootMeanSquare(),
            "Every value is the same, so nothing is left when the leakage is removed. "
            + "Check that the antennas are connected.");
        return without;
    }

    public static string Describe(Complex[] leakage, Recording recording)
    {
        double scale = recording.RootMeanSquare();
        double share = leakage.Average(value => (value / scale).Power());
        return Invariant($"A constant of magnitude {scale * Math.Sqrt(share):G3} ({share:0.#%} of the pilots' power)");
    }

    private static bool IsBroadside(FoundPath path, double shareOfPaths, Findings found, Aperture aperture)
    {
        double noise = found.NoiseShare ?? found.FitNmse;
        double share = shareOfPaths * (1 - noise - found.DiffuseShare);
        if (path is not { DepartureRange: null, ArrivalRange: null }
            || (found.NoiseShare is null && share < GrossShare))
        {
            return false;
        }

        // A diffuse part does not average out over close pilots as noise does. It changes about every half wavelength.
        var (visits, tones) = (found.Recording.Visits, found.Recording.Tones);
        double independent = Math.Min(
            visits, aperture.Variances.Aggregate(1.0, (count, variance) => count * (1 + 6 * Math.Sqrt(variance))));
        double snr = share * tones / (noise / visits + found.DiffuseShare / independent);

        double[] angles = [path.Departure.Theta, path.Departure.Phi, path.Arrival.Theta, path.Arrival.Phi];
        double chance = 1;
        foreach (int axis in aperture.MovingAxes.Where(axis => Math.Sqrt(aperture.Variances[axis]) > LeastSpread))
        {
            double deviation = 1 / Math.Sqrt(aperture.Information(PathParameter.Angle(axis), snr));
            double tolerance = Math.Max(FinestAngle, Deviations * deviation);
            if (!(Math.Abs(angles[axis]) <= tolerance))
                return false;
            chance *= Math.Min(1, tolerance);
        }

        return chance < Coincidence;
    }
}
