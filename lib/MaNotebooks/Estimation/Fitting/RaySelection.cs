namespace MaNotebooks.Estimation.Fitting;

/// <summary>Chooses the number of rays: adds them greedily, and drops those that the evidence does not want.</summary>
internal static class RaySelection
{
    // Rounds add several rays each, so a search that is still improving after this many is going in circles.
    private const int MostRounds = 80;

    // In nats. A ray this significant is worth more than its parameters cost, and is not tested for removal.
    private const double SureSignificance = 25;

    /// <summary>The best fit that is met on the way.</summary>
    /// <param name="start">The rays to begin with.</param>
    /// <param name="patience">
    /// The rounds in a row that may fail. One ray often pays only once the next is found.
    /// </param>
    /// <param name="isComplete">Whether a fit has as many rays as it may.</param>
    /// <param name="addRays">Gives a fit more rays. It is told whether the last round failed.</param>
    public static PathFit<TData> Grow<TData>(
        PathFit<TData> start, int patience, Func<PathFit<TData>, bool> isComplete,
        Func<PathFit<TData>, bool, PathFit<TData>> addRays)
        where TData : IObservations
    {
        PathFit<TData> best = Prune(start), current = best;
        int failures = 0;
        for (int round = 0; round < MostRounds && failures <= patience && !isComplete(current); round++)
        {
            current = addRays(current, failures > 0);
            PathFit<TData> pruned = Prune(current);
            if (pruned.NegLogEvidence < best.NegLogEvidence - Evidence.Tie)
                (best, current, failures) = (pruned, pruned, 0);
            else
                failures++;
        }

        return best;
    }

    /// <summary>The fit with the most evidence, of those that exist. Of equals, the first.</summary>
    public static PathFit<TData> Likeliest<TData>(params IEnumerable<PathFit<TData>?> fits)
        where TData : IObservations => fits.OfType<PathFit<TData>>().MinBy(fit => fit.NegLogEvidence)!;

    private static PathFit<TData> Prune<TData>(PathFit<TData> fit)
        where TData : IObservations
    {
        while (fit.Count > 0)
        {
            var (weakest, significance) = fit.Significances().Index().MinBy(ray => ray.Item);
            if (significance > SureSignificance)
                break;

            // A faint ray leaves the others where they are. Half of a split ray needs the other half to move.
            PathFit<TData> without = fit.Without(weakest);
            if (without.NegLogEvidence >= fit.NegLogEvidence)
                without = without.RoughlyRefined();
            if (without.NegLogEvidence >= fit.NegLogEvidence)
                break;
            fit = without;
        }

        return fit;
    }
}
