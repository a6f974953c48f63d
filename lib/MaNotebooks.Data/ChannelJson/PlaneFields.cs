using System.Text.Json;
using System.Text.Json.Nodes;
using static MaNotebooks.Data.JsonFields;

namespace MaNotebooks.Data;

/// <summary>The planes in which the antennas moved. One that is simply x and y is not written.</summary>
internal static class PlaneFields
{
    public static void Write(JsonObject fields, PlanePair planes)
    {
        static JsonNode? Name(int? axis) => axis is { } known ? ScanPlane.NameOf(known) : null;
        foreach (var (name, plane) in new[] { ("tx_plane", planes.Tx), ("rx_plane", planes.Rx) })
        {
            JsonArray axes = List([Name(plane.First), Name(plane.Second)]);
            if (!plane.IsPlain)
                fields[name] = new JsonObject { ["axes"] = axes, ["at"] = plane.Offset };
        }
    }

    public static PlanePair Read(JsonFields fields)
    {
        ScanPlane Plane(string name) =>
            fields.Optional(name, "a plane's two axes and where it lies", ReadPlane) ?? ScanPlane.Plain;
        return new PlanePair(Plane("tx_plane"), Plane("rx_plane"));
    }

    private static ScanPlane ReadPlane(JsonElement plane)
    {
        double? offset = NumberOrNull(plane.GetProperty("at"));
        return plane.GetProperty("axes").EnumerateArray().Select(axis => axis.GetString()).ToArray() switch
        {
            ["x", "y"] => new ScanPlane(0, 1, offset),
            ["x", "z"] => new ScanPlane(0, 2, offset),
            ["y", "z"] => new ScanPlane(1, 2, offset),
            ["z", null] => new ScanPlane(2, null),
            _ => throw new FormatException(),
        };
    }
}
