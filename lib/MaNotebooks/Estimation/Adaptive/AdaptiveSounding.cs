using MaNotebooks.Estimation.Adaptive;

namespace MaNotebooks.Estimation;

/// <summary>
/// For a sounder that answers at once: measures in small batches where the refined estimate is least sure, and stops
/// when it is good enough.
/// </summary>
public static class AdaptiveSounding
{
    private const int FirstBatch = 24, SmallestBatch = 8, MostPilots = 10_000;

    // Each batch adds an eighth, so all the estimates together cost a few times the last.
    private const int PilotsPerNewPilot = 8;

    // The true error scatters about the expected one, and a run stops on the first low reading. This is one decibel.
    private const double Margin = 1.26;

    // An estimate that misses new pilots by more than this many times the power it expected to has a wrong model.
    private const double MostSurprise = 2;

    // Few pilots cannot tell a faint diffuse part from noise. A pair that is measured twice can, since only the noise
    // changes.
    private const int Repeats = 4;
    private const double MostResidualOverNoise = 2;

    /// <summary>
    /// Sounds until the expected NMSE is a decibel below the wanted one, or the pilots run out. An expectation counts
    /// only if the estimate before it predicted the newest batch about as well as it expected to. A few pairs are
    /// measured twice, to learn the noise; what the estimate leaves over beyond that counts as error.
    /// </summary>
    /// <param name="sounder">What measures.</param>
    /// <param name="wantedNmseDb">The NMSE to reach over the sounder's regions, in decibels, such as -20.</param>
    /// <param name="mostPilots">The limit, up to 10,000.</param>
    /// <param name="seed">Fixes the first batch, and the places that later ones are chosen from.</param>
    /// <param name="cancellation">
    /// Ends the run before its next batch. What has been measured is returned, not lost.
    /// </param>
    /// <exception cref="OperationCanceledException">It was cancelled before anything was measured.</exception>
    public static AdaptiveResult Run(ISounder sounder, double wantedNmseDb, int mostPilots = 527, int seed = 0,
        CancellationToken cancellation = default)
    {
        Require.That(
            wantedNmseDb < 0, Invariant($"The wanted NMSE must be in decibels and below zero, but is {wantedNmseDb}."));
        Require.Between(mostPilots, 1, MostPilots, "The pilot limit of adaptive sounding");
        cancellation.ThrowIfCancellationRequested();
        double wanted = Math.Pow(10, wantedNmseDb / 10);
        RegionPair regions = sounder.Regions;

        List<Pilot> pilots = [.. Measure(sounder, PilotPlan.Spread(Math.Min(FirstBatch, mostPilots), regions, seed))];
        RefinedResult estimate = RefinedEstimator.Estimate(pilots, regions);
        List<(int Pilots, double ExpectedNmse)> history = [(pilots.Count, estimate.ExpectedNmse)];
        List<double> repeatNoises = [];
        bool reached = false;
        while (!reached && pilots.Count < mostPilots && !cancellation.IsCancellationRequested)
        {
            int size = Math.Min(Math.Max(SmallestBatch, pilots.Count / PilotsPerNewPilot), mostPilots - pilots.Count);
            int batchSeed = SeededRandom.ForTrial(seed, history.Count);
            IReadOnlyList<Pilot> batch = Measure(sounder, NextBatch.Choose(size, estimate, pilots, regions, batchSeed));
            double surprise = Surprise(estimate, pilots, batch);
            pilots.AddRange(batch);

            bool doubtsNoise = repeatNoises.Count == 0 || Unexplained(estimate, repeatNoises) > 0;
            if (doubtsNoise && pilots.Count + Repeats <= mostPilots)
            {
                Pilot[] first = [.. batch.Reverse().Take(Repeats)];
                IReadOnlyList<Pilot> again = MeasureInOrder(sounder, [.. first.Select(pilot => pilot.Pair)]);
                repeatNoises.AddRange(first.Zip(again, (one, other) => (one.Value - other.Value).Power() / 2));
                pilots.AddRange(again);
            }

            estimate = RefinedEstimator.Estimate(pilots, regions);
            history.Add((pilots.Count, estimate.ExpectedNmse));
            double expected = Math.Max(1, surprise) * estimate.ExpectedNmse + Unexplained(estimate, repeatNoises);
            reached = surprise <= MostSurprise && Margin * expected <= wanted;
        }

        return new AdaptiveResult(pilots, estimate, reached, history);
    }

    // The share of the power that the estimate calls noise, but that the repeats show to be channel.
    private static double Unexplained(RefinedResult estimate, List<double> repeatNoises)
    {
        double noise = repeatNoises.DefaultIfEmpty().Average();
        return estimate.NoiseVariance > MostResidualOverNoise * noise
            ? estimate.NoiseShare * (1 - noise / estimate.NoiseVariance)
            : 0;
    }

    private static IReadOnlyList<Pilot> Measure(ISounder sounder, IReadOnlyList<PositionPair> pairs) =>
        MeasureInOrder(sounder, Route.Shorten(pairs));

    private static IReadOnlyList<Pilot> MeasureInOrder(ISounder sounder, IReadOnlyList<PositionPair> pairs)
    {
        IReadOnlyList<Pilot> pilots = sounder.Measure(pairs);
        Require.That(pilots.Count == pairs.Count, $"The sounder gave {pilots.Count} pilots for {pairs.Count} pairs.");
        Pilot.RequireUsable(pilots);
        return pilots;
    }

    // The power by which an estimate missed pilots that it had not seen, over the power by which it expected to.
    private static double Surprise(RefinedResult estimate, IReadOnlyList<Pilot> seen, IReadOnlyList<Pilot> unseen)
    {
        if (!estimate.LearnedAnything)
            return double.PositiveInfinity;

        PositionPair[] pairs = [.. unseen.Select(pilot => pilot.Pair)];
        Complex[] predicted = estimate.Estimate.Responses(pairs);
        double scale = ValueScale.Of(seen);
        double power = seen.Average(pilot => (pilot.Value / scale).Power());
        double missed = unseen.Zip(predicted, (pilot, value) => ((pilot.Value - value) / scale).Power()).Average();
        double expectedShare =
            estimate.NoiseShare + (1 - estimate.NoiseShare) * estimate.ExpectedNmseAt(pairs).Average();
        return missed == 0 ? 0 : missed / (power * expectedShare);
    }
}
