using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// A search for separate paths covers a cluster with a few close rays, so groups of rays are a good first guess at
/// clusters.
/// </summary>
internal static class RayClusters
{
    // In units of the resolution. Rays that cover one cluster stand about one apart.
    private const double Reach = 1.2;

    public static DiffusePart Of(ToneFit fit, int most)
    {
        Aperture aperture = fit.Data.Aperture;
        List<Ray> left =
            [.. fit.Paths.Rays().Zip(fit.Gains, (ray, gain) => new Ray(ray.Departure.Angle, ray.Arrival.Angle, gain))];
        List<Scattering> clusters = [];
        while (left.Count > 0 && clusters.Count < most)
        {
            var (departure, arrival, _) = left.MaxBy(ray => ray.Gain.Power());
            bool IsNear(Ray ray) =>
                double.Hypot(ray.Departure.DistanceTo(departure), ray.Arrival.DistanceTo(arrival))
                < Reach * aperture.Resolution;

            double power = left.Where(IsNear).Sum(ray => ray.Gain.Power());
            clusters.Add(Cluster.Around(departure, arrival, Math.Min(1, power), aperture));
            left.RemoveAll(IsNear);
        }

        return new DiffusePart([.. clusters], fit.Noise);
    }
}
