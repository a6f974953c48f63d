namespace MaNotebooks.Channels;

/// <summary>
/// The path model over a band: two ends and a delay. A move that shortens the path turns its phase at the carrier, and
/// also makes it arrive sooner. That second effect is how each tone comes to see its own wavelength.
/// </summary>
/// <param name="Departure">Its end at the transmitter.</param>
/// <param name="Arrival">Its end at the receiver.</param>
/// <param name="Delay">Its delay between the origins, in seconds.</param>
internal readonly record struct DelayedPath(PathEnd Departure, PathEnd Arrival, double Delay)
{
    public PathEnd On(Side side) => side == Side.Transmit ? Departure : Arrival;

    /// <summary>At a pair, the tone f has the response Wave × exp(−j 2π (f − carrier) Delay).</summary>
    public (Complex Wave, double Delay) At(PositionPair pair, double carrierHz)
    {
        var sent = Departure.Change(pair.Tx);
        var received = Arrival.Change(pair.Rx.Negated);
        double shortening = sent.Shortening + received.Shortening;
        Complex wave = Complex.FromPolarCoordinates(sent.Size * received.Size, Math.Tau * shortening);
        return (wave, Delay - shortening / carrierHz);
    }

    /// <summary>Loads paths with their gains into a sum that then answers for any tone at this pair.</summary>
    public static void Load(DelayedPhasors sum, DelayedPath[] paths, Complex[] gains, PositionPair pair, double carrierHz)
    {
        for (int i = 0; i < paths.Length; i++)
        {
            var (wave, delay) = paths[i].At(pair, carrierHz);
            sum.Set(i, delay, gains[i] * wave);
        }
    }
}
