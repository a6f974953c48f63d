namespace MaNotebooks.Sounding;

/// <summary>Whatever moves the antennas and measures: a simulation, or your own positioner and analyser.</summary>
public interface ISounder
{
    /// <summary>Where the antennas can go.</summary>
    RegionPair Regions { get; }

    /// <summary>Sends one pilot at each pair, and returns them in the same order.</summary>
    IReadOnlyList<Pilot> Measure(IReadOnlyList<PositionPair> pairs);
}
