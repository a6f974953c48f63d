namespace MaNotebooks.Estimation;

/// <summary>The estimate of STRCS, with what each step found.</summary>
public sealed class StrcsResult
{
    internal StrcsResult(Channel channel, OmpResult departures, OmpResult arrivals,
        PositionDesign? design, IReadOnlyList<Pilot> pilots) =>
        (Channel, Departures, Arrivals, Design, Pilots) = (channel, departures, arrivals, design, pilots);

    /// <summary>The rebuilt channel of (21).</summary>
    public Channel Channel { get; }

    /// <summary>Step 1.</summary>
    public OmpResult Departures { get; }

    /// <summary>Step 2.</summary>
    public OmpResult Arrivals { get; }

    /// <summary>Step 3's positions; null where the pilots were recorded beforehand.</summary>
    public PositionDesign? Design { get; }

    /// <summary>Every pilot, each once.</summary>
    public IReadOnlyList<Pilot> Pilots { get; }
}
