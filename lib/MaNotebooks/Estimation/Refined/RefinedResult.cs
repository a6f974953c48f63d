namespace MaNotebooks.Estimation;

/// <summary>How departures and arrivals are joined.</summary>
public enum PathStructure
{
    /// <summary>Every departure reaches every arrival, as in the letter: a full PRM.</summary>
    Dense,

    /// <summary>Each departure has its own arrival, as in a room: a diagonal PRM.</summary>
    Rays,
}

/// <summary>The refined estimate, and what the data say about its quality.</summary>
public sealed class RefinedResult
{
    internal RefinedResult(PathFit fit)
    {
        Observations data = fit.Data;
        (Structure, FoundPaths, NoiseVariance) = (fit.Structure, fit.Gains.Length > 0, fit.Noise * data.Scale * data.Scale);
        Channel = FoundPaths ? data.Restore(fit.Paths, fit.Gains) : new Channel(PathSet.Dense([default], [default]), [0]);
        (ExpectedNmse, WorstCaseNmse) = FoundPaths ? ErrorEstimate.Of(fit) : (1, 1);
    }

    /// <summary>The estimate. Where no path stands above the noise, it is one path of zero gain.</summary>
    public Channel Channel { get; }

    /// <summary>Whether any path stands above the noise.</summary>
    public bool FoundPaths { get; }

    /// <summary>The structure that explained the pilots best.</summary>
    public PathStructure Structure { get; }

    /// <summary>σ² / P, in the squared units of the pilots. Whatever the paths do not explain counts as noise.</summary>
    public double NoiseVariance { get; }

    /// <summary>The NMSE to expect over the regions, if what the paths leave unexplained is noise.</summary>
    public double ExpectedNmse { get; }

    /// <summary>The NMSE if what the paths leave unexplained is all channel, as it can be in a very clean measurement.</summary>
    public double WorstCaseNmse { get; }
}
