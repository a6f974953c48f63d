namespace MaNotebooks.Estimation;

/// <summary>One separate path of a refined estimate, as seen from the centres of the regions.</summary>
/// <param name="Departure">Its virtual angle of departure.</param>
/// <param name="Arrival">Its virtual angle of arrival.</param>
/// <param name="Gain">Its complex gain between the centres.</param>
public readonly record struct FoundPath(VirtualAngle Departure, VirtualAngle Arrival, Complex Gain)
{
    /// <summary>The distance in wavelengths to the point that it heads for; null for a plane wave.</summary>
    public double? DepartureRange { get; init; }

    /// <summary>The distance in wavelengths to the point that it comes from; null for a plane wave, and negative for one that converges.</summary>
    public double? ArrivalRange { get; init; }
}
