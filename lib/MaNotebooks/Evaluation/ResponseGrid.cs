namespace MaNotebooks.Evaluation;

/// <summary>h(t, r) for every pair of some transmit and some receive positions, a block at a time.</summary>
internal static class ResponseGrid
{
    private const int BlockSize = 512, FewLinks = 4_096;

    /// <summary>One row a transmit position and one column a receive position. The next block overwrites it.</summary>
    internal readonly record struct Block(SplitMatrix Values, int FirstTx, int Rows, int FirstRx, int Columns);

    /// <summary>The blocks of any channel. Their shapes and order depend on the positions alone.</summary>
    public static IEnumerable<Block> Blocks(IChannel channel, Position[] transmit, Position[] receive) =>
        channel is Channel planeWaves ? Factored(planeWaves, transmit, receive) : Asked(channel, transmit, receive);

    private static IEnumerable<Block> Asked(IChannel channel, Position[] transmit, Position[] receive)
    {
        using var map = new SplitMatrix(Math.Min(BlockSize, transmit.Length), Math.Min(BlockSize, receive.Length));
        foreach (var (txBlock, senders) in transmit.Chunk(BlockSize).Index())
        {
            foreach (var (rxBlock, receivers) in receive.Chunk(BlockSize).Index())
            {
                PositionPair[] pairs = [.. from tx in senders from rx in receivers select new PositionPair(tx, rx)];
                Complex[] responses = CheckedResponses.Of(channel, pairs);
                for (int i = 0; i < responses.Length; i++)
                    map[i / receivers.Length, i % receivers.Length] = responses[i];
                yield return new Block(map, txBlock * BlockSize, senders.Length, rxBlock * BlockSize, receivers.Length);
            }
        }
    }

    // h = f(r)ᴴ Σ g(t), and Σ g(t) serves every receive position.
    private static IEnumerable<Block> Factored(Channel channel, Position[] transmit, Position[] receive)
    {
        VirtualAngle[] arrivals = channel.Paths.Arrivals;
        using var sent = new SplitMatrix(Math.Min(BlockSize, transmit.Length), arrivals.Length);
        using var received = new SplitMatrix(arrivals.Length, Math.Min(BlockSize, receive.Length));
        using var map = new SplitMatrix(sent.Rows, received.Columns);
        foreach (var (txBlock, senders) in transmit.Chunk(BlockSize).Index())
        {
            Send(channel, senders, sent);
            foreach (var (rxBlock, receivers) in receive.Chunk(BlockSize).Index())
            {
                var places = new Phasors(receivers.Length, i => (receivers[i].X, receivers[i].Y));
                for (int q = 0; q < arrivals.Length; q++)
                    places.Fill(received, q, -arrivals[q].Theta, -arrivals[q].Phi);
                Products.Multiply(sent, received, map);
                yield return new Block(map, txBlock * BlockSize, senders.Length, rxBlock * BlockSize, receivers.Length);
            }
        }
    }

    // Σ g(t), one row a position: link by link for a few links, and as one matrix product for many.
    private static void Send(Channel channel, Position[] senders, SplitMatrix sent)
    {
        Link[] links = channel.Paths.Links;
        Phasors departing = VirtualAngle.Waves(channel.Paths.Departures);
        using var waves = new SplitMatrix(sent.Rows, departing.Count);
        for (int i = 0; i < senders.Length; i++)
            departing.Fill(waves, i, senders[i].X, senders[i].Y);

        if (links.Length > FewLinks)
        {
            using var gains = new SplitMatrix(departing.Count, sent.Columns);
            for (int k = 0; k < links.Length; k++)
                gains[links[k].Departure, links[k].Arrival] += channel.Gains[k];
            Products.Multiply(waves, gains, sent);
            return;
        }

        sent.Clear();
        for (int i = 0; i < senders.Length; i++)
        {
            for (int k = 0; k < links.Length; k++)
                sent[i, links[k].Arrival] += channel.Gains[k] * waves[i, links[k].Departure];
        }
    }
}
