using MaNotebooks.Estimation.Fitting;
using MathNet.Numerics.Statistics;

namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// The best explanation by separate paths and white noise alone: a full PRM or rays, plane or curved.
/// </summary>
internal sealed class PathSearch(Observations data, PathStructure? structure)
{
    // With one antenna moving, this many rays are more likely a diffuse field, so the search pauses until that has been
    // tried.
    private const int RaysBeforePause = 16;

    // On a longer scan, two searches at once would need too much memory.
    private const int MostRowsSideBySide = 5000;

    // This many pilots show whether the rays end, or would go on without number.
    private const int RowsToCountRays = 2000;

    // A step of the fit costs the pilots times the rays squared, so in a longer scan fewer rays are a crowd.
    private const double CrowdBudget = 2e7;
    private const int SmallestCrowd = 48;

    private readonly ResidualSearch search = new(data);
    private readonly bool oneSideMoves = data.Aperture.OneSideMoves;

    public ToneFit Run()
    {
        // With a fixed antenna the PRM is one row or column, and the two structures are the same.
        PathStructure? wanted = data.Covered.BothMove ? structure : PathStructure.Rays;
        int mostRays = oneSideMoves ? RaysBeforePause : RaySearch.MostRays;

        // The three searches do not depend on one another.
        bool isShort = data.Count <= MostRowsSideBySide;
        using var rays =
            SpareCores.Start(() => new RaySearch(data, search).Run(most: mostRays), isShort && wanted is null);
        using var near = SpareCores.Start(FromNearSources, isShort && structure is null && oneSideMoves);
        ToneFit? dense = wanted == PathStructure.Rays ? null : new DenseSearch(data, search).Run();

        bool isSettled = dense is not null && (wanted == PathStructure.Dense || IsClearlyDense(dense));
        ToneFit plane = Finish(RaySelection.Likeliest(dense, isSettled ? null : rays.Value));

        bool mayBeNear = structure is null && (oneSideMoves || !plane.Paths.IsPlane);
        return mayBeNear ? RaySelection.Likeliest(plane, near.Value) : plane;
    }

    /// <summary>
    /// Carries the search on, if it had paused. Pruning may have left it a few rays short of the pause.
    /// </summary>
    public ToneFit Resume(ToneFit found)
    {
        bool hadPaused = oneSideMoves && found.Count > RaysBeforePause * 3 / 4;
        if (!hadPaused)
            return found;

        Observations some = data.AtMost(RowsToCountRays);
        ToneFit grown = new RaySearch(some, new ResidualSearch(some)).Run(some == data ? found : found.On(some));

        // So many rays only spell out a field. To go on takes many times as long, for about a decibel.
        int crowd = (int)Math.Clamp(Math.Sqrt(CrowdBudget / data.Count), SmallestCrowd, RaySearch.MostRays * 3 / 4);
        if (some != data && grown.Count < crowd)
            grown = new RaySearch(data, search).Run(grown.On(data).RoughlyRefined(), most: crowd);
        return RaySelection.Likeliest(found, grown.Count < crowd ? Finish(grown) : grown.On(data));
    }

    /// <summary>Refines a chosen fit in full, with a range on each end that needs one.</summary>
    public ToneFit Finish(ToneFit fit)
    {
        fit = fit.WithAliasesResolved().FullyRefined();
        ToneFit curved = structure is null ? RangeSelection.Revise(fit) : fit;
        return curved == fit ? fit : curved.FullyRefined();
    }

    // Rays cannot beat a PRM in which most entries matter, so the slower search for them is skipped.
    private static bool IsClearlyDense(ToneFit fit)
    {
        const double Significant = 4, Most = 0.75;

        // A few strong rays also fill a small PRM, but unevenly, or they leave much over. For the letter's entries, the
        // mean power is about 1.7 times the geometric mean, and seldom twice that.
        const double Uneven = 3.4;
        int shorterSide = Math.Min(fit.Paths.Departures.Length, fit.Paths.Arrivals.Length);
        if (shorterSide < (fit.Noise > DiffuseSigns.MuchUnexplained ? 3 : 2))
            return false;
        if (fit.Powers.Average() > Uneven * fit.Powers.GeometricMean())
            return false;
        return fit.Significances().Count(significance => significance > Significant) >= Most * fit.Count;
    }

    // A search for plane waves covers a curved front with many of them, so this starts again with ranges from the first
    // ray on.
    private ToneFit? FromNearSources()
    {
        Observations some = data.AtMost(ModelSearch.MostRows);
        ToneFit near = new RaySearch(some, new ResidualSearch(some), withRanges: true).Run(most: RaysBeforePause);
        return near.Paths.IsPlane ? null : Finish(near.On(data));
    }
}
