using System.Text.Json;
using System.Text.Json.Nodes;
using static MaNotebooks.Data.JsonFields;

namespace MaNotebooks.Data;

/// <summary>channel.json. A saved channel loads back exactly.</summary>
public static class ChannelFile
{
    private const int FindingsVersion = 2, BandVersion = 3, FormatVersion = 4;
    private const string Format = "manotebooks-channel";

    /// <summary>
    /// Writes a channel, replacing any file there only once the new one is whole. It takes the lowest format version
    /// that holds everything.
    /// </summary>
    /// <exception cref="ArgumentException">The channel is of a kind of your own, which the file cannot hold.</exception>
    public static void Write(string path, SavedChannel saved)
    {
        saved.Unit.PerWavelength(saved.CarrierHz);
        var fields = new JsonObject
        {
            ["format"] = Format,
            ["format_version"] = 1,
            ["method"] = saved.Method,
            ["carrier_hz"] = saved.CarrierHz,
            ["unit"] = saved.Unit.Symbol,
        };
        RegionFields.Write(fields, saved.Regions, saved.Blanks);
        PlaneFields.Write(fields, saved.Planes);
        if (saved.Wideband is not null)
            WidebandFields.Write(fields, saved);
        else
            WriteWaves(fields, saved.Estimate);
        if (FindingFields.AreNeeded(saved) || !fields.ContainsKey("prm_re"))
        {
            fields["format_version"] = saved.Wideband is null ? FindingsVersion : BandVersion;
            FindingFields.Write(fields, saved);
        }

        // A reader that passed over the planes would take y or z for x.
        if (saved.Planes.Tx.IsTurned || saved.Planes.Rx.IsTurned)
            fields["format_version"] = FormatVersion;
        fields["expected_nmse"] = saved.ExpectedNmse;
        fields["warnings"] = List(saved.Warnings.Select(warning => (JsonNode)warning));
        var lines = fields.Select(field => $"  \"{field.Key}\": {field.Value?.ToJsonString() ?? "null"}");
        TextFile.Write(path, $"{{\n{string.Join(",\n", lines)}\n}}\n");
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

        var fields = new JsonFields(path, root);
        int version = fields.Required("format_version", "a whole number from 1",
            value => value.GetInt32() is >= 1 and var number ? number : throw new FormatException());
        if (version > FormatVersion)
        {
            throw new InputFileException(path, null,
                $"it has format version {version}, which is newer than version {FormatVersion} that this release reads. Update MaNotebooks.");
        }

        SavedChannel saved = Described(fields, regions =>
            version > FindingsVersion && WidebandFields.AreIn(fields) ? WidebandFields.Read(fields, regions)
            : version > 1 && NearFieldFields.AreIn(fields) ? new(NearFieldFields.Read(fields), regions)
            : new(PlaneWaveFields.Read(fields), regions));
        return version > 1 ? FindingFields.AddTo(saved, fields) : saved;
    }

    private static void WriteWaves(JsonObject fields, IChannel estimate)
    {
        switch (estimate)
        {
            case Channel planeWaves when PlaneWaveFields.CanHold(planeWaves):
                PlaneWaveFields.Write(fields, planeWaves);
                break;
            case Channel tooMany:
                NearFieldFields.Write(fields, new NearFieldChannel(tooMany.Paths, tooMany.Gains, Origin: default));
                break;
            case NearFieldChannel nearField:
                NearFieldFields.Write(fields, nearField);
                break;
            default:
                throw new BadInputException(
                    $"A channel file holds plane and spherical waves, not a {estimate.GetType().Name}. Save its fit in plane waves, SavedChannel.Channel.");
        }
    }

    // The fields that every version has.
    private static SavedChannel Described(JsonFields fields, Func<RegionPair, SavedChannel> readWaves)
    {
        double? carrierHz = fields.Optional<double?>("carrier_hz", "a positive number",
            value => JsonText.Finite(value) is > 0 and var hz ? hz : throw new FormatException());
        SavedChannel bare = readWaves(RegionFields.ReadRegions(fields));
        LengthUnit? unit = fields.Optional("unit", "a unit of length that goes with the carrier",
            value => LengthUnit.Parse(value.GetString()!) is var named && named.PerWavelength(carrierHz) > 0 ? named : null);
        string[]? warnings = fields.Optional("warnings", "a list of text",
            list => list.EnumerateArray().Select(warning => warning.GetString() ?? "").ToArray());
        return bare with
        {
            CarrierHz = carrierHz,
            Unit = unit ?? LengthUnit.Wavelengths,
            Method = fields.Optional("method", "text", value => value.GetString()) ?? "",
            ExpectedNmse = fields.Optional<double?>("expected_nmse", "a number", value => JsonText.Finite(value)),
            Warnings = warnings ?? [],
            Planes = PlaneFields.Read(fields),
            Blanks = RegionFields.ReadBlanks(fields),

            // Version 1 shows that nothing was learned only by a channel of zero.
            LearnedAnything = bare.Estimate is not Channel channel || channel.Gains.Any(gain => gain != Complex.Zero),
        };
    }
}
