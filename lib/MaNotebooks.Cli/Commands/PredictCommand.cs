using System.CommandLine;

namespace MaNotebooks.Cli;

internal sealed class PredictCommand : ToolCommand
{
    // A channel changes little over this distance, in wavelengths.
    private const double SafeOverreach = 0.25;

    private readonly Argument<string> channel = new("CHANNEL.json") { Description = "A saved channel." };
    private readonly Argument<string> positions = new("POSITIONS.csv") { Description = "A table of positions, and for a wideband channel perhaps of frequencies. Any values in it are ignored." };
    private readonly ReadFlags readFlags = new();

    public PredictCommand()
        : base("predict", "Print a saved channel's value at each position of a table. The carrier comes from the channel, if it has one.")
    {
        Arguments.Add(channel);
        Arguments.Add(positions);
        AddOptions(readFlags.Options);
    }

    protected override void Execute(Call call)
    {
        SavedChannel saved = ReadChannel(call.Get(channel), call.Get(positions));
        Measurements asked = Questions(call, saved);
        Measurements predicted = saved.Predict(asked);
        call.Output.Write(MeasurementFile.Format(call.Get(readFlags.Conjugate) ? Conjugated(predicted) : predicted));
        foreach (string note in predicted.Notes)
            call.Error.WriteLine($"note: {note}");

        static bool Far(Region region, Position at) =>
            at.DistanceTo(new(Math.Clamp(at.X, region.Min.X, region.Max.X), Math.Clamp(at.Y, region.Min.Y, region.Max.Y))) > SafeOverreach;
        int outside = predicted.Pilots.Count(pilot => Far(saved.Regions.Tx, pilot.Tx) || Far(saved.Regions.Rx, pilot.Rx));
        call.Warn(
        [
            .. saved.Warnings,
            OtherFrequencies(saved, asked),
            outside == 0 ? null : $"{outside} of {predicted.Pilots.Count} positions are outside the measured regions, where the estimate is unreliable. They were read in {predicted.Unit}.",
            .. Enum.GetValues<Side>().Where(side => !predicted.Sides.Contains(side) && !saved.Regions.On(side).IsFixed)
                .Select(side => $"The table has no {side.ToString().ToLowerInvariant()} positions, so that antenna was put at its origin."),
        ]);
    }

    private static Measurements Conjugated(Measurements values) => values with
    {
        Pilots = [.. values.Pilots.Select(row => row with { Value = Complex.Conjugate(row.Value) })],
        Tones = [.. values.Tones.Select(row => row with { Value = Complex.Conjugate(row.Value) })],
    };

    private static SavedChannel ReadChannel(string path, string other)
    {
        try
        {
            return ChannelFile.Read(path);
        }
        catch (InputFileException) when (File.Exists(path) && IsChannel(other))
        {
            throw new BadInputException($"The channel comes first, and then the positions: predict {other} {path}");
        }
    }

    private static bool IsChannel(string path)
    {
        try
        {
            ChannelFile.Read(path);
            return true;
        }
        catch (InputFileException)
        {
            return false;
        }
    }

    private static string? OtherFrequencies(SavedChannel saved, Measurements asked)
    {
        if (saved.Band is { } band)
        {
            int beyond = asked.Tones.Count(tone => !band.Contains(tone.FrequencyHz));
            return beyond == 0 ? null : $"{beyond} of {asked.Tones.Count} frequencies are outside the measured band, {band}, where the estimate is unreliable.";
        }

        return saved.CarrierHz is { } own && asked.Tones.Any(tone => !ScanTones.Agree(tone.FrequencyHz, own))
            ? Invariant($"The channel was estimated at {own / 1e9} GHz, and every row is answered there, whatever its frequency.")
            : null;
    }

    private Measurements Questions(Call call, SavedChannel saved)
    {
        ReadOptions given = readFlags.Read(call);
        foreach (double? named in new[] { given.CarrierHz, saved.Wideband is null ? given.FrequencyHz : null })
        {
            if (named is not { } hertz || saved.CarrierHz is not { } own || Math.Abs(hertz / own - 1) <= 1e-9)
                continue;
            throw new BadInputException(saved.Wideband is null
                ? Invariant($"The channel was estimated at {own / 1e9} GHz and holds only there. Leave out --carrier and --frequency.")
                : Invariant($"The channel's wavelengths are those of {own / 1e9} GHz. Leave out --carrier, and name a tone with --frequency."));
        }

        Measurements asked = MeasurementFile.OpenPositions(
            call.Get(positions), given with { CarrierHz = saved.CarrierHz ?? given.CarrierHz, FrequencyHz = null });
        return given.FrequencyHz is not { } frequencyHz ? asked
            : asked with { Tones = [.. asked.Pilots.Select(pilot => new TonePilot(pilot.Tx, pilot.Rx, frequencyHz, 0))] };
    }
}
