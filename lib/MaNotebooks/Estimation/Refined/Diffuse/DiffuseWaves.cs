using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// A diffuse part as plane waves with independent gains, which is what lets an estimate be a channel like any other.
/// Each component joins all of its own departures to all of its own arrivals.
/// </summary>
internal sealed class DiffuseWaves
{
    private readonly (double Power, (VirtualAngle Angle, double Share)[] Tx,
        (VirtualAngle Angle, double Share)[] Rx)[] components;

    public DiffuseWaves(DiffusePart diffuse, RegionPair regions)
    {
        (VirtualAngle, double)[] On(Scattering component, Side side) =>
            regions.On(side).IsFixed
                ? [(default, 1)]
                : component.Waves(side, Math.Max(regions.On(side).Width, regions.On(side).Height));
        components = [.. diffuse.Components.Select(component =>
            (component.Power, On(component, Side.Transmit), On(component, Side.Receive)))];
    }

    /// <summary>One component of unit power, from each side's waves.</summary>
    public DiffuseWaves((VirtualAngle Angle, double Share)[] tx, (VirtualAngle Angle, double Share)[] rx) =>
        components = [(1, tx, rx)];

    public long Links => components.Sum(component => (long)component.Tx.Length * component.Rx.Length);

    /// <summary>Each link's prior variance, in the order of <see cref="After"/>.</summary>
    public IEnumerable<double> Variances =>
        from component in components
        from departure in component.Tx
        from arrival in component.Rx
        select component.Power * departure.Share * arrival.Share;

    /// <summary>Whether a channel can hold these waves beside some paths.</summary>
    public bool FitBeside(PathSet paths)
    {
        const int MostLinks = 300_000;
        int departures = paths.Departures.Length + components.Sum(component => component.Tx.Length);
        int arrivals = paths.Arrivals.Length + components.Sum(component => component.Rx.Length);
        return Math.Max(departures, arrivals) <= Limits.ChannelPaths && Links <= MostLinks;
    }

    /// <summary>The separate paths, and then these waves.</summary>
    public PathSet After(PathSet paths) => components.Aggregate(paths, (all, component) =>
        all.Joined(PathSet.Dense(component.Tx.Select(wave => wave.Angle), component.Rx.Select(wave => wave.Angle))));

    /// <summary>
    /// The waves' covariance between two lists of pairs, or the upper triangle of one list's. A component's is its
    /// transmit side's times its receive side's, entry by entry.
    /// </summary>
    public SplitMatrix Covariance(PositionPair[] pairs, PositionPair[]? others = null)
    {
        var sum = new SplitMatrix(pairs.Length, (others ?? pairs).Length);
        foreach (var (power, tx, rx) in components)
        {
            using SplitMatrix transmit = SideCovariance(tx, Side.Transmit, pairs, others),
                receive = SideCovariance(rx, Side.Receive, pairs, others);
            for (int i = 0; i < sum.Rows; i++)
            {
                for (int k = others is null ? i : 0; k < sum.Columns; k++)
                    sum[i, k] += power * transmit[i, k] * receive[i, k];
            }
        }

        return sum;
    }

    /// <summary>
    /// Each link's likeliest gain: its variance times its correlation with the weights K⁻¹ (y − paths).
    /// </summary>
    public IEnumerable<Complex> Gains(PositionPair[] pairs, Complex[] weights) =>
        Variances.Zip(Correlations(pairs, weights), (variance, correlation) => variance * correlation);

    /// <summary>Aᴴ v: each link's correlation with some values.</summary>
    public IEnumerable<Complex> Correlations(PositionPair[] pairs, Complex[] values)
    {
        foreach (var (_, tx, rx) in components)
        {
            Phasors sent = VirtualAngle.Waves([.. tx.Select(wave => wave.Angle)]);
            Phasors received = VirtualAngle.Waves([.. rx.Select(wave => wave.Angle)]);
            using SplitMatrix correlations = GridCorrelator.Correlate(pairs.Length, m => values[m], tx.Length,
                rx.Length,
                (target, row, m) => sent.Fill(target, row, pairs[m].Tx.X, pairs[m].Tx.Y),
                (target, row, m) => received.Fill(target, row, pairs[m].Rx.X, pairs[m].Rx.Y));
            for (int p = 0; p < tx.Length; p++)
            {
                for (int q = 0; q < rx.Length; q++)
                    yield return correlations[p, q];
            }
        }
    }

    private static SplitMatrix SideCovariance(
        (VirtualAngle Angle, double Share)[] waves, Side side, PositionPair[] pairs, PositionPair[]? others)
    {
        using SplitMatrix rows = Rows(waves, side, pairs);
        using SplitMatrix? otherRows = others is null ? null : Rows(waves, side, others);
        var covariance = new SplitMatrix(pairs.Length, (others ?? pairs).Length);
        if (otherRows is null)
            Products.AddUpperGram(rows, waves.Length, covariance);
        else
            Products.AddAdjointProduct(rows, otherRows, waves.Length, covariance);
        return covariance;
    }

    // One row a wave, times the root of its share. A product conjugates its first factor, so these are conjugates.
    private static SplitMatrix Rows((VirtualAngle Angle, double Share)[] waves, Side side, PositionPair[] pairs)
    {
        Position[] places = [.. pairs.Select(pair => side == Side.Transmit ? pair.Tx.Negated : pair.Rx)];
        var phasors = new Phasors(places.Length, i => (places[i].X, places[i].Y));
        var rows = new SplitMatrix(waves.Length, places.Length);
        foreach (var (row, (angle, share)) in waves.Index())
        {
            phasors.Fill(rows, row, angle.Theta, angle.Phi);
            Lanes.ScaleRow(rows, row, Math.Sqrt(share));
        }

        return rows;
    }
}
