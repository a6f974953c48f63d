using MaNotebooks.Estimation.Refined;

namespace MaNotebooks.Estimation.Rivals;

/// <summary>Kriging's estimate kᵀ K⁻¹ y as plane waves, to be saved and used like any channel.</summary>
internal static class KrigedWaves
{
    private const int MostWavesWhenBothMove = 400, MostUnknowns = 4_000;

    /// <summary>The estimate for a kernel, and the noise's power over the field's.</summary>
    public static IChannel Of(Observations data, KrigingKernel kernel, double noise)
    {
        RegionPair regions = data.Spanned;
        int most = regions.Tx.IsFixed || regions.Rx.IsFixed ? Limits.ChannelPaths : MostWavesWhenBothMove;
        var sent = kernel.Waves(regions.Tx, most);
        var received = kernel.Waves(regions.Rx, most);
        var paths = PathSet.Dense(sent.Select(wave => wave.Angle), received.Select(wave => wave.Angle));
        double Variance(Link link) => sent[link.Departure].Share * received[link.Arrival].Share;

        // The same estimate has one unknown a wave, or one a pilot. The fewer are solved for.
        Require.That(Math.Min(paths.Links.Length, data.Count) <= MostUnknowns,
            Invariant($"With both antennas moving, kriging takes at most {MostUnknowns:N0} pilots, ")
            + Invariant($"but there are {data.Count:N0}. Use fewer, or the refined method."));
        if (paths.Links.Length <= data.Count)
            return Ridge.Channel(data, paths, i => noise / Variance(paths.Links[i]));

        using SplitMatrix transmit = Rows(sent, [.. data.Pairs.Select(pair => pair.Tx.Negated)]);
        using SplitMatrix receive = Rows(received, [.. data.Pairs.Select(pair => pair.Rx)]);
        Complex[] weights = Weights(data, transmit, receive, noise);

        // A wave's gain is its variance times its correlation with the weights. The rows hold one root of that
        // variance.
        using SplitMatrix weighted = new(data.Count, sent.Length), prm = new(received.Length, sent.Length);
        for (int i = 0; i < data.Count; i++)
        {
            for (int p = 0; p < sent.Length; p++)
                weighted[i, p] = weights[i] * transmit[p, i];
        }

        Products.Multiply(receive, weighted, prm);
        Complex Gain(Link link) => Math.Sqrt(Variance(link)) * prm[link.Arrival, link.Departure];
        return data.Restore(paths, [.. paths.Links.Select(Gain)]);
    }

    // One row a wave: its conjugate at each pilot, times the root of its share.
    private static SplitMatrix Rows((VirtualAngle Angle, double Share)[] waves, Position[] places)
    {
        var phasors = new Phasors(places.Length, i => (places[i].X, places[i].Y));
        var rows = new SplitMatrix(waves.Length, places.Length);
        foreach (var (row, (angle, share)) in waves.Index())
        {
            phasors.Fill(rows, row, angle.Theta, angle.Phi);
            Lanes.ScaleRow(rows, row, Math.Sqrt(share));
        }

        return rows;
    }

    // K⁻¹ y. K is made from the waves themselves, because large weights would magnify any gap between the two.
    private static Complex[] Weights(Observations data, SplitMatrix transmit, SplitMatrix receive, double noise)
    {
        using SplitMatrix covariance = new(data.Count, data.Count), ofReceiver = new(data.Count, data.Count);
        Products.AddUpperGram(transmit, transmit.Rows, covariance);
        Products.AddUpperGram(receive, receive.Rows, ofReceiver);
        for (int i = 0; i < data.Count; i++)
        {
            for (int k = i; k < data.Count; k++)
                covariance[i, k] *= ofReceiver[i, k];
            covariance[i, i] += noise;
        }

        Hermitian.Eliminate(covariance, data.Count);
        return Triangular.Solve(covariance, [.. data.Pilots.Select(pilot => pilot.Value)]);
    }
}
