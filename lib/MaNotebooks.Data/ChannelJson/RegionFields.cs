using System.Text.Json;
using System.Text.Json.Nodes;
using static MaNotebooks.Data.JsonFields;

namespace MaNotebooks.Data;

/// <summary>The antennas' regions, and any parts of them where nothing was measured.</summary>
internal static class RegionFields
{
    public static void Write(JsonObject fields, RegionPair regions, Blanks blanks)
    {
        (fields["tx_region"], fields["rx_region"]) = (Corners(regions.Tx), Corners(regions.Rx));
        if (blanks.Tx.Length > 0)
            fields["tx_blanks"] = List(blanks.Tx.Select(Corners));
        if (blanks.Rx.Length > 0)
            fields["rx_blanks"] = List(blanks.Rx.Select(Corners));
    }

    public static RegionPair ReadRegions(JsonFields fields)
    {
        Region Named(string name) => fields.Required(name, "a lowest and a highest corner", Rectangle);
        return new(Named("tx_region"), Named("rx_region"));
    }

    public static Blanks ReadBlanks(JsonFields fields)
    {
        Region[] Named(string name) => fields.Optional(
            name, "a list of rectangles", list => list.EnumerateArray().Select(Rectangle).ToArray()) ?? [];
        return new(Named("tx_blanks"), Named("rx_blanks"));
    }

    private static JsonArray Corners(Region region) =>
        List([Numbers(region.Min.X, region.Min.Y), Numbers(region.Max.X, region.Max.Y)]);

    private static Region Rectangle(JsonElement corners) => Rows(corners, 2) is [var min, var max]
        ? new Region(new(min[0], min[1]), new(max[0], max[1]))
        : throw new FormatException();
}
