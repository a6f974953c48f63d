using System.Text.Json;
using System.Text.Json.Nodes;
using static MaNotebooks.Data.JsonFields;

namespace MaNotebooks.Data;

/// <summary>
/// A channel over a band, in the fields of format version 3. It shares none with a narrow-band channel, so a script that
/// knows only those fails on a missing field, and cannot compute a wrong channel.
/// </summary>
internal static class WidebandFields
{
    private const string BandName = "band", Origins = "band_origins", Rays = "band_rays";
    private const string Common = "band_response", Rest = "band_rest";

    public static bool AreIn(JsonFields fields) => fields.Has(BandName) || fields.Has(Rays);

    public static void Write(JsonObject fields, SavedChannel saved)
    {
        var (channel, band) = (saved.Wideband!, saved.Band!);
        Require.That(saved.CarrierHz == channel.CarrierHz, "A wideband channel must be saved with its own carrier.");
        var (tx, rx) = channel.Origin;
        fields[BandName] = new JsonObject { ["lowest_hz"] = band.LowestHz, ["highest_hz"] = band.HighestHz, ["tones"] = band.Tones };
        fields[Origins] = List([Numbers(tx.X, tx.Y), Numbers(rx.X, rx.Y)]);
        fields[Rays] = List(channel.Rays.Select(WriteRay));
        fields[Common] = channel.Common is not { } common ? null
            : List(common.FrequenciesHz.Zip(common.Values, (hz, value) => Numbers(hz, value.Real, value.Imaginary)));
        fields[Rest] = channel.Rest is { } rest ? ModeFields.Write(rest) : null;
    }

    public static SavedChannel Read(JsonFields fields, RegionPair regions)
    {
        double carrierHz = fields.Required("carrier_hz", "a positive number",
            value => JsonText.Finite(value) is > 0 and var hz ? hz : throw new FormatException());
        Band band = fields.Required(BandName, "a lowest and a highest frequency, with a number of tones", value => new Band(
            JsonText.Finite(value.GetProperty("lowest_hz")), JsonText.Finite(value.GetProperty("highest_hz")),
            value.GetProperty("tones").GetInt32()));
        PositionPair origin = fields.Required(Origins, "a transmit and a receive position", list =>
            Rows(list, 2) is [var tx, var rx] ? PositionPair.At([.. tx, .. rx], 0) : throw new FormatException());
        string expected = $"a list of up to {Limits.ChannelPaths} rays, each with its angles, gain, delay and ranges";
        DelayedRay[] rays = fields.Required(Rays, expected, list => list.GetArrayLength() <= Limits.ChannelPaths
            ? list.EnumerateArray().Select(ReadRay).ToArray() : throw new FormatException());
        CommonResponse? common = fields.Optional(Common, "a list of two or more [frequency, re, im], rising", list =>
        {
            double[][] rows = Rows(list, 3);
            return new CommonResponse(Rising(rows.Select(row => row[0])), [.. rows.Select(row => new Complex(row[1], row[2]))]);
        });
        ModeSum? rest = fields.Optional(Rest, "tones, a span of delays, and modes that fit those tones",
            value => ModeFields.Read(fields.Inside(value)));
        return SavedChannel.OverBand(new WidebandChannel(rays, carrierHz, origin, common, rest), band, regions);
    }

    public static double[] Rising(IEnumerable<double> frequenciesHz)
    {
        double[] all = [.. frequenciesHz];
        bool isRising = all.Length > 1 && all.Zip(all.Prepend(0)).All(step => step.First > step.Second);
        return isRising ? all : throw new FormatException();
    }

    private static JsonObject WriteRay(DelayedRay ray)
    {
        JsonObject fields = FindingFields.WritePath(FoundPath.Of(ray));
        fields["delay_s"] = ray.DelaySeconds;
        return fields;
    }

    private static DelayedRay ReadRay(JsonElement ray)
    {
        FoundPath path = FindingFields.ReadPath(ray);
        return path.DepartureRange == 0 || path.ArrivalRange == 0 ? throw new FormatException()
            : new(path.Departure, path.Arrival, path.Gain, JsonText.Finite(ray.GetProperty("delay_s")))
            {
                DepartureRange = path.DepartureRange,
                ArrivalRange = path.ArrivalRange,
            };
    }
}
