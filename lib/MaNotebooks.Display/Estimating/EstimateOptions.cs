namespace MaNotebooks.Display.Estimating;

/// <summary>What <c>estimate</c> is asked to do. A setting that was not given is null.</summary>
/// <param name="Files">Measurement files or folders of one channel, in the order measured.</param>
/// <param name="Reading">What the files do not say for themselves.</param>
internal sealed record EstimateOptions(IReadOnlyList<string> Files, ReadOptions Reading)
{
    /// <summary>The name of one of <see cref="Estimators.All"/>.</summary>
    public string? Method { get; init; }

    /// <summary>The paths that STRCS picks.</summary>
    public (int Tx, int Rx)? Paths { get; init; }

    /// <summary>The points per axis of STRCS's angle grid.</summary>
    public int? Grid { get; init; }

    /// <summary>For a sweep: a little less than the first ray's delay.</summary>
    public double? DelaySeconds { get; init; }

    /// <summary>Whether to take out a part that is the same at every position.</summary>
    public bool RemoveLeakage { get; init; }

    /// <summary>Is told what the work has come to, in a few words.</summary>
    public Action<string>? Progress { get; init; }
}
