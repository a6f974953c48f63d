using System.CommandLine;
using System.Globalization;

namespace MaNotebooks.Cli;

/// <summary>The options with which <c>best</c> places several antennas a side, and that job.</summary>
internal sealed class AntennaFlags
{
    private readonly Option<string?> antennas = new("--antennas")
    {
        Description = "Place this many transmit and receive antennas for the highest capacity. Needs --snr.",
        HelpName = "NT,NR",
    };

    private readonly Option<string?> spacing = new("--spacing")
    {
        Description = "The least distance between antennas, in wavelengths or as in 6mm. The default is 0.5.",
        HelpName = "LENGTH",
    };

    public Option[] Options => [antennas, spacing];

    /// <summary>Whether the call asks for several antennas.</summary>
    public bool AreGiven(Call call)
    {
        Require.That(call.Has(antennas) || !call.Has(spacing), "--spacing needs --antennas NT,NR.");
        return call.Has(antennas);
    }

    /// <summary>Prints one row an antenna, for the highest mean capacity over the tones.</summary>
    /// <param name="call">The call of <c>best</c>.</param>
    /// <param name="saved">Gives the regions, the carrier and the unit of the answer.</param>
    /// <param name="tones">The estimate, or one channel for each tone of a band.</param>
    /// <param name="snrDb">One antenna pair's mean SNR over the regions and the tones, with all the power.</param>
    public void Place(Call call, SavedChannel saved, IReadOnlyList<IChannel> tones, double? snrDb)
    {
        var (transmit, receive) = ParseCounts(call.Get(antennas)!);
        double least = call.Get(spacing) is { } text ? ParseSpacing(text, saved.CarrierHz) : ArrayPlacement.UsualSpacing;
        if (snrDb is not { } meanSnrDb)
            throw new BadInputException("--antennas needs --snr DB, because the best positions depend on the SNR.");
        Require.Snr(meanSnrDb);

        // A measured channel has any scale, so the power is set by the mean SNR that it must give.
        double gainDb = MeanGain.InDb(tones, saved.Regions);
        Require.That(double.IsFinite(gainDb), "The channel is zero in its regions, so there are no best positions.");
        double powerDb = meanSnrDb - gainDb;
        AntennaPositions best =
            ArrayPlacement.BestOverTones(tones, transmit, receive, powerDb, saved.Regions, least, call.Cancellation);

        call.Output.Write(Table(best, saved));
        double capacity = tones.Average(tone => Capacity.Of(tone, best, powerDb));
        string worth = Invariant($"{capacity:0.00} bit/s/Hz, at a mean SNR of {meanSnrDb} dB");
        call.Error.WriteLine($"Positions are in {saved.Unit}. The estimated capacity there is {worth}.");
        if (Enum.GetValues<Side>().Any(side => best.On(side).Any(at => saved.Blanks.Hold(at, side))))
            call.Warn(["An antenna is placed where nothing was measured, so its share of the capacity is a guess."]);
    }

    // It has a column for each axis along which an antenna moved. A cell is empty where that side's plane lacks it.
    private static string Table(AntennaPositions best, SavedChannel saved)
    {
        // Fifteen digits hide the rounding of the way to wavelengths and back.
        double perWavelength = saved.Unit.PerWavelength(saved.CarrierHz);
        double InUnit(double wavelengths) =>
            double.Parse(Invariant($"{wavelengths * perWavelength:G15}"), CultureInfo.InvariantCulture) + 0;
        Side[] sides = Enum.GetValues<Side>();
        bool Counts(Side side) => !saved.Regions.On(side).IsFixed || sides.All(one => saved.Regions.On(one).IsFixed);
        int[] axes = [.. sides.Where(Counts).SelectMany(side => saved.Planes.On(side).Axes).Distinct().Order()];
        object Cell(Side side, Position at, int axis) =>
            Array.IndexOf(saved.Planes.On(side).Axes, axis) switch { 0 => InUnit(at.X), 1 => InUnit(at.Y), _ => "" };
        var rows = from side in sides
                   from at in best.On(side)
                   select axes.Select(axis => Cell(side, at, axis)).Prepend(side == Side.Transmit ? "tx" : "rx");
        return CsvText.Of(["side", .. axes.Select(ScanPlane.NameOf)], rows);
    }

    private static (int Transmit, int Receive) ParseCounts(string text)
    {
        static int? Count(string part) => int.TryParse(part, CultureInfo.InvariantCulture, out int count) ? count : null;
        return text.Split(',').Select(Count).ToArray() switch
        {
            [int both] => (both, both),
            [int transmit, int receive] => (transmit, receive),
            _ => throw new BadInputException($"--antennas: '{text}' is not a pair of antenna counts such as 4,4."),
        };
    }

    private static double ParseSpacing(string text, double? carrierHz)
    {
        string unitName = string.Concat(text.Trim().Reverse().TakeWhile(char.IsLetter).Reverse());
        string number = text.Trim()[..^unitName.Length];
        if (!double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double length))
            throw new BadInputException($"--spacing: '{text}' is not a length such as 0.5 or 6mm.");
        Require.Positive(length, "The spacing");

        LengthUnit unit = unitName == "" ? LengthUnit.Wavelengths : LengthUnit.Parse(unitName);
        Require.That(unit == LengthUnit.Wavelengths || carrierHz is not null,
            $"The channel has no carrier, so a spacing in {unit} means nothing to it. Give the spacing in wavelengths.");
        return length / unit.PerWavelength(carrierHz);
    }
}
