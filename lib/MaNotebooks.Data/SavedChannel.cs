namespace MaNotebooks.Data;

/// <summary>A channel with what is needed to use it later: the contents of channel.json.</summary>
/// <param name="Channel">The channel, in wavelengths.</param>
/// <param name="Regions">Where it was measured.</param>
public sealed record SavedChannel(Channel Channel, RegionPair Regions)
{
    /// <summary>The carrier, if one was given.</summary>
    public double? CarrierHz { get; init; }

    /// <summary>The unit in which to report positions.</summary>
    public LengthUnit Unit { get; init; } = LengthUnit.Wavelengths;

    /// <summary>How the channel was obtained.</summary>
    public string Method { get; init; } = "";

    /// <summary>The reasons not to trust it that were found when it was estimated.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The refined estimator's expected NMSE, if it made the channel.</summary>
    public double? ExpectedNmse { get; init; }

    /// <summary>An estimate, with the carrier and unit of the measurements that it came from.</summary>
    public static SavedChannel From(Assessment assessment, Measurements source) => new(assessment.Channel, assessment.Regions)
    {
        CarrierHz = source.CarrierHz,
        Unit = source.Unit,
        Method = assessment.Method,
        Warnings = assessment.Warnings,
        ExpectedNmse = assessment.Refined?.ExpectedNmse,
    };

    /// <summary>The same rows with the channel's values. A side that has no columns stays where it was fixed, or at its origin.</summary>
    public Measurements Predict(Measurements positions)
    {
        Position On(Side side, Pilot pilot) => !positions.Sides.Contains(side) && Regions.On(side).IsFixed
            ? Regions.On(side).Min : pilot.Pair.On(side);
        PositionPair[] pairs = [.. positions.Pilots.Select(pilot => new PositionPair(On(Side.Transmit, pilot), On(Side.Receive, pilot)))];
        return positions with { Pilots = [.. pairs.Zip(Channel.Responses(pairs), (pair, value) => new Pilot(pair.Tx, pair.Rx, value))] };
    }

    /// <summary>A position in this channel's unit, as people read it.</summary>
    public string Describe(Position position)
    {
        double scale = Unit.PerWavelength(CarrierHz);
        int decimals = Math.Clamp(3 - (int)Math.Floor(Math.Log10(scale)), 0, 12);
        string Number(double wavelengths) =>
            (Math.Round(wavelengths * scale, decimals) + 0).ToString($"F{decimals}", System.Globalization.CultureInfo.InvariantCulture);
        return $"x = {Number(position.X)}, y = {Number(position.Y)} {Unit}";
    }
}
