namespace MaNotebooks.Channels;

/// <summary>One entry of the PRM: the departure and the arrival that it joins.</summary>
internal readonly record struct Link(int Departure, int Arrival)
{
    public int On(Side side) => side == Side.Transmit ? Departure : Arrival;
}

/// <summary>
/// The geometry of a channel without its gains: the angles and ranges, and which PRM entries may be non-zero.
/// </summary>
internal sealed record PathSet(VirtualAngle[] Departures, VirtualAngle[] Arrivals, Link[] Links)
{
    // Each side's inverse ranges; null where all the paths are plane waves.
    private double?[][]? InverseRanges { get; init; }

    /// <summary>Over a band, where the paths are rays, each one's delay in seconds. Null at one tone.</summary>
    public double[]? Delays { get; init; }

    public bool IsPlane => InverseRanges is null;

    public static PathSet Of(IReadOnlyList<PathEnd> departures, IReadOnlyList<PathEnd> arrivals, Link[] links) =>
        new([.. departures.Select(end => end.Angle)], [.. arrivals.Select(end => end.Angle)], links)
        {
            InverseRanges = departures.Concat(arrivals).All(end => end.InverseRange is null) ? null
                : [[.. departures.Select(end => end.InverseRange)], [.. arrivals.Select(end => end.InverseRange)]],
        };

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

    /// <summary>Rays whose ends may be curved.</summary>
    public static PathSet OfRays(IReadOnlyList<(PathEnd Departure, PathEnd Arrival)> rays) =>
        Of([.. rays.Select(ray => ray.Departure)], [.. rays.Select(ray => ray.Arrival)],
            [.. rays.Select((_, i) => new Link(i, i))]);

    /// <summary>Rays over a band.</summary>
    public static PathSet OfRays(IReadOnlyList<DelayedPath> rays) =>
        OfRays([.. rays.Select(ray => (ray.Departure, ray.Arrival))])
            with
        { Delays = [.. rays.Select(ray => ray.Delay)] };

    public VirtualAngle[] On(Side side) => side == Side.Transmit ? Departures : Arrivals;

    public PathEnd End(Side side, int path) => new(On(side)[path], InverseRanges?[(int)side][path]);

    public PathEnd[] Ends(Side side) => [.. On(side).Select((_, path) => End(side, path))];

    /// <summary>Both ends of each link.</summary>
    public IEnumerable<(PathEnd Departure, PathEnd Arrival)> Rays() =>
        Links.Select(link => (End(Side.Transmit, link.Departure), End(Side.Receive, link.Arrival)));

    /// <summary>Over a band, both ends of each ray and its delay.</summary>
    public DelayedPath[] DelayedRays() =>
        [.. Rays().Select((ray, i) => new DelayedPath(ray.Departure, ray.Arrival, Delays![i]))];

    /// <summary>Some of the links, by their indices, as rays.</summary>
    public PathSet OnlyRays(int[] links)
    {
        (PathEnd, PathEnd)[] all = [.. Rays()];
        double[]? delays = Delays is null ? null : [.. links.Select(link => Delays[link])];
        return OfRays([.. links.Select(link => all[link])]) with { Delays = delays };
    }

    public bool IsCurved(Side side, int path) => InverseRanges?[(int)side][path] is not null;

    public IEnumerable<(Side Side, int Path)> CurvedEnds() => IsPlane ? []
        : Enum.GetValues<Side>().SelectMany(side => On(side).Select((_, path) => (side, path)))
        .Where(end => IsCurved(end.side, end.path));

    /// <summary>With a range, as yet infinite, on the chosen plane ends.</summary>
    public PathSet Curved(Func<Side, int, bool> chosen) =>
        Changed((side, path, end) => chosen(side, path) ? end with { InverseRange = end.InverseRange ?? 0 } : end);

    public PathSet Flattened(Side flatSide, int flatPath) =>
        Changed((side, path, end) => (side, path) == (flatSide, flatPath) ? end.Angle : end);

    /// <summary>These paths and then others, with no link between the two.</summary>
    public PathSet Joined(PathSet others)
    {
        PathEnd[] Both(Side side) => [.. Ends(side), .. others.Ends(side)];
        Link Shifted(Link link) => new(Departures.Length + link.Departure, Arrivals.Length + link.Arrival);
        double[]? delays = (Delays ?? others.Delays) is null ? null : [.. Delays ?? [], .. others.Delays ?? []];
        return Of(Both(Side.Transmit), Both(Side.Receive), [.. Links, .. others.Links.Select(Shifted)])
            with
        { Delays = delays };
    }

    /// <summary>h at many pairs, for given gains.</summary>
    public Complex[] Responses(Complex[] gains, IReadOnlyList<PositionPair> pairs)
    {
        if (pairs.Count >= Simd.Line)
            return WaveRows.Responses(this, gains, pairs.AsSpan());
        using var rows = new KroneckerRows(this);
        using SplitMatrix row = new(1, gains.Length), conjugateGains = new(1, gains.Length);
        for (int i = 0; i < gains.Length; i++)
            conjugateGains[0, i] = Complex.Conjugate(gains[i]);
        var responses = new Complex[pairs.Count];
        for (int i = 0; i < responses.Length; i++)
        {
            rows.Write(row, 0, pairs[i]);
            responses[i] = Lanes.Inner(conjugateGains, 0, row, 0);
        }

        return responses;
    }

    /// <summary>A link's response at a pair, for unit gain.</summary>
    public Complex WaveAt(Link link, PositionPair pair) =>
        End(Side.Transmit, link.Departure).Response(pair.Tx)
        * End(Side.Receive, link.Arrival).Response(pair.Rx.Negated);

    /// <summary>
    /// The rate at which a link's phase turns as one coordinate (tx x, tx y, rx x, rx y) grows, in radians per
    /// wavelength.
    /// </summary>
    public double PhaseRate(Link link, int axis) => Math.Tau * axis switch
    {
        0 => Departures[link.Departure].Theta,
        1 => Departures[link.Departure].Phi,
        2 => -Arrivals[link.Arrival].Theta,
        _ => -Arrivals[link.Arrival].Phi,
    };

    private PathSet Changed(Func<Side, int, PathEnd, PathEnd> change)
    {
        PathEnd[] Along(Side side) => [.. Ends(side).Select((end, path) => change(side, path, end))];
        return Of(Along(Side.Transmit), Along(Side.Receive), Links) with { Delays = Delays };
    }
}
