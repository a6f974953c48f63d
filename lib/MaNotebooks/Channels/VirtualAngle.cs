namespace MaNotebooks.Channels;

/// <summary>A path's direction cosines along the region's two axes (Section II-B). Real paths have θ² + φ² ≤ 1.</summary>
/// <param name="Theta">θ = sin(elevation) cos(azimuth), along x.</param>
/// <param name="Phi">φ = cos(elevation), along y.</param>
public readonly record struct VirtualAngle(double Theta, double Phi)
{
    /// <summary>The virtual angle of a physical elevation and azimuth, in radians.</summary>
    public static VirtualAngle FromPhysical(double elevation, double azimuth) =>
        new(Math.Sin(elevation) * Math.Cos(azimuth), Math.Cos(elevation));

    /// <summary>exp(j 2π (x θ + y φ)): this path's entry of the field response (2) or (3).</summary>
    public Complex ResponseAt(Position position) => Complex.FromPolarCoordinates(1, Math.Tau * (position.X * Theta + position.Y * Phi));

    /// <summary>The distance to another angle in the (θ, φ) plane.</summary>
    public double DistanceTo(VirtualAngle other) => double.Hypot(Theta - other.Theta, Phi - other.Phi);

    /// <summary>(θ, φ), to three decimals.</summary>
    public override string ToString() => Invariant($"({Theta:0.###}, {Phi:0.###})");

    /// <summary>Writes the field response of these angles at any position.</summary>
    internal static Phasors Waves(VirtualAngle[] angles) => new(angles.Length, i => (angles[i].Theta, angles[i].Phi));
}
