namespace MaNotebooks.Data;

/// <summary>A channel with what is needed to use it later: the contents of channel.json.</summary>
/// <param name="Channel">The channel, in wavelengths.</param>
/// <param name="Regions">Where it was measured.</param>
public sealed record SavedChannel(Channel Channel, RegionPair Regions)
{
    // Only for an estimate that is not plane waves itself.
    private readonly Lazy<Channel>? planeWaves;

    private SavedChannel(IChannel estimate, Lazy<Channel> planeWaves, RegionPair regions)
        : this(Channel: null!, regions) => (Estimate, this.planeWaves) = (estimate, planeWaves);

    /// <summary>The channel, in wavelengths, of whatever kind it is. Predict and place with this.</summary>
    public IChannel Estimate { get; private init; } = Channel;

    /// <summary>
    /// The channel as plane waves. It is <see cref="Estimate"/> itself unless a path has a range, when it is a fit
    /// over the regions, made at first use, and less exact.
    /// </summary>
    public Channel Channel
    {
        get => Estimate as Channel ?? planeWaves!.Value;
        init => (Estimate, planeWaves) = (value, null);
    }

    /// <summary>False if the pilots showed nothing but noise. The channel then says nothing about where to stand.</summary>
    public bool LearnedAnything { get; init; } = true;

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

    /// <summary>Any channel, with where it was measured.</summary>
    internal static SavedChannel Of(IChannel estimate, RegionPair regions) => estimate is Channel channel
        ? new(channel, regions)
        : new(estimate, new Lazy<Channel>(() => PlaneWaveFit.Of(estimate, regions)), regions);

    /// <summary>An estimate, with the carrier and unit of the measurements that it came from.</summary>
    public static SavedChannel From(Assessment assessment, Measurements source) => new(assessment.Channel, assessment.Regions)
    {
        CarrierHz = source.CarrierHz,
        Unit = source.Unit,
        Method = assessment.Method,
        Warnings = assessment.Warnings,
        ExpectedNmse = assessment.Refined?.ExpectedNmse,
        LearnedAnything = assessment.Refined?.FoundPaths ?? true,
    };

    /// <summary>The same rows with the channel's values. A side that has no columns stays where it was fixed, or at its origin.</summary>
    public Measurements Predict(Measurements positions)
    {
        Position On(Side side, Pilot pilot) => !positions.Sides.Contains(side) && Regions.On(side).IsFixed
            ? Regions.On(side).Min : pilot.Pair.On(side);
        PositionPair[] pairs = [.. positions.Pilots.Select(pilot => new PositionPair(On(Side.Transmit, pilot), On(Side.Receive, pilot)))];
        return positions with { Pilots = [.. pairs.Zip(Estimate.Responses(pairs), (pair, value) => new Pilot(pair.Tx, pair.Rx, value))] };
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
