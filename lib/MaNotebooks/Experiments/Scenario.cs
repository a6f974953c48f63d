namespace MaNotebooks.Experiments;

/// <summary>The world that a scheme is tried in. The defaults are those of Section IV, at 20 dB.</summary>
public sealed record Scenario
{
    /// <summary>Where the antennas may go, and where the error is averaged.</summary>
    public RegionPair Regions { get; init; } = RegionPair.Letter;

    /// <summary>P / σ² in decibels.</summary>
    public double SnrDb { get; init; } = 20;

    /// <summary>The channel model: a channel for each trial's seed. It is called from several threads.</summary>
    public Func<int, Channel> DrawChannel { get; init; } = seed => RandomChannel.Draw(seed: seed);

    /// <summary>A model that is not plane waves, such as near sources. If given, it takes the place of <see cref="DrawChannel"/>.</summary>
    public Func<int, IChannel>? DrawTruth { get; init; }
}

/// <summary>One draw of a scenario. Every scheme meets the same trials.</summary>
public sealed class Trial
{
    internal Trial(Scenario scenario, int seed) =>
        (Scenario, Seed, Truth) = (scenario, seed, (scenario.DrawTruth ?? scenario.DrawChannel)(seed));

    /// <summary>The scenario drawn from.</summary>
    public Scenario Scenario { get; }

    /// <summary>This trial's own seed, for anything else that is random in it.</summary>
    public int Seed { get; }

    /// <summary>The true channel, for scoring.</summary>
    public IChannel Truth { get; }

    /// <summary>The true channel as plane waves.</summary>
    /// <exception cref="InvalidOperationException">The scenario draws another kind of channel.</exception>
    public Channel Channel => Truth as Channel
        ?? throw new InvalidOperationException("This trial's channel is not plane waves, so it has no paths and no bound. Use Truth.");

    /// <summary>A new sounder of the true channel, which always starts with the same noise.</summary>
    public ISounder NewSounder() => new SimulatedSounder(Truth, Scenario.SnrDb, Seed, Scenario.Regions);
}
