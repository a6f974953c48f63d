using MathNet.Numerics.LinearAlgebra;

namespace MaNotebooks.Channels;

/// <summary>
/// The far-field, narrow-band channel of Section II: h(t, r) = f(r)ᴴ Σ g(t). Phases refer to each side's origin.
/// An estimate is a channel like any other. Instances never change.
/// </summary>
public sealed class Channel : IChannel
{
    /// <summary>A channel from Lt departures, Lr arrivals and the Lr × Lt path response matrix Σ.</summary>
    public Channel(IReadOnlyList<VirtualAngle> departures, IReadOnlyList<VirtualAngle> arrivals, Matrix<Complex> prm)
    {
        RequirePaths(departures, "departures");
        RequirePaths(arrivals, "arrivals");
        if (prm.RowCount != arrivals.Count || prm.ColumnCount != departures.Count)
            throw new BadInputException($"The PRM must have a row for each of {arrivals.Count} arrivals and a column for each of {departures.Count} departures, but is {prm.RowCount} x {prm.ColumnCount}.");
        var dense = PathSet.Dense(departures, arrivals);
        Paths = dense with { Links = [.. dense.Links.Where(link => prm[link.Arrival, link.Departure] != Complex.Zero)] };
        Gains = [.. Paths.Links.Select(link => prm[link.Arrival, link.Departure])];
        Require.That(Gains.All(Complex.IsFinite), "Every entry of the PRM must be finite.");
    }

    internal Channel(PathSet paths, Complex[] gains) => (Paths, Gains) = (paths, gains);

    /// <summary>The virtual angles of departure (AoDs).</summary>
    public IReadOnlyList<VirtualAngle> Departures => Paths.Departures.AsReadOnly();

    /// <summary>The virtual angles of arrival (AoAs).</summary>
    public IReadOnlyList<VirtualAngle> Arrivals => Paths.Arrivals.AsReadOnly();

    /// <summary>A copy of Σ: one row an arrival, one column a departure.</summary>
    public Matrix<Complex> Prm
    {
        get
        {
            var prm = Matrix<Complex>.Build.Dense(Paths.Arrivals.Length, Paths.Departures.Length);
            foreach (var (link, gain) in Paths.Links.Zip(Gains))
                prm[link.Arrival, link.Departure] = gain;
            return prm;
        }
    }

    internal PathSet Paths { get; }

    internal Complex[] Gains { get; }

    /// <summary>A channel in which each ray has one departure and one arrival, so Σ is diagonal.</summary>
    public static Channel FromRays(IEnumerable<Ray> rays)
    {
        Ray[] all = [.. rays];
        var paths = PathSet.Paired(all.Select(ray => ray.Departure), all.Select(ray => ray.Arrival));
        RequirePaths(paths.Departures, "rays");
        RequirePaths(paths.Arrivals, "rays");
        Require.That(all.All(ray => Complex.IsFinite(ray.Gain)), "Every ray's gain must be finite.");
        return new Channel(paths, [.. all.Select(ray => ray.Gain)]);
    }

    /// <summary>The non-zero entries of Σ with their angles, strongest first.</summary>
    public IReadOnlyList<Ray> Rays() =>
    [
        .. Paths.Links.Zip(Gains, (link, gain) => new Ray(Paths.Departures[link.Departure], Paths.Arrivals[link.Arrival], gain))
            .Where(ray => ray.Gain != Complex.Zero).OrderByDescending(ray => ray.Gain.Magnitude),
    ];

    /// <summary>g(t), the transmit field response (2), of length Lt.</summary>
    public Vector<Complex> TransmitResponse(Position tx) => Vector<Complex>.Build.DenseOfEnumerable(Departures.Select(angle => angle.ResponseAt(tx)));

    /// <summary>f(r), the receive field response (3), of length Lr.</summary>
    public Vector<Complex> ReceiveResponse(Position rx) => Vector<Complex>.Build.DenseOfEnumerable(Arrivals.Select(angle => angle.ResponseAt(rx)));

    /// <summary>h(t, r), equation (4).</summary>
    public Complex Response(Position tx, Position rx) => Responses([new PositionPair(tx, rx)])[0];

    /// <summary>h(t, r) at many pairs, in their order.</summary>
    public Complex[] Responses(IReadOnlyList<PositionPair> pairs) => Paths.Responses(Gains, pairs);

    /// <summary>The same paths with ‖Σ‖ = 1, so that an SNR means what it does in the letter.</summary>
    public Channel Normalised()
    {
        double norm = Vector<Complex>.Build.DenseOfEnumerable(Gains.Append(0)).L2Norm();
        Require.That(norm > 0, "A channel with no power cannot be normalised.");
        return new Channel(Paths, [.. Gains.Select(gain => gain / norm)]);
    }

    /// <summary>How many departures and arrivals it has.</summary>
    public override string ToString() => $"Channel with {Departures.Count} departures and {Arrivals.Count} arrivals";

    internal static void RequirePaths(IReadOnlyList<VirtualAngle> angles, string name)
    {
        Require.Between(angles.Count, 1, Limits.ChannelPaths, $"The number of {name}");
        Require.That(angles.All(angle => double.IsFinite(angle.Theta) && double.IsFinite(angle.Phi)),
            "Every angle must be a pair of finite numbers.");
    }
}

/// <summary>One way from the transmitter to the receiver.</summary>
/// <param name="Departure">Its virtual angle of departure.</param>
/// <param name="Arrival">Its virtual angle of arrival.</param>
/// <param name="Gain">Its complex gain between the two origins.</param>
public readonly record struct Ray(VirtualAngle Departure, VirtualAngle Arrival, Complex Gain);
