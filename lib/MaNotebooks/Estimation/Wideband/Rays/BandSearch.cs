namespace MaNotebooks.Estimation;

/// <summary>Adds and drops rays while the evidence improves.</summary>
/// <param name="data">The sweeps.</param>
/// <param name="withResponse">Whether the rays may share a response that is not flat.</param>
/// <param name="withRanges">Whether they may be curved.</param>
internal sealed class BandSearch(BandObservations data, bool withResponse, bool withRanges)
{
    public const int MostRays = 64;

    // Rays are searched for in this many values, and then fitted to all.
    private const int SearchedValues = 12_000;

    private const int Patience = 1, MostRounds = 48;

    // With fewer places than this, false peaks are high, so rays are added one at a time and rivals are tried.
    private const int FewPlaces = 40, FewRays = 12;

    // A curved ray has two unknowns more, and with fewer places than this would fit almost anything.
    private const int PlacesForRanges = 12;

    /// <summary>The best rays for some sweeps.</summary>
    public static BandFit Run(BandObservations all)
    {
        BandObservations some = all.AtMost(SearchedValues);
        if (some.Places >= FewPlaces)
            return Refit(new BandSearch(some, withResponse: true, withRanges: true).Search(), all);

        // Among few places, a response or a range can make a false ray fit. So each must beat a search without it.
        BandFit best = new BandSearch(some, withResponse: true, withRanges: false).Search();
        if (!best.Common.IsFlat)
            best = Cheapest([best, new BandSearch(some, withResponse: false, withRanges: false).Search()]);
        bool mayBeCurved = BandRanges.Chosen(best) != best || MultiStart.Crowds(best).Any(crowd => crowd.Length > 2);
        if (some.Places >= PlacesForRanges && mayBeCurved)
            best = Cheapest([best, new BandSearch(some, !best.Common.IsFlat, withRanges: true).Search()]);
        return Refit(best, all);
    }

    /// <summary>The same rays, moved to fit other sweeps.</summary>
    public static BandFit Refit(BandFit fit, BandObservations data)
    {
        // A step costs the values times the square of the rays. Past this, only the gains see every value.
        const double StepBudget = 1.2e8;
        BandObservations some = data.AtMost((int)Math.Min(int.MaxValue, StepBudget / Math.Max(1, fit.Count * fit.Count)));
        BandFit moved = BandRefinement.WithResponse(BandRefinement.Fully(fit.On(some)), rounds: fit.Count > FewRays ? 1 : 8);
        return some == data ? moved : moved.On(data);
    }

    public static BandFit Cheapest(IEnumerable<BandFit> fits) => fits.MinBy(fit => fit.Cost)!;

    /// <summary>Grows a fit for as long as that pays, or until it has a number of rays.</summary>
    public BandFit Grown(BandFit start, int most = MostRays)
    {
        most = Math.Min(most, data.Count / (3 + data.MovingAxes.Length));
        BandFit best = Pruned(start), current = best;
        for (int round = 0, losses = 0; round < MostRounds && losses <= Patience && current.Count < most; round++)
        {
            current = Settled(WithMore(current, losses > 0 ? 1 : most - current.Count));
            BandFit pruned = Pruned(current);
            if (pruned.Cost < best.Cost - 0.5)
                (best, current, losses) = (pruned, pruned, 0);
            else
                losses++;
        }

        return best;
    }

    private BandFit Search()
    {
        BandFit fit = Grown(BandFit.Nothing(data));
        return data.Places < FewPlaces && fit.Count <= 2 * FewRays ? new MultiStart(this).Of(fit) : fit;
    }

    private BandFit Settled(BandFit fit)
    {
        fit = withResponse ? BandRefinement.WithResponse(fit, rounds: fit.Count > FewRays ? 1 : 4) : fit;
        return withRanges ? BandRanges.Chosen(fit) : fit;
    }

    private BandFit WithMore(BandFit fit, int room)
    {
        // Peaks much weaker than the strongest may be its side lobes.
        const double WeakestShare = 0.2, RivalShare = 0.8;
        const int Delays = 2, Rivals = 3;
        bool careful = data.Places < FewPlaces && fit.Count < FewRays;
        int wanted = careful ? 1 : Math.Min(room, 1 + fit.Count / 3);
        var peaks = new RayProposals(fit).AtStrongestDelays(Math.Max(Delays, wanted));

        // Only many places can tell a second ray at one delay from a false peak.
        int fromEach = careful || data.Places >= FewPlaces ? Rivals : 1;
        var found = peaks.SelectMany(rays => rays.Take(fromEach)).OrderByDescending(ray => ray.Power).ToArray();
        if (found.Length == 0)
            return fit;

        BandFit Adding(IEnumerable<(DelayedPath, double)> rays) => BandRefinement.Roughly(fit.With([.. fit.Rays, .. rays]));
        return careful
            ? Cheapest(found.Take(Rivals).Where(ray => ray.Power >= RivalShare * found[0].Power).Select(ray => Adding([ray])))
            : Adding(found.Take(wanted).Where(ray => ray.Power >= WeakestShare * found[0].Power));
    }

    private static BandFit Pruned(BandFit fit)
    {
        // No ray this far above the noise is worth testing for removal.
        const double Sure = 60;
        while (fit.Count > 1)
        {
            var (weakest, significance) = Significances(fit).Index().MinBy(ray => ray.Item);
            if (significance > Sure)
                break;
            BandFit without = fit.Without(weakest);

            // A faint ray leaves the others where they are. Half of a split ray needs the other half to move.
            if (without.Cost >= fit.Cost && fit.Count <= 2 * FewRays)
                without = BandRefinement.Roughly(without);
            if (without.Cost >= fit.Cost)
                break;
            fit = without;
        }

        return fit;
    }

    // What dropping each ray would add to the misfit, in units of the noise.
    private static double[] Significances(BandFit fit)
    {
        using SplitMatrix gram = new RayColumns(fit.Paths, fit.Common.Values).Gram(fit.Data), root = new(fit.Count, fit.Count);
        for (int ray = 0; ray < fit.Count; ray++)
        {
            gram[ray, ray] += fit.Ridges[ray];
            root[ray, ray] = 1;
        }

        if (!Hermitian.Eliminate(gram, fit.Count))
            return new double[fit.Count];
        Triangular.ForwardSubstitute(gram, root);
        double Variance(int ray) => fit.Noise * Enumerable.Range(0, fit.Count).Sum(row => root[row, ray].Power());
        return [.. fit.Gains.Select((gain, ray) => gain.Power() / Variance(ray))];
    }
}
