namespace MaNotebooks.Experiments;

/// <summary>Why an experiment's settings will spoil its result.</summary>
internal enum Cause
{
    Aliasing,
    OneLine,
    PartOfRegion,
    FewPositions,
    FewPicks,
    ManyPicks,
    FewExtraPairs,
    CoarseGrid,
    CrowdedPaths,
    CurvedWaves,
    FewPilots,
    NoTimeForData,
    BoundOfNoiseAlone,
    BoundOfManyPaths,
}

/// <summary>A cause, with words that say what is wrong and what to change.</summary>
/// <param name="Cause">The cause.</param>
/// <param name="Text">The words.</param>
/// <param name="Need">
/// How much the advice asks for. Of one cause's doubts, the greatest has advice for them all.
/// </param>
internal sealed record Doubt(Cause Cause, string Text, double Need = 0);
