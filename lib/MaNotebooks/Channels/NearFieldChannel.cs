namespace MaNotebooks.Channels;

/// <summary>A channel in which some paths have a range. Unlike a plane wave's, their shape depends on the origin, so it is kept.</summary>
/// <param name="Paths">The paths' ends and links.</param>
/// <param name="Gains">Each link's gain at the origin.</param>
/// <param name="Origin">Where angles, ranges and phases are measured from.</param>
internal sealed record NearFieldChannel(PathSet Paths, Complex[] Gains, PositionPair Origin) : IChannel
{
    public Complex[] Responses(IReadOnlyList<PositionPair> pairs) => Paths.Responses(Gains, [.. pairs.Select(pair => pair.RelativeTo(Origin))]);

    public override string ToString() => $"Channel with {Paths.Departures.Length} departures and {Paths.Arrivals.Length} arrivals, some from near by";
}
