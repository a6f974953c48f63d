using MaNotebooks.Estimation.Fitting;
using MaNotebooks.Estimation.Refined;

namespace MaNotebooks.Estimation.Rivals;

/// <summary>
/// Kriging, measured greedily where it is least sure. The idea is from Z. Zhang, J. Zhu, L. Dai and R. W. Heath,
/// "Successive Bayesian Reconstructor for Channel Estimation in Fluid Antenna Systems" (arXiv 2312.06551). This is
/// our version of it. It is told nothing: the evidence chooses the correlation and the noise level.
/// </summary>
internal sealed class Kriging : IEstimator, IHasFindings
{
    // The evidence's cost is cubic in the pilots. So every kernel is tried on a few neighbours, and the best on more.
    private const int FirstPilots = 128, FinalPilots = 640, Finalists = 5;

    // The noise's power over the field's is a power of this step, from a millionth to ten.
    private const int QuietestLevel = -24, LoudestLevel = 4, FirstLevel = -4;
    private static readonly double LevelStep = Math.Pow(10, 0.25);

    private const int MostPlanned = 2_000, CandidatesPerPilot = 6, FewestCandidates = 1_000, MostCandidates = 8_000;

    // The noise that the plan reckons with, over the field's power.
    private const double PlanNoise = 0.01;

    public string Name => "kriging";

    public IChannel Estimate(IReadOnlyList<Pilot> pilots, RegionPair? regions = null)
    {
        var data = new Observations(pilots, regions);
        KrigedWaves kriged = Fit(data);
        return data.Restore(kriged.Waves, kriged.Gains(data.Values()));
    }

    /// <summary>With the kernel and the noise level that have the most evidence.</summary>
    public static KrigedWaves Fit(Observations data)
    {
        var everyKernel = KrigingKernel.All.Select(kernel => new Choice(kernel, FirstLevel));
        Choice[] ranked = Ranked(everyKernel, Some(data, FirstPilots));
        if (data.Count > FirstPilots)
            ranked = Ranked(ranked.Take(Finalists), Some(data, FinalPilots));
        return new KrigedWaves(data, ranked[0].Kernel, Math.Pow(LevelStep, ranked[0].NoiseLevel));
    }

    public ToneFindings Examine(Recording recording) => new FieldFindings(this, recording);

    public IReadOnlyList<Pilot> Sound(ISounder sounder, int? pilots = null, int seed = 0)
    {
        int count = pilots ?? PilotPlan.LetterPilots;
        Require.Between(count, 1, MostPlanned, "The number of pilots for kriging's greedy plan");
        int candidates = Math.Clamp(CandidatesPerPilot * count, FewestCandidates, MostCandidates);
        return sounder.Measure(GreedyPlan(Candidates(candidates, sounder.Regions, seed), count));
    }

    // The variance needs no measured value, so the whole plan is made beforehand, for a rich field.
    private static List<PositionPair> GreedyPlan(PositionPair[] candidates, int count)
    {
        List<PositionPair> plan = [];
        double[] variances = [.. candidates.Select(_ => 1.0)];

        // One row a pilot: what it tells of each candidate, beyond what the earlier pilots told.
        using var told = new SplitMatrix(count, candidates.Length);
        for (int row = 0; row < count; row++)
        {
            int next = Array.IndexOf(variances, variances.Max());
            plan.Add(candidates[next]);
            for (int i = 0; i < candidates.Length; i++)
                told[row, i] = KrigingKernel.Rich.Between(candidates[next], candidates[i]);
            for (int earlier = 0; earlier < row; earlier++)
                Lanes.AddRow(told, row, -told[earlier, next], told, earlier);
            Lanes.ScaleRow(told, row, 1 / Math.Sqrt(variances[next] + PlanNoise));
            for (int i = 0; i < candidates.Length; i++)
                variances[i] -= told[row, i].Power();
        }

        return plan;
    }

