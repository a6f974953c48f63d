using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Experiments;

/// <summary>One draw of a scenario. Every scheme meets the same trials.</summary>
public sealed class Trial
{
    internal Trial(Scenario scenario, int seed) =>
        (Scenario, Seed, Truth) = (scenario, seed, (scenario.DrawTruth ?? scenario.DrawChannel)(seed));

    /// <summary>The scenario drawn from.</summary>
    public Scenario Scenario { get; }

    /// <summary>
    /// This trial's own seed. The next trial's is one more, so do not add to it: use <see cref="SeedFor(int)"/>.
    /// </summary>
    public int Seed { get; }

    /// <summary>The true channel, as it is at the first pilot.</summary>
    public IChannel Truth { get; }

    /// <summary>The true channel as plane waves.</summary>
    /// <exception cref="InvalidOperationException">The scenario draws another kind of channel.</exception>
    public Channel Channel => Truth as Channel ?? throw new InvalidOperationException(
        "This trial's channel is not plane waves, so it has no paths and no bound. Use Truth.");

    /// <summary>The same as <see cref="SeedFor(int)"/>, in a function that is given only a trial's seed.</summary>
    public static int SeedFor(int seed, int stream) => SeededRandom.ForStream(seed, stream);

    /// <summary>
    /// The seed of one of several independent draws in this trial, such as each user's channel. It is unrelated to
    /// those of other streams and other trials.
    /// </summary>
    public int SeedFor(int stream) => SeedFor(Seed, stream);

    /// <summary>A new sounder of the true channel, which always starts with the same noise and impairments.</summary>
    public ISounder NewSounder()
    {
        var (impairments, regions) = (Scenario.Impairments, Scenario.Regions);
        IChannel met = impairments.AreAbsent ? Truth : new ImpairedLink(Truth, impairments, regions, Seed);
        var sounder = new SimulatedSounder(met, Scenario.SnrDb, Seed, regions);
        return Scenario.Ports is { } ports ? new PortSounder(sounder, ports) : sounder;
    }

    /// <summary>An estimate's NMSE over the regions, scored as the scenario's impairments say.</summary>
    /// <param name="estimate">The estimate.</param>
    /// <param name="pilots">How many pilots it took, which is how long the paths had to turn.</param>
    public double NmseOf(IChannel estimate, int pilots)
    {
        if (Scenario.Ports is { } ports)
            return NmseAt(PortSounder.Ports(Scenario.Regions, ports), estimate, pilots);
        return Scenario.Impairments.TurnThePhase
            ? Nmse.UpToPhase(TruthAfter(pilots), estimate, Scenario.Regions)
            : Nmse.Between(Truth, estimate, Scenario.Regions);
    }

    /// <summary>The same, at some pairs only.</summary>
    internal double NmseAt(PositionPair[] pairs, IChannel estimate, int pilots) => CellError.Nmse(
        CheckedResponses.Of(TruthAfter(pilots), pairs), CheckedResponses.Of(estimate, pairs),
        upToPhase: Scenario.Impairments.TurnThePhase);

    /// <summary>The Cramér-Rao bound on the NMSE, for pilots at these pairs.</summary>
    internal double NmseBound(PositionPair[] plan)
    {
        var (regions, snrDb) = (Scenario.Regions, Scenario.SnrDb);
        if (plan.Length == 0)
            return double.PositiveInfinity;
        if (Truth is not NearFieldChannel near)
            return CramerRao.NmseBound(Channel, plan, snrDb, regions);

        // The same bound, with the ranges among the unknowns.
        Require.That(near.Origin == regions.Centre, "A bound needs ranges that are taken from the regions' centres.");
        var fromCentre = plan.Select(pair => pair.RelativeTo(near.Origin));
        Pilot[] centred = [.. fromCentre.Select(pair => new Pilot(pair.Tx, pair.Rx, 0))];
        double error = ErrorPropagation.PerUnitNoise(near.Paths, near.Gains, centred, regions);
        return SimulatedSounder.NoiseVariance(snrDb) * error / CellError.MeanPower(near, regions);
    }

    /// <summary>The true channel at the last of so many pilots.</summary>
    internal IChannel TruthAfter(int pilots) =>
        Scenario.Doppler == 0 ? Truth : new TurningPaths(Truth, Scenario.Doppler, Seed).At(Math.Max(0, pilots - 1));

    /// <summary>Where the antennas come to rest when they are sent to their positions for the data.</summary>
    internal AntennaPositions Landed(AntennaPositions wanted)
    {
        var random = new SeededRandom(Seed, Purpose.LastMove);
        Position[] On(Side side) =>
            [.. wanted.On(side).Select(at => Scenario.Impairments.Landing(at, Scenario.Regions.On(side), random))];
        return new AntennaPositions(On(Side.Transmit), On(Side.Receive));
    }
}
