using System.CommandLine;

namespace MaNotebooks.Cli;

internal sealed class PredictCommand : ToolCommand
{
    // A channel changes little over this distance, in wavelengths.
    private const double SafeOverreach = 0.25;

    private readonly Argument<string> channel = new("CHANNEL.json") { Description = "A saved channel." };
    private readonly Argument<string> positions = new("POSITIONS.csv") { Description = "A table of positions. Any values in it are ignored." };
    private readonly Option<LengthUnit?> unit = Flags.Unit("The unit of positions whose header names none. The default is wavelengths.");
    private readonly Option<double?> carrier = Flags.CarrierHz();

    public PredictCommand()
        : base("predict", "Print a saved channel's value at each position of a table. The carrier comes from the channel, if it has one.")
    {
        Arguments.Add(channel);
        Arguments.Add(positions);
        AddOptions(unit, carrier);
    }

    protected override void Execute(Call call)
    {
        SavedChannel saved = ChannelFile.Read(call.Get(channel));
        if (call.Get(carrier) is { } given && saved.CarrierHz is { } own && Math.Abs(given / own - 1) > 1e-9)
            throw new ArgumentException(Invariant($"The channel was estimated at {own / 1e9} GHz and holds only there. Leave out --carrier."));
        Measurements predicted = saved.Predict(MeasurementFile.ReadPositions(call.Get(positions), saved.CarrierHz
            ?? call.Get(carrier), call.Get(unit)));
        call.Output.Write(MeasurementFile.Format(predicted));

        static bool Far(Region region, Position at) =>
            at.DistanceTo(new(Math.Clamp(at.X, region.Min.X, region.Max.X), Math.Clamp(at.Y, region.Min.Y, region.Max.Y))) > SafeOverreach;
        int outside = predicted.Pilots.Count(pilot => Far(saved.Regions.Tx, pilot.Tx) || Far(saved.Regions.Rx, pilot.Rx));
        call.Warn(
        [
            .. saved.Warnings,
            outside == 0 ? null : $"{outside} of {predicted.Pilots.Count} positions are outside the measured regions, where the estimate is unreliable. They were read in {predicted.Unit}.",
            .. Enum.GetValues<Side>().Where(side => !predicted.Sides.Contains(side) && !saved.Regions.On(side).IsFixed)
                .Select(side => $"The table has no {side.ToString().ToLowerInvariant()} positions, so that antenna was put at its origin."),
        ]);
    }
}
