namespace MaNotebooks.Estimation;

/// <summary>
/// Takes rays alone if they leave nothing but noise. Otherwise rays, patterns and the tones estimated alone compete on
/// places that none of them was fitted to.
/// </summary>
internal sealed class BandModelSearch(BandObservations data)
{
    // Among this many places, rays hardly move when a fifth are left out, and need not be searched for again.
    private const int ManyPlaces = 100;

    // What the rays leave is rounding below this share of the power.
    private const double Exact = 1e-8;

    // A richer model must lower the held-out error by this share.
    private const double Worthwhile = 0.02;

    private readonly (BandObservations Kept, BandObservations Held)? split = data.Split();

    /// <summary>The chosen model, the rays that were found, and the chosen kind of model's error on held-out places.</summary>
    public (BandModel Model, BandFit Peaks, Lazy<double?> HeldOutNmse) Run()
    {
        BandFit rays = DelayWindow.Unwrapped(BandSearch.Run(data));
        if (split is not var (kept, held))
            return (new(rays), rays, new(() => null));
        BandFit RaysOfKept() => kept.Places > ManyPlaces ? BandSearch.Refit(rays, kept) : BandSearch.Run(kept);
        if (LeaveOnlyNoise(rays))
            return (new(rays), rays, new(() => RaysOfKept().Residual(held).Energy / held.Energy));

        var (model, heldOut) = Compete(rays, RaysOfKept(), kept, held);
        return (model, rays, new Lazy<double?>(heldOut));
    }

    private static BandFit Strongest(BandFit fit, int count) => count >= fit.Count ? fit
        : count == 0 ? BandFit.Nothing(fit.Data)
        : fit.With(fit.Rays.OrderByDescending(ray => ray.Power).Take(count));

    // Rays too many for the places fit them by chance. The strongest are the likeliest to be real.
    private static BandFit Predictive(BandFit all, BandObservations held)
    {
        BandFit best = all;
        for (int count = all.Count; count > 0;)
        {
            count = count * 2 / 3;
            BandFit fewer = Strongest(all, count);
            if (fewer.Residual(held).Energy < (1 - Worthwhile) * best.Residual(held).Energy)
                best = fewer;
        }

        return best;
    }

    private bool LeaveOnlyNoise(BandFit rays)
    {
        const double Crowded = 0.75;
        int crowd = MultiStart.Crowds(rays).Select(near => near.Length).DefaultIfEmpty().Max();
        if (crowd * (1 + data.MovingAxes.Length / 2.0) > Crowded * data.Places)
            return false;
        BandObservations left = rays.Residual(data);
        return left.Energy < Exact * data.Count
            || (SvdModes.Of(left) is not { StandsOut: true } && ResidualModel.ToneByTone(left, Probes(2)).Modes.Length == 0);
    }

    private (BandModel Model, double HeldOutNmse) Compete(BandFit rays, BandFit ofKept, BandObservations kept, BandObservations held)
    {
        BandFit useful = kept.Places <= ManyPlaces ? Predictive(ofKept, held) : ofKept;

        // A few tones, each estimated alone, say whether the rays help, and set the mark that patterns must reach.
        int[] probes = Probes(Math.Clamp(1600 / data.Places, 2, 16));
        double[] Errors(BandModel model) => [.. model.Residual(held).Visits
            .Select(visit => probes.Sum(tone => visit.ValueAt(tone)?.Power() ?? 0))];
        BandModel Alone(BandFit fit) => new(fit, ResidualModel.ToneByTone(fit.Residual(kept), probes));
        BandModel alone = Alone(BandFit.Nothing(kept));

        // Rays fit a rich field by chance, and harm it. So where the tones can be learned without them, they must win clearly.
        double margin = alone.Rest is { Modes: [] } ? 0 : 2.5;
        if (useful.Count > 0 && Alone(useful) is var withRays && IsLower(Errors(withRays), than: Errors(alone), margin))
            alone = withRays;

        BandModel bare = new(alone.Rays), pooled = Pooled(alone.Rays);
        BandModel chosen = IsLower(Errors(pooled), than: Errors(bare), standardErrors: 0) ? pooled : bare;

        // Patterns that are nearly as many as the tones pool little, and then it is they that must win clearly.
        bool poolsLittle = 2 * chosen.Rest?.Modes.Length > data.Grid.Count;
        bool eachAlone = poolsLittle ? !IsLower(Errors(chosen), than: Errors(alone), standardErrors: 1)
            : IsLower(Errors(alone), than: Errors(chosen), standardErrors: 1);

        BandFit final = alone.Rays.Count == ofKept.Count && ofKept.Count > 0 ? rays : Strongest(rays, alone.Rays.Count);
        if (eachAlone)
        {
            ResidualModel everyTone = ResidualModel.ToneByTone(final.Residual(data), [.. Enumerable.Range(0, data.Grid.Count)]);
            return (new(final, everyTone), Errors(alone).Sum() / Errors(new(BandFit.Nothing(kept))).Sum());
        }

        return (chosen == bare ? new(final) : Pooled(final), chosen.Residual(held).Energy / held.Energy);
    }

    private static BandModel Pooled(BandFit rays)
    {
        BandObservations left = rays.Residual(rays.Data);
        return new(rays, SvdModes.Of(left) is { } patterns ? ResidualModel.ByPatterns(left, patterns) : null);
    }

    // By a worthwhile share, and by some standard errors of the difference from place to place.
    private static bool IsLower(double[] errors, double[] than, double standardErrors)
    {
        double[] gains = [.. than.Zip(errors, (higher, lower) => higher - lower)];
        double chance = Math.Sqrt(gains.Length) * MathNet.Numerics.Statistics.Statistics.PopulationStandardDeviation(gains);
        return gains.Sum() > Math.Max(standardErrors * chance, Worthwhile * than.Sum());
    }

    // Tones from all over the band.
    private int[] Probes(int count) =>
        [.. Enumerable.Range(0, count).Select(part => (int)((part + 0.5) * data.Grid.Count / count)).Distinct()];
}
