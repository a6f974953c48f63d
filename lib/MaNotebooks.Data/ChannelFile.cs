using System.Text.Json;
using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;

namespace MaNotebooks.Data;

/// <summary>channel.json. A saved channel loads back exactly.</summary>
public static class ChannelFile
{
    private const int FormatVersion = 1;
    private const string Format = "manotebooks-channel";

    /// <summary>Writes a channel, replacing any file there only once the new one is whole.</summary>
    public static void Write(string path, SavedChannel saved)
    {
        saved.Unit.PerWavelength(saved.CarrierHz);
        static JsonArray Rows(IEnumerable<IEnumerable<double>> rows) =>
            [.. rows.Select(row => new JsonArray([.. row.Select(value => JsonValue.Create(value))]))];
        static JsonArray Angles(IEnumerable<VirtualAngle> angles) => Rows(angles.Select(angle => new[] { angle.Theta, angle.Phi }));
        static JsonArray Corners(Region region) => Rows([[region.Min.X, region.Min.Y], [region.Max.X, region.Max.Y]]);
        Complex[][] prm = saved.Channel.Prm.ToRowArrays();
        var fields = new JsonObject
        {
            ["format"] = Format,
            ["format_version"] = FormatVersion,
            ["method"] = saved.Method,
            ["carrier_hz"] = saved.CarrierHz,
            ["unit"] = saved.Unit.Symbol,
            ["tx_region"] = Corners(saved.Regions.Tx),
            ["rx_region"] = Corners(saved.Regions.Rx),
            ["departures"] = Angles(saved.Channel.Departures),
            ["arrivals"] = Angles(saved.Channel.Arrivals),
            ["prm_re"] = Rows(prm.Select(row => row.Select(gain => gain.Real))),
            ["prm_im"] = Rows(prm.Select(row => row.Select(gain => gain.Imaginary))),
            ["expected_nmse"] = saved.ExpectedNmse,
            ["warnings"] = new JsonArray([.. saved.Warnings.Select(warning => JsonValue.Create(warning))]),
        };
        TextFile.Write(path, $"{{\n{string.Join(",\n", fields.Select(field => $"  \"{field.Key}\": {field.Value?.ToJsonString() ?? "null"}"))}\n}}\n");
    }

    /// <summary>Reads a channel.</summary>
    /// <exception cref="InputFileException">The file is broken, or of a newer format version.</exception>
    public static SavedChannel Read(string path)
    {
        if (JsonText.Values(path) is not [{ ValueKind: JsonValueKind.Object } root] || !root.TryGetProperty("format_version", out _))
        {
            throw new InputFileException(path, null,
                "this is not a saved channel: it has no 'format_version'. Use the channel.json that estimate wrote.");
        }

        T Field<T>(string name, string expected, Func<JsonElement, T> read) => JsonText.Field(path, root, name, expected, read);
        T? Optional<T>(string name, string expected, Func<JsonElement, T> read) =>
            root.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? Field(name, expected, read) : default;

        int version = Field("format_version", "a whole number from 1", value => value.GetInt32() is >= 1 and var number ? number : throw new FormatException());
        if (version > FormatVersion)
        {
            throw new InputFileException(path, null,
                $"it has format version {version}, which is newer than version {FormatVersion} that this release reads. Update MaNotebooks.");
        }

        static double[][] Rows(JsonElement rows, int width) => [.. rows.EnumerateArray()
            .Select(row => JsonText.Numbers(row) is var values && values.Length == width ? values : throw new FormatException())];
        VirtualAngle[] Angles(string name) => Field(name, $"a list of 1 to {Limits.ChannelPaths} [theta, phi] pairs", list =>
            list.GetArrayLength() is > 0 and var count && count <= Limits.ChannelPaths
                ? Rows(list, 2).Select(pair => new VirtualAngle(pair[0], pair[1])).ToArray() : throw new FormatException());
        Region Corners(string name) => Field(name, "a lowest and a highest corner", list =>
            Rows(list, 2) is [var min, var max] ? new Region(new(min[0], min[1]), new(max[0], max[1])) : throw new FormatException());
        VirtualAngle[] departures = Angles("departures"), arrivals = Angles("arrivals");
        double[][] Part(string name) => Field(name, $"{arrivals.Length} rows of {departures.Length} numbers", list =>
            list.GetArrayLength() == arrivals.Length ? Rows(list, departures.Length) : throw new FormatException());
        double[][] re = Part("prm_re"), im = Part("prm_im");

        double? carrierHz = Optional<double?>("carrier_hz", "a positive number", value => JsonText.Finite(value) is > 0 and var hz ? hz : throw new FormatException());
        var prm = Matrix<Complex>.Build.Dense(arrivals.Length, departures.Length, (q, p) => new Complex(re[q][p], im[q][p]));
        return new SavedChannel(new Channel(departures, arrivals, prm), new RegionPair(Corners("tx_region"), Corners("rx_region")))
        {
            CarrierHz = carrierHz,
            Unit = Optional("unit", "a unit of length that goes with the carrier", value => LengthUnit.Parse(value.GetString()!) is var unit && unit.PerWavelength(carrierHz) > 0 ? unit : null) ?? LengthUnit.Wavelengths,
            Method = Optional("method", "text", value => value.GetString()) ?? "",
            ExpectedNmse = Optional<double?>("expected_nmse", "a number", value => JsonText.Finite(value)),
            Warnings = Optional("warnings", "a list of text", list => list.EnumerateArray().Select(warning => warning.GetString() ?? "").ToArray()) ?? [],
        };
    }
}
