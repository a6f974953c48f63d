using System.Globalization;
using MaNotebooks.Estimation.Refined;

namespace MaNotebooks.Data;

/// <summary>A channel with what is needed to use it later: the contents of channel.json.</summary>
/// <param name="Channel">The channel, in wavelengths.</param>
/// <param name="Regions">Where it was measured.</param>
public sealed record SavedChannel(Channel Channel, RegionPair Regions)
{
    // Only for an estimate that is not plane waves itself.
    private readonly Lazy<Channel>? planeWaves;

    /// <summary>Any estimate, such as one with ranges, and where it was measured.</summary>
    public SavedChannel(IChannel Estimate, RegionPair Regions)
        : this(Channel: null!, Regions)
    {
        this.Estimate = Estimate;
        planeWaves = Estimate is Channel ? null : new(() => PlaneWaveFit.Of(Estimate, Regions));
    }

    /// <summary>The channel, in wavelengths, of whatever kind it is. Predict and place with this.</summary>
    public IChannel Estimate { get; private init; } = Channel;

    /// <summary>
    /// The channel as plane waves. It is <see cref="Estimate"/> itself unless a path has a range, when it is a fit
    /// over the regions, made at first use, and less exact.
    /// </summary>
    public Channel Channel
    {
        get => Estimate as Channel ?? planeWaves!.Value;
        init => (Estimate, planeWaves, Wideband, Band) = (value, null, null, null);
    }

    /// <summary>The channel over a band, if one was measured. <see cref="Estimate"/> is then its value at the band's centre.</summary>
    public WidebandChannel? Wideband { get; private init; }

    /// <summary>The band that was measured, if any.</summary>
    public Band? Band { get; private init; }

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

    /// <summary>The separate paths, without the diffuse part, if the refined estimator made the channel.</summary>
    public IReadOnlyList<FoundPath>? Paths { get; init; }

    /// <summary>The separate paths' share of the pilots' power, if the refined estimator made the channel.</summary>
    public double? PathShare { get; init; }

    /// <summary>The diffuse part's share of the pilots' power, if the refined estimator made the channel.</summary>
    public double? DiffuseShare { get; init; }

    /// <summary>The noise's share of the pilots' power, if the refined estimator made the channel.</summary>
    public double? NoiseShare { get; init; }

    /// <summary>The axes of the measurements that the channel's x and y stand for.</summary>
    internal PlanePair Planes { get; init; } = PlanePair.Plain;

    /// <summary>The parts of the regions where nothing was measured.</summary>
    internal Blanks Blanks { get; init; } = Blanks.None;

    /// <summary>An estimate, with the carrier and unit of the measurements that it came from.</summary>
    public static SavedChannel From(Assessment assessment, Measurements source) => new(assessment.Estimate, assessment.Regions)
    {
        CarrierHz = source.CarrierHz,
        Unit = source.Unit,
        Planes = source.Planes,
        Blanks = assessment.Blanks,
        Method = assessment.Method,
        Warnings = assessment.Warnings,
        ExpectedNmse = assessment.Refined?.ExpectedNmse,
        LearnedAnything = assessment.Refined?.LearnedAnything ?? true,
        Paths = assessment.Refined?.Paths,
        PathShare = assessment.Refined?.PathShare,
        DiffuseShare = assessment.Refined?.DiffuseShare,
        NoiseShare = assessment.Refined?.NoiseShare,
    };

    /// <summary>A channel over a band, and where it holds.</summary>
    public static SavedChannel OverBand(WidebandChannel channel, Band band, RegionPair regions) =>
        new(channel.At(band.CentreHz), regions) { Wideband = channel, Band = band, CarrierHz = channel.CarrierHz };

    /// <summary>A wideband estimate, with the unit of the measurements that it came from.</summary>
    public static SavedChannel From(BandAssessment assessment, Measurements source) =>
        OverBand(assessment.Result.Estimate, assessment.Result.Band, assessment.Regions) with
        {
            Unit = source.Unit,
            Planes = source.Planes,
            Blanks = assessment.Blanks,
            Method = "wideband",
            Warnings = assessment.Warnings,
            ExpectedNmse = assessment.Result.ExpectedNmse,
            LearnedAnything = assessment.Result.LearnedAnything,
        };

    /// <summary>
    /// The same rows with the channel's values. A side that has no columns stays where it was fixed, or at its origin.
    /// A wideband channel answers at each row's frequency, or else at the centre of its band.
    /// Positions that were read with a z are put into the plane that was measured, and one that is off it is refused.
    /// </summary>
    public Measurements Predict(Measurements positions)
    {
        positions = PlaneChange.Into(this, positions);
        Position On(Side side, Pilot pilot) => !positions.Sides.Contains(side) && Regions.On(side).IsFixed
            ? Regions.On(side).Min : pilot.Pair.On(side);
        PositionPair Placed(Pilot pilot) => new(On(Side.Transmit, pilot), On(Side.Receive, pilot));
        PositionPair[] pairs = [.. positions.Pilots.Select(Placed)];
        if (Wideband is null || positions.Tones.Count == 0)
            return positions with { Pilots = Filled(pairs, Estimate.Responses(pairs)), Tones = [] };

        PositionPair[] ofTones = [.. positions.Tones.Select(tone => Placed(new(tone.Tx, tone.Rx, 0)))];
        Pilot[] rows = Filled(ofTones, Wideband.Responses(ofTones, [.. positions.Tones.Select(tone => tone.FrequencyHz)]));
        return positions with
        {
            Pilots = rows.Length == pairs.Length ? rows : Filled(pairs, Wideband.At(Wideband.CarrierHz).Responses(pairs)),
            Tones = [.. rows.Zip(positions.Tones, (row, tone) => new TonePilot(row.Tx, row.Rx, tone.FrequencyHz, row.Value))],
        };
    }

    /// <summary>
    /// A position in this channel's unit, as people read it. Its axes have the names of the receiver's, or of the
    /// transmitter's if only that moved.
    /// </summary>
    public string Describe(Position position) => Describe(position, Regions.Rx.IsFixed ? Side.Transmit : Side.Receive);

    internal string Describe(Position position, Side side)
    {
        string[] names = [.. Planes.On(side).Axes.Select(ScanPlane.NameOf)];
        return $"{names[0]} = {InUnit(position.X)}, {names[1]} = {InUnit(position.Y)} {Unit}";
    }

    internal string InUnit(double wavelengths)
    {
        double scale = Unit.PerWavelength(CarrierHz);
        int decimals = Math.Clamp(3 - (int)Math.Floor(Math.Log10(scale)), 0, 12);
        return (Math.Round(wavelengths * scale, decimals) + 0).ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }

    private static Pilot[] Filled(PositionPair[] pairs, Complex[] values) =>
        [.. pairs.Zip(values, (pair, value) => new Pilot(pair.Tx, pair.Rx, value))];
}
