namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// The refined estimator's top level: separate paths alone, or paths on a diffuse part, whichever has more evidence.
/// </summary>
/// <param name="all">The pilots.</param>
/// <param name="structure">If given, only plane waves of this structure are tried.</param>
internal sealed class ModelSearch(Observations all, PathStructure? structure)
{
    /// <summary>
    /// The pilots on which a model is chosen, since a diffuse part's cost is cubic in them. It is then fitted to more.
    /// </summary>
    public const int MostRows = 640;

    // In nats. When both antennas move, few pilots are neighbours, and noise passes easily for a field.
    private const double OddsWhenBothMove = 6;

    // So few pilots may hold a diffuse part and show no sign of it.
    private const int TooFewForSigns = 128;
    private const double NotableShare = 0.03;

    private readonly PathSearch pathSearch = new(all, structure);
    private readonly Observations data = all.AtMost(MostRows);

    public Solution Run()
    {
        ToneFit sparse = pathSearch.Run();

        bool isFree = structure is null && data.Aperture.MovingAxes.Length > 0;
        bool mayBeDiffuse = isFree && DiffuseSigns.In(sparse);
        Solution? mixture = mayBeDiffuse ? BetterMixture(sparse) : null;
        Solution chosen = mixture ?? new PathSolution(pathSearch.Resume(sparse));
        bool isInDoubt = mayBeDiffuse || (isFree && all.Count <= TooFewForSigns && IsShaky(sparse));
        return isInDoubt ? chosen with { Contest = (sparse, chosen.Fit) } : chosen;
    }

    // Paths that stand well clear of the noise need no second opinion, unless a notable share of that noise may be a
    // field: behind a line of sight, or between one antenna's sparse pilots.
    private bool IsShaky(ToneFit sparse)
    {
        double mayBeField = sparse.Count < 2 ? sparse.Noise
            : data.Aperture.OneSideMoves ? ErrorEstimate.HiddenInNoise(data, sparse.Noise)
            : 0;
        return sparse.Count == 0 || mayBeField > NotableShare || ErrorEstimate.PathsMayGoOn(sparse);
    }

    /// <summary>An isotropic field and nothing else; null if noise alone is likelier.</summary>
    public Solution? FieldAlone()
    {
        var nothing = ToneFit.Nothing(data);
        DiffusePart isotropic = new DiffuseSearch(nothing, new ResidualSearch(data)).Isotropic();
        if (NoiseWhitener.Of(isotropic, data) is not { } whitener)
            return null;

        ToneFit field = nothing.Under(whitener, data);
        return field.NegLogEvidence < nothing.NegLogEvidence ? MixedSolution.Of(field, all) : null;
    }

    /// <summary>An earlier solution's paths and diffuse part, moved to fit these pilots.</summary>
    public Solution Refit(Solution earlier)
    {
        if (earlier.Fit.Data.Whitener?.Diffuse is { } diffuse && NoiseWhitener.Of(diffuse, data) is { } old)
        {
            ToneFit paths = earlier.Fit.Under(old, data).RoughlyRefined();
            DiffusePart refitted = new DiffuseSearch(paths, new ResidualSearch(data)).Refitted(diffuse);
            NoiseWhitener whitener = NoiseWhitener.Of(refitted, data) ?? old;
            if (MixedSolution.Of(paths.Under(whitener, data).FullyRefined(), all) is { } mixed)
                return mixed;
        }

        return new PathSolution(earlier.Fit.On(all).FullyRefined());
    }

    // The likeliest mixture that beats the paths alone, and that a channel can hold.
    private MixedSolution? BetterMixture(ToneFit sparse)
    {
        ToneFit rival = data == all ? sparse : sparse.On(data).RoughlyRefined();
        double toBeat = MixtureSearch.ToBeat(rival) - (data.Aperture.OneSideMoves ? 0 : OddsWhenBothMove);
        foreach (ToneFit mixture in new MixtureSearch(rival).Candidates().OrderBy(fit => fit.NegLogEvidence))
        {
            if (mixture.NegLogEvidence < toBeat
                && MixedSolution.Of(pathSearch.Finish(mixture), all) is { } solution)
            {
                return solution;
            }
        }

        return null;
    }
}
