namespace MaNotebooks.Estimation;

/// <summary>How wrong a fit is likely to be, from the pilots alone.</summary>
internal static class ErrorEstimate
{
    // A new ray is kept from about this many times the noise on one gain.
    private const double DetectionSnr = 14;

    // An angle is known to lie in [-1, 1] before any pilot: a variance of 1/3.
    private const double AnglePrecision = 3;

    public static (double Expected, double WorstCase) Of(PathFit fit)
    {
        Observations data = fit.Data;
        double power = RegionAverage.Power(data.Restore(fit.Paths, fit.Gains), data.Regions, data.Scale);
        double error = fit.Noise * ErrorPropagation.PerUnitNoise(fit.Paths, fit.Gains, data.Pilots, data.Regions, (fit.Ridges, fit.Noise * AnglePrecision / 2));

        // Where rays thin out evenly in decibels, those too faint to find hold as much as those up to twice the threshold.
        if (fit.Structure == PathStructure.Rays)
            error += fit.Powers.Zip(fit.Significances()).Where(ray => ray.Second < 2 * DetectionSnr).Sum(ray => Math.Min(ray.First, 2 * DetectionSnr * fit.Noise / data.Count));

        // An estimate is never expected to be worse than knowing nothing.
        double Share(double of) => double.IsFinite(of) ? of / (power + of) : 1;
        return (Share(error), Share(error + fit.Noise));
    }
}
