namespace MaNotebooks.Experiments;

/// <summary>A kind of simulated channel on which methods are compared.</summary>
/// <param name="Name">Its name in commands and tables.</param>
/// <param name="Description">What it is, in a sentence.</param>
/// <param name="Scenario">Its regions and its draws. A comparison sets the SNR.</param>
public sealed record ChannelKind(string Name, string Description, Scenario Scenario)
{
    private static readonly Scenario ReceiverMoves = new() { Regions = RegionPair.Letter with { Tx = Region.Fixed() } };

    /// <summary>The usual kinds. Each has a mean power of about one, in squares four wavelengths wide.</summary>
    public static IReadOnlyList<ChannelKind> All { get; } =
    [
        new("letter", "The letter's three departures and three arrivals. Both antennas move.", new()) { HasBound = true },
        new("room", "The 25 rays of a box room, between two random places. Both antennas move.",
            new() { DrawChannel = ChannelDraws.Room }) { HasBound = true },
        new("clusters", "Three narrow clusters of 40 paths each. The receiver moves.",
            ReceiverMoves with { DrawChannel = ChannelDraws.Clusters }),
        new("rich", "200 paths from all directions. The receiver moves.",
            ReceiverMoves with { DrawChannel = ChannelDraws.Rich }),
        new("mixed", "Three equal paths, and a tenth of the power from all directions. The receiver moves.",
            ReceiverMoves with { DrawChannel = ChannelDraws.Mixed }),
        new("near", "Three point sources, 3 to 10 wavelengths away. The receiver moves.",
            ReceiverMoves with { DrawTruth = ChannelDraws.Near }) { HasBound = true },
    ];

    /// <summary>Whether it has few enough paths for the Cramér-Rao bound to mean something.</summary>
    public bool HasBound { get; init; }

    /// <summary>The usual kind of that name, in any case.</summary>
    public static ChannelKind Named(string name)
    {
        ChannelKind? found = All.FirstOrDefault(kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        string names = string.Join(", ", All.Select(kind => kind.Name));
        return found ?? throw new BadInputException($"There is no kind of channel '{name}'. The kinds are {names}.");
    }
}
