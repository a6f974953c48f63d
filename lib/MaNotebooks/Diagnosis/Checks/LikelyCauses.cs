namespace MaNotebooks.Diagnosis;

/// <summary>Why an estimate is poor, the likeliest cause first.</summary>
internal static class LikelyCauses
{
    private const string Noise = "too much noise (average more readings, or raise the power)";
    private const string TooFewPaths = "more paths than the method looks for (ask for more, or use the refined method)";

    // In wavelengths: about a metre at 28 GHz, or 100 mm that were read as wavelengths.
    private const double SuspiciouslyWide = 100;

    public static string Of(Findings found)
    {
        var (places, needed, widest) = Coverage(found);
        string tooFew =
            Invariant($"too few pilots for the region (positions measured: {places:N0}, where rich scattering ")
            + Invariant($"needs {needed:N0} to {2 * needed:N0}; measure more, or in a smaller region)");
        string carrier = Invariant($"a wrong carrier or unit of the positions (they span {widest:0.###} wavelengths)");

        // What is left unexplained is surely noise only if the pilots are enough for any channel, or for the one found.
        bool isNoisy =
            found.NoiseShare > PoorFit.PoorNmse / 2 && (places >= needed || found.ExpectedNmse < found.NoiseShare / 2);
        List<string> causes = places >= 2 * needed ? [Noise, carrier]
            : isNoisy ? [Noise, tooFew, carrier]
            : widest > SuspiciouslyWide ? [carrier, tooFew, Noise]
            : [tooFew, Noise, carrier];
        if (found.IsToldPathCounts)
            causes.Insert(0, TooFewPaths);
        return $"The likely causes, in order: {string.Join("; ", causes.Select((cause, i) => $"{i + 1}. {cause}"))}.";
    }

    /// <summary>Whether there are pilots to spare for any channel in these regions.</summary>
    public static bool AreDense(Findings found) => Coverage(found) is var (places, needed, _) && places >= 2 * needed;

    // Rich scattering changes every half wavelength, along every axis that moves. Even a small region needs a few
    // places.
    private static (int Places, double Needed, double Widest) Coverage(Findings found)
    {
        const double Fewest = 10;
        RegionPair regions = SweepFinder.SteadyRegions(found.Recording.Pilots);
        double lattice = 1 / EvenCoverage.Density(pilots: 1, regions);
        return (Places.Count(found.Recording.Pairs()), Math.Max(Fewest, lattice), regions.WidestExtent);
    }
}
