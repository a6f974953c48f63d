using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;
using static MaNotebooks.Data.JsonFields;

namespace MaNotebooks.Data;

/// <summary>A channel of plane waves, in the four fields of format version 1.</summary>
internal static class PlaneWaveFields
{
    public static bool CanHold(Channel channel) =>
        Math.Max(channel.Departures.Count, channel.Arrivals.Count) <= Limits.ChannelPaths;

    public static void Write(JsonObject fields, Channel channel)
    {
        Complex[][] prm = channel.Prm.ToRowArrays();
        fields["departures"] = List(channel.Departures.Select(angle => Numbers(angle.Theta, angle.Phi)));
        fields["arrivals"] = List(channel.Arrivals.Select(angle => Numbers(angle.Theta, angle.Phi)));
        fields["prm_re"] = List(prm.Select(row => Numbers(row.Select(gain => gain.Real))));
        fields["prm_im"] = List(prm.Select(row => Numbers(row.Select(gain => gain.Imaginary))));
    }

    public static Channel Read(JsonFields fields)
    {
        VirtualAngle[] departures = Angles(fields, "departures"), arrivals = Angles(fields, "arrivals");
        double[][] Part(string name) => fields.Required(name, $"{arrivals.Length} rows of {departures.Length} numbers",
            list => list.GetArrayLength() == arrivals.Length ? Rows(list, departures.Length) : throw new FormatException());
        double[][] re = Part("prm_re"), im = Part("prm_im");
        var prm = Matrix<Complex>.Build.Dense(arrivals.Length, departures.Length, (q, p) => new(re[q][p], im[q][p]));
        return new Channel(departures, arrivals, prm);
    }

    private static VirtualAngle[] Angles(JsonFields fields, string name) =>
        fields.Required(name, $"a list of 1 to {Limits.ChannelPaths} [theta, phi] pairs", list =>
        {
            if (list.GetArrayLength() == 0 || list.GetArrayLength() > Limits.ChannelPaths)
                throw new FormatException();
            return Rows(list, 2).Select(pair => new VirtualAngle(pair[0], pair[1])).ToArray();
        });
}
