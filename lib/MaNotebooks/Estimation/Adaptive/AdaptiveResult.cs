namespace MaNotebooks.Estimation;

/// <summary>What <see cref="AdaptiveSounding"/> measured, and what it made of it.</summary>
public sealed class AdaptiveResult
{
    internal AdaptiveResult(IReadOnlyList<Pilot> pilots, RefinedResult refined, bool reachedTarget,
        IReadOnlyList<(int Pilots, double ExpectedNmse)> history) =>
        (Pilots, Refined, ReachedTarget, History) = (pilots, refined, reachedTarget, history);

    /// <summary>Every pilot, in the order measured.</summary>
    public IReadOnlyList<Pilot> Pilots { get; }

    /// <summary>The estimate from all the pilots.</summary>
    public IChannel Estimate => Refined.Estimate;

    /// <summary>The estimate's paths, shares and expected error.</summary>
    public RefinedResult Refined { get; }

    /// <summary>
    /// False if the run ended at its pilot limit, or was cancelled, before it was sure of the wanted error.
    /// </summary>
    public bool ReachedTarget { get; }

    /// <summary>After each batch: the pilots so far, and the NMSE expected from them, as a power ratio.</summary>
    public IReadOnlyList<(int Pilots, double ExpectedNmse)> History { get; }
}
