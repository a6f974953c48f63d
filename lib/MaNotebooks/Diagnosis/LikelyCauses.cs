namespace MaNotebooks.Evaluation;

/// <summary>Why an estimate is poor, the likeliest cause first.</summary>
internal static class LikelyCauses
{
    private const string Noise = "too much noise (average more readings, or raise the power)";
    private const string Carrier = "a wrong carrier or unit of the positions";
    private const string TooFewPaths = "more paths than the method looks for (ask for more, or use the refined method)";

    // In wavelengths: about a metre at 28 GHz, or 100 mm that were read as wavelengths.
    private const double SuspiciouslyWide = 100;

    public static string Of(Assessment assessment)
    {
        double widest = Enumerable.Range(0, 4).Max(assessment.Regions.Extent);
        double places = Places(assessment), needed = Needed(assessment.Regions);
        string tooFew = Invariant($"too few pilots for the region (positions measured: {places:N0}, where rich scattering ")
            + Invariant($"needs {needed:N0} to {2 * needed:N0}; measure more, or in a smaller region)");
        string carrier = Invariant($"{Carrier} (they span {widest:0.###} wavelengths)");

        // What is left unexplained is surely noise only if the pilots are enough for any channel, or for the one found.
        bool noisy = assessment.Refined is { NoiseShare: > FitChecks.PoorNmse / 2 } refined
            && (places >= needed || refined.ExpectedNmse < refined.NoiseShare / 2);
        List<string> causes = AreDense(assessment) ? [Noise, carrier]
            : noisy ? [Noise, tooFew, carrier]
            : widest > SuspiciouslyWide ? [carrier, tooFew, Noise]
            : [tooFew, Noise, carrier];
        if (assessment.Method == "strcs")
            causes.Insert(0, TooFewPaths);
        return $"The likely causes, in order: {string.Join("; ", causes.Select((cause, i) => $"{i + 1}. {cause}"))}.";
    }

    /// <summary>Whether there are pilots to spare for any channel in these regions.</summary>
    public static bool AreDense(Assessment assessment) => Places(assessment) >= 2 * Needed(assessment.Regions);

    private static int Places(Assessment assessment) => assessment.MendedPilots.DistinctBy(pilot => pilot.Pair).Count();

    // Rich scattering changes every half wavelength, along every axis that moves.
    private static double Needed(RegionPair regions)
    {
        const double Fewest = 10;
        double points = Enumerable.Range(0, 4).Aggregate(1.0, (count, axis) => count * (2 * regions.Extent(axis) + 1));
        return Math.Max(Fewest, points);
    }
}
