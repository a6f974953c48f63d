namespace MaNotebooks.Estimation;

/// <summary>How departures and arrivals are joined.</summary>
public enum PathStructure
{
    /// <summary>Every departure reaches every arrival, as in the letter: a full PRM.</summary>
    Dense,

    /// <summary>Each departure has its own arrival, as in a room: a diagonal PRM.</summary>
    Rays,
}
