using MathNet.Numerics.Statistics;

namespace MaNotebooks.Estimation.Wideband;

/// <summary>
/// Chooses a model of a band by hold-out validation. With rays or without, what is left is taken as noise, as a few SVD
/// modes, or as each tone alone. Each is fitted to the kept places and tried on the held ones; the winner is fitted to
/// all.
/// </summary>
internal sealed class ModelContest(BandFit rays, BandObservations kept, BandObservations held)
{
    // Among this many places, rays hardly move when a fifth are left out, and cannot fit them by chance.
    private const int ManyPlaces = 100;

    // A richer model must lower the held-out error by this share.
    private const double Worthwhile = 0.02;

    // A few tones stand for all in the contest: as many as this many pilots in all allow.
    private const int ProbedPilots = 1600, FewestProbes = 2, MostProbes = 16;

    private readonly int[] probes =
        kept.Grid.EvenlySpaced(Math.Clamp(ProbedPilots / rays.Data.PlaceCount, FewestProbes, MostProbes));

    public double ErrorOfRaysAlone() => new BandModel(RaysOfKept()).NmseOn(held);

    public (BandModel Model, double HeldOutNmse) Run()
    {
        BandFit ofKept = RaysOfKept();
        BandModel toneByTone = WithOrWithout(kept.PlaceCount > ManyPlaces ? ofKept : MostPredictive(ofKept));
        BandModel bare = new(toneByTone.Rays), withModes = WithModes(toneByTone.Rays);
        BandModel pooled = Beats(withModes, bare, standardErrors: 0) ? withModes : bare;

        int count = toneByTone.Rays.Count;
        BandFit final = count == ofKept.Count && count > 0 ? rays : rays.Strongest(count);

        if (!Beats(toneByTone, pooled, standardErrors: 1))
            return (pooled == bare ? new(final) : WithModes(final), pooled.NmseOn(held));

        double probedEnergy = ErrorsAtProbes(new(BandFit.Nothing(kept))).Sum();
        double heldOutNmse = ErrorsAtProbes(toneByTone).Sum() / probedEnergy;
        return (ToneByTone(final, [.. Enumerable.Range(0, kept.Grid.Count)]), heldOutNmse);
    }

    private static BandModel ToneByTone(BandFit fit, int[] tones) =>
        new(fit, ResidualModel.ToneByTone(fit.Residual(fit.Data), tones));

    private static BandModel WithModes(BandFit fit)
    {
        BandObservations residual = fit.Residual(fit.Data);
        return new(fit, SvdModes.Of(residual) is { } modes ? ResidualModel.ByModes(residual, modes) : null);
    }

    private BandFit RaysOfKept() => kept.PlaceCount > ManyPlaces ? BandSearch.Refit(rays, kept) : BandSearch.Run(kept);

    // The probed tones, each estimated alone: on top of the rays if those help, and otherwise without them.
    private BandModel WithOrWithout(BandFit useful)
    {
        BandModel without = ToneByTone(BandFit.Nothing(kept), probes);
        if (useful.Count == 0)
            return without;

        BandModel with = ToneByTone(useful, probes);
        return Beats(with, without, standardErrors: 0) ? with : without;
    }

    // Rays too many for the places fit them by chance. The strongest are the likeliest to be real.
    private BandFit MostPredictive(BandFit all)
    {
        BandFit best = all;
        for (int count = all.Count; count > 0;)
        {
            count = count * 2 / 3;
            BandFit fewer = all.Strongest(count);
            if (fewer.Residual(held).Energy < (1 - Worthwhile) * best.Residual(held).Energy)
                best = fewer;
        }

        return best;
    }

    // A paired test over the held places: lower by a worthwhile share, and by some standard errors of the difference.
    private bool Beats(BandModel model, BandModel other, double standardErrors)
    {
        double[] theirs = ErrorsAtProbes(other);
        double[] gains = [.. theirs.Zip(ErrorsAtProbes(model), (higher, lower) => higher - lower)];
        double standardError = Math.Sqrt(gains.Length) * gains.PopulationStandardDeviation();
        return gains.Sum() > Math.Max(standardErrors * standardError, Worthwhile * theirs.Sum());
    }

    private double[] ErrorsAtProbes(BandModel model) =>
        [.. model.Residual(held).Sweeps.Select(sweep => probes.Sum(tone => sweep.ValueAt(tone)?.Power() ?? 0))];
}
