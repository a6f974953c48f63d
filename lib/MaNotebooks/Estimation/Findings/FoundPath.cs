namespace MaNotebooks.Estimation;

/// <summary>One separate path of a refined estimate, as seen from the centres of the regions.</summary>
/// <param name="Departure">Its virtual angle of departure.</param>
/// <param name="Arrival">Its virtual angle of arrival.</param>
/// <param name="Gain">Its complex gain between the centres.</param>
public readonly record struct FoundPath(VirtualAngle Departure, VirtualAngle Arrival, Complex Gain)
{
    /// <summary>The distance in wavelengths to the point that it heads for; null for a plane wave.</summary>
    public double? DepartureRange { get; init; }

    /// <summary>
    /// The distance in wavelengths to the point that it comes from; null for a plane wave, and negative for one that
    /// converges.
    /// </summary>
    public double? ArrivalRange { get; init; }

    /// <summary>One for each link, strongest first.</summary>
    internal static FoundPath[] Of(PathSet paths, IEnumerable<Complex> gains)
    {
        static double? Range(PathEnd end) => end.InverseRange is { } inverse and not 0 ? 1 / inverse : null;
        static FoundPath Found((PathEnd Departure, PathEnd Arrival) ray, Complex gain) =>
            new(ray.Departure.Angle, ray.Arrival.Angle, gain)
            {
                DepartureRange = Range(ray.Departure),
                ArrivalRange = Range(ray.Arrival),
            };

        return [.. paths.Rays().Zip(gains, Found).OrderByDescending(path => path.Gain.Magnitude)];
    }

    /// <summary>A ray over a band, without its delay.</summary>
    internal static FoundPath Of(DelayedRay ray) =>
        new(ray.Departure, ray.Arrival, ray.Gain)
        {
            DepartureRange = ray.DepartureRange,
            ArrivalRange = ray.ArrivalRange,
        };
}
