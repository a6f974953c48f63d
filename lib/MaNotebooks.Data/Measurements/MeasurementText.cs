using System.Globalization;

namespace MaNotebooks.Data;

/// <summary>Writes measurements and plans as the tables that <see cref="MeasurementFile"/> reads.</summary>
internal static class MeasurementText
{
    private static readonly Side[] BothSides = [Side.Transmit, Side.Receive];

    public static string Of(Measurements measurements)
    {
        var positions = Header(measurements.Sides, measurements.Planes, measurements.Unit);
        var cells = Cells(measurements.Sides, measurements.CarrierHz, measurements.Unit);
        if (measurements.Tones.Count == 0)
        {
            return CsvText.Of([.. positions, "re", "im"],
                measurements.Pilots.Select(pilot => cells(pilot.Pair).Concat([pilot.Value.Real, pilot.Value.Imaginary])));
        }

        return CsvText.Of([.. positions, "freq_hz", "re", "im"],
            measurements.Tones.Select(tone => cells(tone.Pair)
                .Concat([tone.FrequencyHz, tone.Value.Real, tone.Value.Imaginary])));
    }

    public static string OfPlan(IReadOnlyList<PositionPair> plan, PlanFrame frame) =>
        Planned(plan, frame, ["re", "im"], _ => ["", ""]);

    /// <summary>A plan whose files are named by a prefix and a number.</summary>
    public static string OfListing(IReadOnlyList<PositionPair> plan, PlanFrame frame, string prefix)
    {
        int digits = Math.Max(3, Invariant($"{plan.Count}").Length);
        return Planned(plan, frame, ["file"], row => [$"{prefix}{Invariant($"{row + 1}").PadLeft(digits, '0')}.s2p"]);
    }

    // Wavelengths are no lengths without their carrier, so it is kept, after the columns that are to be filled in.
    private static string Planned(IReadOnlyList<PositionPair> plan, PlanFrame frame, string[] names,
        Func<int, object[]> rest)
    {
        var cells = Cells(BothSides, frame.CarrierHz, frame.Unit);
        object[] carrier = frame.Unit == LengthUnit.Wavelengths && frame.CarrierHz is { } hertz ? [hertz] : [];
        var positions = Header(BothSides, frame.Planes, frame.Unit);
        return CsvText.Of([.. positions, .. names, .. carrier.Select(_ => "carrier_hz")],
            plan.Select((pair, row) => cells(pair).Concat(rest(row)).Concat(carrier)));
    }

    private static IEnumerable<string> Header(IEnumerable<Side> sides, PlanePair planes, LengthUnit unit) => sides
        .SelectMany(side => planes.On(side).Axes.Select(axis => Roles.Coordinate(side, axis).Key()))
        .Select(name => unit == LengthUnit.Wavelengths ? name : $"{name}_{unit}");

    private static Func<PositionPair, IEnumerable<object>> Cells(
        IReadOnlyList<Side> sides, double? carrierHz, LengthUnit unit)
    {
        double perWavelength = unit.PerWavelength(carrierHz);

        // Going to wavelengths and back disturbs the last digit; fifteen digits give back what the file said.
        object InUnit(double wavelengths) => unit == LengthUnit.Wavelengths ? wavelengths
            : double.Parse((wavelengths * perWavelength).ToString("G15", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture);
        return pair => sides.Select(pair.On).SelectMany(at => new[] { InUnit(at.X), InUnit(at.Y) });
    }
}

/// <summary>The terms in which a plan's positions are written.</summary>
internal sealed record PlanFrame(LengthUnit Unit, double? CarrierHz, PlanePair Planes)
{
    public PlanFrame(LengthUnit? unit, double? carrierHz)
        : this(unit ?? LengthUnit.Wavelengths, carrierHz, PlanePair.Plain)
    {
    }
}
