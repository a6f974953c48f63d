namespace MaNotebooks.Estimation.Refined;

/// <summary>A ray that a search proposes, with the power of its correlation with the residual.</summary>
internal readonly record struct Peak(PathEnd Departure, PathEnd Arrival, double Power)
{
    /// <summary>A peak below this share of the strongest may be its side lobe, and waits for the next round.</summary>
    public const double SideLobeShare = 0.25;

    /// <summary>Whether the two are one path: within so many beam widths of each other, at both ends.</summary>
    public bool IsNear(Peak other, RegionPair covered, double beams) =>
        AreNear(Departure.Angle, other.Departure.Angle, covered.Tx, beams)
            && AreNear(Arrival.Angle, other.Arrival.Angle, covered.Rx, beams);

    public static bool AreNear(VirtualAngle a, VirtualAngle b, Region region, double beams) =>
        Math.Abs(a.Theta - b.Theta) * region.Width < beams && Math.Abs(a.Phi - b.Phi) * region.Height < beams;
}
