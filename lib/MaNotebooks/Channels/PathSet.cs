namespace MaNotebooks.Channels;

/// <summary>One entry of the PRM: the departure and the arrival that it joins.</summary>
internal readonly record struct Link(int Departure, int Arrival);

/// <summary>The geometry of a channel without its gains: the angles, and which PRM entries may be non-zero.</summary>
internal sealed record PathSet(VirtualAngle[] Departures, VirtualAngle[] Arrivals, Link[] Links)
{
    /// <summary>Every departure joined to every arrival, in the order of γ = vec(Σ).</summary>
    public static PathSet Dense(IEnumerable<VirtualAngle> departures, IEnumerable<VirtualAngle> arrivals)
    {
        VirtualAngle[] tx = [.. departures], rx = [.. arrivals];
        var links = new Link[tx.Length * rx.Length];
        for (int i = 0; i < links.Length; i++)
            links[i] = new Link(i / rx.Length, i % rx.Length);
        return new(tx, rx, links);
    }

    /// <summary>Each departure joined to its own arrival: a diagonal PRM.</summary>
    public static PathSet Paired(IEnumerable<VirtualAngle> departures, IEnumerable<VirtualAngle> arrivals)
    {
        VirtualAngle[] tx = [.. departures];
        return new(tx, [.. arrivals], [.. tx.Select((_, i) => new Link(i, i))]);
    }

    public VirtualAngle[] On(Side side) => side == Side.Transmit ? Departures : Arrivals;

    /// <summary>A link's response at a pair, for unit gain.</summary>
    public Complex WaveAt(Link link, PositionPair pair) =>
        Departures[link.Departure].ResponseAt(pair.Tx) * Complex.Conjugate(Arrivals[link.Arrival].ResponseAt(pair.Rx));

    /// <summary>The rate at which a link's phase turns as one coordinate (tx x, tx y, rx x, rx y) grows, in radians per wavelength.</summary>
    public double PhaseRate(Link link, int axis) => Math.Tau * axis switch
    {
        0 => Departures[link.Departure].Theta,
        1 => Departures[link.Departure].Phi,
        2 => -Arrivals[link.Arrival].Theta,
        _ => -Arrivals[link.Arrival].Phi,
    };
}
