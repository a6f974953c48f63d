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
    /// The waves' covariance at some pairs. A component's is its transmit side's times its receive side's, entry by
    /// entry.
    /// </summary>
    public SplitMatrix Covariance(PositionPair[] pairs)
    {
        var sum = new SplitMatrix(pairs.Length, pairs.Length);
        foreach (var (power, tx, rx) in components)
        {
            using SplitMatrix transmit =
                SideCovariance(tx, pairs, Side.Transmit), receive = SideCovariance(rx, pairs, Side.Receive);
            for (int i = 0; i < pairs.Length; i++)
            {
                for (int k = i; k < pairs.Length; k++)
                    sum[i, k] += power * transmit[i, k] * receive[i, k];
            }
        }

        return sum;
    }

    /// <summary>
    /// Each link's likeliest gain: its variance times its correlation with the weights K⁻¹ (y − paths).
    /// </summary>
    public IEnumerable<Complex> Gains(PositionPair[] pairs, Complex[] weights)
    {
        foreach (var (power, tx, rx) in components)
        {
            Phasors sent = VirtualAngle.Waves([.. tx.Select(wave => wave.Angle)]);
            Phasors received = VirtualAngle.Waves([.. rx.Select(wave => wave.Angle)]);
            using SplitMatrix correlations =
                GridCorrelator.Correlate(pairs.Length, m => weights[m], tx.Length, rx.Length,
                (target, row, m) => sent.Fill(target, row, pairs[m].Tx.X, pairs[m].Tx.Y),
                (target, row, m) => received.Fill(target, row, pairs[m].Rx.X, pairs[m].Rx.Y));
            for (int p = 0; p < tx.Length; p++)
            {
                for (int q = 0; q < rx.Length; q++)
                    yield return power * tx[p].Share * rx[q].Share * correlations[p, q];
            }
        }
    }

    private static SplitMatrix SideCovariance(
        (VirtualAngle Angle, double Share)[] waves, PositionPair[] pairs, Side side)
    {
        // A Gram matrix conjugates its first factor, so the rows hold the conjugates of the waves.
        Position[] places = [.. pairs.Select(pair => side == Side.Transmit ? pair.Tx.Negated : pair.Rx)];
        var phasors = new Phasors(places.Length, i => (places[i].X, places[i].Y));
        return NormalEquations.UpperGram(waves.Length, places.Length, (block, row, wave) =>
        {
            phasors.Fill(block, row, waves[wave].Angle.Theta, waves[wave].Angle.Phi);
            Lanes.ScaleRow(block, row, Math.Sqrt(waves[wave].Share));
        });
    }
}
