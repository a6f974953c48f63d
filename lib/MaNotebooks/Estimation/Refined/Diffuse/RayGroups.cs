namespace MaNotebooks.Estimation;

/// <summary>A search for separate paths covers a cluster with a few close rays, so groups of rays are a good first guess at clusters.</summary>
internal static class RayGroups
{
    // In units of the resolution.
    private const double Reach = 1.2, FirstWidth = 0.2;

    public static DiffusePart AsClusters(PathFit fit, int most)
    {
        Observations data = fit.Data;
        List<Ray> left = [.. fit.Paths.Rays().Zip(fit.Gains, (ray, gain) => new Ray(ray.Departure.Angle, ray.Arrival.Angle, gain))];
        List<Scattering> clusters = [];
        while (left.Count > 0 && clusters.Count < most)
        {
            Ray strongest = left.MaxBy(ray => ray.Gain.Power());
            bool Near(Ray ray) =>
                double.Hypot(ray.Departure.DistanceTo(strongest.Departure), ray.Arrival.DistanceTo(strongest.Arrival)) < Reach * data.Resolution;
            double power = left.Where(Near).Sum(ray => ray.Gain.Power());
            clusters.Add(new Cluster(Math.Min(1, power), strongest.Departure, strongest.Arrival, FirstWidth * data.Resolution, data.Resolution));
            left.RemoveAll(Near);
        }

        return new DiffusePart([.. clusters], fit.Noise);
    }
}