    // A fine lattice where one antenna moves. Over four coordinates it would be coarse, and random pairs do better.
    private static PositionPair[] Candidates(int count, RegionPair regions, int seed)
    {
        if (regions.BothMove)
            return [.. PilotPlan.Random(count, regions, seed)];
        double step = EvenCoverage.MeanSpacing(count, regions);
        double[] Fractions(double extent) =>
            extent == 0 ? [0] : MathNet.Numerics.Generate.LinearSpaced(2 + (int)(extent / step), 0, 1);
        Region moving = regions.Tx.IsFixed ? regions.Rx : regions.Tx;
        return
        [
            .. from y in Fractions(moving.Height)
               from x in Fractions(moving.Width)
               select new PositionPair(regions.Tx.At(x, y), regions.Rx.At(x, y)),
        ];
    }

    // Pilots that still show the correlation: thinned at random while they are dense, and then the central ones.
    private static Pilot[] Some(Observations data, int count)
    {
        const double AmpleDensity = 2;
        double ample = AmpleDensity / EvenCoverage.Density(pilots: 1, data.Covered);
        Observations thinned = data.AtMost((int)Math.Min(data.Count, Math.Max(count, ample)));
        PositionPair centre = data.Covered.Centre.RelativeTo(data.Regions.Centre);
        double FromCentre(Pilot pilot) => double.Hypot(pilot.Tx.DistanceTo(centre.Tx), pilot.Rx.DistanceTo(centre.Rx));
        return [.. thinned.Pilots.OrderBy(FromCentre).Take(count)];
    }

    private static Choice[] Ranked(IEnumerable<Choice> choices, Pilot[] pilots) =>
        [.. choices.Select(choice => WithBestNoise(choice, pilots)).OrderBy(choice => choice.NegLogEvidence)];

    // Walks downhill over the noise levels, in long strides and then short ones.
    private static Choice WithBestNoise(Choice start, Pilot[] pilots)
    {
        using var system = new SplitMatrix(pilots.Length, pilots.Length + 1);
        for (int i = 0; i < pilots.Length; i++)
        {
            for (int k = i; k < pilots.Length; k++)
                system[i, k] = start.Kernel.Between(pilots[i].Pair, pilots[k].Pair);
            system[i, pilots.Length] = pilots[i].Value;
        }

        Dictionary<int, double> known = [];
        double At(int level)
        {
            if (level is < QuietestLevel or > LoudestLevel)
                return double.PositiveInfinity;
            return known.TryGetValue(level, out double value)
                ? value
                : known[level] = NegLogEvidence(system, Math.Pow(LevelStep, level)) + NegLogPrior(level);
        }

        int best = start.NoiseLevel;
        foreach (int stride in (ReadOnlySpan<int>)[4, -4, 1, -1])
        {
            while (At(best + stride) < At(best))
                best += stride;
        }

        return new Choice(start.Kernel, best, At(best));
    }

    // To pilots half a wavelength apart, a rich field looks white. A nat a level keeps it from passing for noise.
    private static double NegLogPrior(int noiseLevel) => Math.Max(0, noiseLevel - FirstLevel);

    // The field's power takes the place of σ² in the evidence, and K is the correlations plus the noise's share.
    private static double NegLogEvidence(SplitMatrix correlationsAndValues, double noise)
    {
        using SplitMatrix factor = correlationsAndValues.Copy();
        int count = factor.Rows;
        for (int i = 0; i < count; i++)
            factor[i, i] += noise;
        if (!Hermitian.Eliminate(factor, count))
            return double.PositiveInfinity;
        double whitened = Enumerable.Range(0, count).Sum(i => factor[i, count].Power());
        return Evidence.NegativeLog(count, whitened, Hermitian.LogDeterminant(factor, count));
    }

    private readonly record struct Choice(KrigingKernel Kernel, int NoiseLevel, double NegLogEvidence = 0);

    /// <summary>Kriging's plane waves only spell its field out. They are no paths.</summary>
    private sealed class FieldFindings(Kriging method, Recording recording) : ToneFindings(method, recording)
    {
        public override IReadOnlyList<FoundPath>? Paths => null;
    }
}
