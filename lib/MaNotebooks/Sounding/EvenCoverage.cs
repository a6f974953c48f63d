namespace MaNotebooks.Sounding;

/// <summary>
/// Evens out a random plan by letting close pairs push each other apart, and so out to the edges. A rich field wants
/// that done fully. But pairs pushed hard settle into a lattice, which aliases a sparse channel unless it is fine
/// enough, so the push is only as strong as the pilots are dense.
/// </summary>
internal static class EvenCoverage
{
    /// <summary>A lattice of this step, in wavelengths, is just fine enough not to alias.</summary>
    public const double NyquistStep = 0.5;

    // How far a pair pushes, in mean spacings: first only clumps are parted, and at last the region is packed.
    private const double GentlestReach = 0.7, HardestReach = 1.1;
    private const double GentleUpToDensity = 0.5, HardFromDensity = 1.1;

    // A long plan makes fewer passes: it is either far denser than it need be, or only has its clumps parted.
    private const int MostPasses = 40, FewestPasses = 3, MovesInAll = 400_000;

    /// <summary>The pilots as a share of the pairs of a half-wavelength lattice over the regions.</summary>
    public static double Density(int pilots, RegionPair regions) => pilots / LatticePoints(regions, NyquistStep);

    /// <summary>As many pairs, more evenly spread, in a random order. They still touch every edge.</summary>
    public static PositionPair[] Of(PositionPair[] start, RegionPair regions, SeededRandom random)
    {
        // Along a line the start is even already.
        double spacing = MeanSpacing(start.Length, regions);
        if (start.Length < 3 || Enumerable.Range(0, 4).Count(axis => regions.Extent(axis) > spacing / 2) < 2)
            return start;

        double firmness = (Density(start.Length, regions) - GentleUpToDensity) / (HardFromDensity - GentleUpToDensity);
        double reach = spacing * double.Lerp(GentlestReach, HardestReach, Math.Clamp(firmness, 0, 1));
        var crowd = new Repulsion(start, regions, reach);
        int passes = Math.Clamp(MovesInAll / start.Length, FewestPasses, MostPasses);
        for (int pass = 0; pass < passes; pass++)
            crowd.PushApart();

        PositionPair[] pairs = crowd.Pairs();
        random.Shuffle(pairs);
        return pairs;
    }

    /// <summary>The step of an edge-to-edge lattice with as many points, by bisection.</summary>
    public static double MeanSpacing(int pilots, RegionPair regions)
    {
        double widest = Enumerable.Range(0, 4).Max(regions.Extent);
        var (fine, coarse) = (widest / pilots, 8 * widest);
        for (int i = 0; i < 50 && widest > 0; i++)
        {
            double middle = Math.Sqrt(fine) * Math.Sqrt(coarse);
            (fine, coarse) = LatticePoints(regions, middle) > pilots ? (middle, coarse) : (fine, middle);
        }

        return fine;
    }

    private static double LatticePoints(RegionPair regions, double step) =>
        Enumerable.Range(0, 4).Aggregate(1.0, (points, axis) => points * (regions.Extent(axis) / step + 1));
}
