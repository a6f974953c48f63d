using System.Diagnostics.CodeAnalysis;

namespace MaNotebooks.Sounding;

/// <summary>Answers with a known channel plus white Gaussian noise, as in equation (1).</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "A Channel fits its own overload best, so no call is ambiguous.")]
public sealed class SimulatedSounder : ISounder
{
    private readonly IChannel channel;
    private readonly SeededRandom noise;
    private readonly double noiseAmplitude;

    /// <summary>A sounder for one channel.</summary>
    /// <param name="channel">The truth, which estimators never see.</param>
    /// <param name="snrDb">P / σ² in decibels; infinity for no noise.</param>
    /// <param name="seed">The same seed gives the same noise.</param>
    /// <param name="regions">Where the antennas may go; the letter's regions if left out.</param>
    public SimulatedSounder(Channel channel, double snrDb, int seed = 0, RegionPair? regions = null)
        : this((IChannel)channel, snrDb, seed, regions)
    {
    }

    /// <inheritdoc cref="SimulatedSounder(Channel, double, int, RegionPair?)"/>
    public SimulatedSounder(IChannel channel, double snrDb, int seed = 0, RegionPair? regions = null)
    {
        noiseAmplitude = Math.Sqrt(NoiseVariance(snrDb));
        (this.channel, noise, Regions) = (channel, new SeededRandom(seed, Purpose.Noise), regions ?? RegionPair.Letter);
    }

    /// <inheritdoc/>
    public RegionPair Regions { get; }

    /// <inheritdoc/>
    public IReadOnlyList<Pilot> Measure(IReadOnlyList<PositionPair> pairs)
    {
        Complex[] responses = CheckedResponses.Of(channel, pairs);
        var pilots = new Pilot[responses.Length];
        ReadOnlySpan<PositionPair> places = pairs.AsSpan();
        for (int i = 0; i < pilots.Length; i++)
        {
            var (tx, rx) = places[i];
            Regions.Tx.RequireInside(tx, "transmit");
            Regions.Rx.RequireInside(rx, "receive");
            pilots[i] = new Pilot(tx, rx, responses[i] + noiseAmplitude * noise.NextComplexGaussian());
        }

        return pilots;
    }

    internal static double NoiseVariance(double snrDb)
    {
        Require.That(snrDb >= -300, "The SNR must be a number of decibels, -300 or more.");
        return Math.Pow(10, -snrDb / 10);
    }
}
