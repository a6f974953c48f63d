namespace MaNotebooks.Evaluation;

/// <summary>What an estimate is for: where to put the antennas.</summary>
public static class Placement
{
    private const double ScanStepWavelengths = 1.0 / 6;
    private const int Starts = 96, ClimbEvaluations = 80, MostScanPoints = 16_000, MostScanPointsAlone = 400_000;

    /// <summary>
    /// The pair with the highest gain |h|², inside the regions (the letter's if left out). It scans both regions every λ/6
    /// and climbs from the best peaks. Regions too large to scan that finely are scanned more coarsely, and may hide a better peak.
    /// </summary>
    public static PositionPair Best(Channel channel, RegionPair? regions = null)
    {
        regions ??= RegionPair.Letter;
        if (channel.Gains.All(gain => gain == Complex.Zero))
            return regions.Centre;
        Channel unit = channel.Normalised();
        using var rows = new KroneckerRows(unit.Paths);
        using var row = new SplitMatrix(1, unit.Gains.Length);
        double NegativeGain(double[] coordinates, double[] gradient)
        {
            rows.Write(row, 0, PositionPair.At(coordinates, 0));
            Complex response = 0;
            Span<Complex> turning = stackalloc Complex[4];
            for (int i = 0; i < unit.Gains.Length; i++)
            {
                Complex term = unit.Gains[i] * row[0, i];
                response += term;
                for (int axis = 0; axis < 4; axis++)
                    turning[axis] += term * unit.Paths.PhaseRate(unit.Paths.Links[i], axis);
            }

            for (int axis = 0; axis < 4; axis++)
                gradient[axis] = 2 * (Complex.Conjugate(response) * turning[axis]).Imaginary;
            return -response.Power();
        }

        BoxMinimiser minimiser = regions.Minimiser(1);
        var (best, lowest) = (regions.Centre, double.PositiveInfinity);
        foreach (PositionPair start in Peaks(unit, regions).Prepend(regions.Centre))
        {
            double[] coordinates = PositionPair.Flatten([start]);
            double value = minimiser.Minimise(NegativeGain, coordinates, ClimbEvaluations, ScanStepWavelengths / 4, 1e-13);
            if (value < lowest - 1e-12)
                (best, lowest) = (PositionPair.At(coordinates, 0), value);
        }

        return best;
    }

    /// <summary>|h|² at a pair.</summary>
    public static double Gain(Channel channel, PositionPair pair) => channel.Response(pair.Tx, pair.Rx).Power();

    /// <summary>log₂(1 + SNR |h|²) at a pair, in bit/s/Hz.</summary>
    public static double Rate(Channel channel, PositionPair pair, double snrDb) => Math.Log2(1 + Decibels.ToPower(snrDb) * Gain(channel, pair));

    // The highest scanned pairs, at most one from each neighbourhood.
    private static List<PositionPair> Peaks(Channel channel, RegionPair regions)
    {
        int most = regions.Tx.IsFixed || regions.Rx.IsFixed ? MostScanPointsAlone : MostScanPoints;
        Position[] transmit = Scan(regions.Tx, most), receive = Scan(regions.Rx, most);
        var highest = new HighestValues(40 * Starts);
        VirtualAngle[] departures = channel.Paths.Departures, arrivals = channel.Paths.Arrivals;
        const int Block = 512;
        using SplitMatrix wave = new(1, departures.Length), sent = new(Math.Min(Block, transmit.Length), arrivals.Length);
        using SplitMatrix received = new(arrivals.Length, Math.Min(Block, receive.Length)), map = new(sent.Rows, received.Columns);
        var departing = VirtualAngle.Waves(departures);
        for (int tx = 0; tx < transmit.Length; tx += Block)
        {
            sent.Clear();
            int txCount = Math.Min(Block, transmit.Length - tx);
            for (int i = 0; i < txCount; i++)
            {
                departing.Fill(wave, 0, transmit[tx + i].X, transmit[tx + i].Y);
                for (int k = 0; k < channel.Gains.Length; k++)
                    sent[i, channel.Paths.Links[k].Arrival] += channel.Gains[k] * wave[0, channel.Paths.Links[k].Departure];
            }

            for (int rx = 0; rx < receive.Length; rx += Block)
            {
                var places = new Phasors(Math.Min(Block, receive.Length - rx), i => (receive[rx + i].X, receive[rx + i].Y));
                for (int q = 0; q < arrivals.Length; q++)
                    places.Fill(received, q, -arrivals[q].Theta, -arrivals[q].Phi);
                Products.Multiply(sent, received, map);
                for (int i = 0; i < txCount; i++)
                {
                    for (int k = 0; k < places.Count; k++)
                        highest.Offer(map[i, k].Power(), tx + i, rx + k);
                }
            }
        }

        List<PositionPair> peaks = [];
        foreach (var (_, tx, rx) in highest.Descending().TakeWhile(_ => peaks.Count < Starts))
        {
            if (peaks.All(peak => peak.Tx.DistanceTo(transmit[tx]) + peak.Rx.DistanceTo(receive[rx]) > 3 * ScanStepWavelengths))
                peaks.Add(new PositionPair(transmit[tx], receive[rx]));
        }

        return peaks;
    }

    private static Position[] Scan(Region region, int most)
    {
        double step = Math.Max(ScanStepWavelengths, Math.Max(Math.Sqrt(region.Width * region.Height / most), (region.Width + region.Height) / most));
        int across = (int)Math.Ceiling(region.Width / step), up = (int)Math.Ceiling(region.Height / step);
        return [.. from y in Enumerable.Range(0, up + 1)
                   from x in Enumerable.Range(0, across + 1)
                   select region.At(x / Math.Max(1.0, across), y / Math.Max(1.0, up))];
    }
}
