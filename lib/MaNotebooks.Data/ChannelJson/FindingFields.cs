using System.Text.Json;
using System.Text.Json.Nodes;
using static MaNotebooks.Data.JsonFields;

namespace MaNotebooks.Data;

/// <summary>What an estimator found out about a channel, beyond its values. These fields came with format version 2.</summary>
internal static class FindingFields
{
    public static bool AreNeeded(SavedChannel saved) =>
        saved is not { LearnedAnything: true, Paths: null, PathShare: null, DiffuseShare: null, NoiseShare: null };

    public static void Write(JsonObject fields, SavedChannel saved)
    {
        fields["learned_anything"] = saved.LearnedAnything;
        fields["path_share"] = saved.PathShare;
        fields["diffuse_share"] = saved.DiffuseShare;
        fields["noise_share"] = saved.NoiseShare;
        fields["paths"] = saved.Paths is null ? null : List(saved.Paths.Select(WritePath));
    }

    public static SavedChannel AddTo(SavedChannel saved, JsonFields fields)
    {
        double? Share(string name) => fields.Optional<double?>(name, "a number from 0 to 1",
            value => JsonText.Finite(value) is >= 0 and <= 1 and var share ? share : throw new FormatException());
        return saved with
        {
            LearnedAnything = fields.Optional<bool?>("learned_anything", "true or false", value => value.GetBoolean())
                ?? saved.LearnedAnything,
            PathShare = Share("path_share"),
            DiffuseShare = Share("diffuse_share"),
            NoiseShare = Share("noise_share"),
            Paths = fields.Optional("paths", "a list of paths, each with its angles, gain and ranges",
                list => list.EnumerateArray().Select(ReadPath).ToArray()),
        };
    }

    public static JsonObject WritePath(FoundPath path) => new()
    {
        ["departure"] = Numbers(path.Departure.Theta, path.Departure.Phi),
        ["arrival"] = Numbers(path.Arrival.Theta, path.Arrival.Phi),
        ["gain"] = Numbers(path.Gain.Real, path.Gain.Imaginary),
        ["departure_range"] = path.DepartureRange,
        ["arrival_range"] = path.ArrivalRange,
    };

    public static FoundPath ReadPath(JsonElement path)
    {
        double[] Pair(string name) => Numbers(path.GetProperty(name), 2);
        double[] departure = Pair("departure"), arrival = Pair("arrival"), gain = Pair("gain");
        return new FoundPath(new(departure[0], departure[1]), new(arrival[0], arrival[1]), new(gain[0], gain[1]))
        {
            DepartureRange = NumberOrNull(path.GetProperty("departure_range")),
            ArrivalRange = NumberOrNull(path.GetProperty("arrival_range")),
        };
    }
}
