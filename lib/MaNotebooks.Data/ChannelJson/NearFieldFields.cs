using System.Text.Json;
using System.Text.Json.Nodes;
using static MaNotebooks.Data.JsonFields;

namespace MaNotebooks.Data;

/// <summary>
/// A channel with ranges. It shares no field with a channel of plane waves, so a script that knows only those fails
/// on a missing field, and cannot compute a wrong channel.
/// </summary>
internal static class NearFieldFields
{
    private const string Origins = "near_origins", Departures = "near_departures", Arrivals = "near_arrivals";
    private const string Links = "near_links";

    public static bool AreIn(JsonFields fields) => new[] { Origins, Departures, Arrivals, Links }.Any(fields.Has);

    public static void Write(JsonObject fields, NearFieldChannel channel)
    {
        static JsonArray End(PathEnd end) => List([end.Angle.Theta, end.Angle.Phi, end.InverseRange]);
        static JsonArray Entry(Link link, Complex gain) => Numbers(link.Departure, link.Arrival, gain.Real, gain.Imaginary);
        var (tx, rx) = channel.Origin;
        fields[Origins] = List([Numbers(tx.X, tx.Y), Numbers(rx.X, rx.Y)]);
        fields[Departures] = List(channel.Paths.Ends(Side.Transmit).Select(End));
        fields[Arrivals] = List(channel.Paths.Ends(Side.Receive).Select(End));
        fields[Links] = List(channel.Paths.Links.Zip(channel.Gains, Entry));
    }

    public static NearFieldChannel Read(JsonFields fields)
    {
        PositionPair origin = fields.Required(Origins, "a transmit and a receive position", list =>
            Rows(list, 2) is [var tx, var rx] ? PositionPair.At([.. tx, .. rx], 0) : throw new FormatException());
        PathEnd[] Ends(string name) => fields.Required(name, "a list of [theta, phi, inverse range or null]",
            list => list.EnumerateArray().Select(ReadEnd).ToArray());
        PathEnd[] departures = Ends(Departures), arrivals = Ends(Arrivals);

        string expected = "a list of [departure, arrival, re, im] that joins listed ends, each pair once";
        return fields.Required(Links, expected, list =>
        {
            double[][] rows = Rows(list, 4);
            Link[] links = [.. rows.Select(row => new Link(Index(row[0], departures), Index(row[1], arrivals)))];
            if (links.Length == 0 || links.Distinct().Count() < links.Length)
                throw new FormatException();
            Complex[] gains = [.. rows.Select(row => new Complex(row[2], row[3]))];

            // A full PRM is evaluated in the order of vec(Σ), whatever its links say.
            var byDeparture = Comparer<Link>.Create((a, b) => (a.Departure, a.Arrival).CompareTo((b.Departure, b.Arrival)));
            if (links.Length == (long)departures.Length * arrivals.Length)
                Array.Sort(links, gains, byDeparture);
            return new NearFieldChannel(PathSet.Of(departures, arrivals, links), gains, origin);
        });
    }

    private static PathEnd ReadEnd(JsonElement end) => end.GetArrayLength() == 3
        ? new PathEnd(new VirtualAngle(JsonText.Finite(end[0]), JsonText.Finite(end[1])), NumberOrNull(end[2]))
        : throw new FormatException();

    private static int Index(double value, PathEnd[] ends) =>
        double.IsInteger(value) && value >= 0 && value < ends.Length ? (int)value : throw new FormatException();
}
