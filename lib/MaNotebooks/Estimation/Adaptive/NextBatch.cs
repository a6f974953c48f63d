namespace MaNotebooks.Estimation.Adaptive;

/// <summary>Chooses where adaptive sounding measures next.</summary>
internal static class NextBatch
{
    private const int FewestCandidates = 600, CandidatesPerPick = 8;

    /// <summary>
    /// The pairs where the expected error is highest, marked down near any pair already measured or picked. Otherwise a
    /// batch would crowd onto one peak of the error, and a few paths would be measured only from the corners.
    /// </summary>
    public static IReadOnlyList<PositionPair> Choose(int size, RefinedResult estimate, IReadOnlyList<Pilot> measured,
        RegionPair regions, int seed)
    {
        // In regions this wide, the first paths can be found only from the default plan's sweeps.
        if (!estimate.LearnedAnything && !AngleSampling.AllowsJointSearch(regions))
            return PilotPlan.Spread(size, regions, seed);

        var candidates = PilotPlan.Spread(Math.Max(FewestCandidates, CandidatesPerPick * size), regions, seed);
        double[] errors = estimate.ExpectedNmseAt(candidates);
        double[] squaredGaps = [.. candidates.Select(pair => measured.Min(pilot => SquaredDistance(pair, pilot.Pair)))];
        double spacing = EvenCoverage.MeanSpacing(measured.Count + size, regions);
        double Worth(int i) => spacing == 0 ? 0 : errors[i] * (1 - Math.Exp(-squaredGaps[i] / (spacing * spacing)));

        var batch = new PositionPair[size];
        for (int pick = 0; pick < size; pick++)
        {
            batch[pick] = candidates[Enumerable.Range(0, candidates.Count).MaxBy(Worth)];
            for (int i = 0; i < candidates.Count; i++)
                squaredGaps[i] = Math.Min(squaredGaps[i], SquaredDistance(candidates[i], batch[pick]));
        }

        return batch;
    }

    private static double SquaredDistance(PositionPair a, PositionPair b) => Math.Pow(a.DistanceTo(b), 2);
}
