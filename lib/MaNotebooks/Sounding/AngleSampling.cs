namespace MaNotebooks.Sounding;

/// <summary>How finely the angles must be sampled for a region to show every peak: two points a beam width.</summary>
internal static class AngleSampling
{
    private const int MostStepsFromBroadside = 160;
    private const double MostJointPoints = 3e6;

    /// <summary>The direction cosines to try along an axis. A huge extent keeps the step and narrows the range.</summary>
    public static double[] Along(double extent)
    {
        int steps = (int)Math.Ceiling(2 * extent - 1e-6), kept = Math.Min(steps, MostStepsFromBroadside);
        return steps <= 0 ? [0] : [.. Enumerable.Range(-kept, 2 * kept + 1).Select(i => i / (double)steps)];
    }

    /// <summary>The sampled angles that a real path could be nearest to.</summary>
    public static VirtualAngle[] Visible(Region region)
    {
        double[] thetas = Along(region.Width), phis = Along(region.Height);
        double Inward(double cosine, double[] axis) => Math.Max(0, Math.Abs(cosine) - 1.0 / axis.Length);
        return [.. from theta in thetas from phi in phis where double.Hypot(Inward(theta, thetas),
            Inward(phi, phis)) <= 1 select new VirtualAngle(theta, phi)];
    }

    /// <summary>Whether every pair of a departure and an arrival can be tried.</summary>
    public static bool AllowsJointSearch(RegionPair regions) =>
        regions.Tx.IsFixed || regions.Rx.IsFixed || (double)Visible(regions.Tx).Length * Visible(regions.Rx).Length <= MostJointPoints;
}
