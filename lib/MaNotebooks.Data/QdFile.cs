using System.Text.Json;

namespace MaNotebooks.Data;

/// <summary>One link of a Q-D file.</summary>
/// <param name="Tx">The transmitting node.</param>
/// <param name="Rx">The receiving node.</param>
/// <param name="TxArray">The transmitter's antenna array (PAA_TX).</param>
/// <param name="RxArray">The receiver's antenna array (PAA_RX).</param>
public readonly record struct QdLink(int Tx, int Rx, int TxArray = 0, int RxArray = 0);

/// <summary>The rays that NIST's Q-D ray tracer writes to qdOutput.json. Both regions lie in x-z planes of the room.</summary>
public sealed class QdFile
{
    private readonly string path;
    private readonly List<(QdLink Link, JsonElement Rays)> links;

    private QdFile(string path)
    {
        this.path = path;
        int Node(JsonElement link, string name) => JsonText.Field(path, link, name, "a whole number", value => value.GetInt32());
        links = [.. JsonText.Values(path).SelectMany(value => value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : new[] { value })
            .Select(link => (new QdLink(Node(link, "TX"), Node(link, "RX"), Node(link, "PAA_TX"), Node(link, "PAA_RX")), link))];
        if (links.Count == 0)
            throw new InputFileException(path, null, "the file holds no links. Use the ray tracer's qdOutput.json.");
    }

    /// <summary>The links in the file, in order.</summary>
    public IReadOnlyList<QdLink> Links => [.. links.Select(entry => entry.Link)];

    /// <summary>Reads a file.</summary>
    /// <exception cref="InputFileException">The file is broken.</exception>
    public static QdFile Read(string path) => new(path);

    /// <summary>How many time steps a link has; the first link if left out.</summary>
    public int TimeSteps(QdLink? link = null) => Steps(link, "Delay").Length;

    /// <summary>The channel of a link at one time step, with the ray tracer's own path loss.</summary>
    /// <param name="carrierHz">The carrier that the rays were traced for, which the file does not hold.</param>
    /// <param name="link">The first link if left out.</param>
    /// <param name="timeStep">Counted from zero.</param>
    public Channel ChannelAt(double carrierHz, QdLink? link = null, int timeStep = 0)
    {
        Carrier.WavelengthMetres(carrierHz);
        if (timeStep < 0 || timeStep >= TimeSteps(link))
            throw new InputFileException(path, null, $"there is no time step {timeStep}. Choose one from 0 to {TimeSteps(link) - 1}.");
        double[] delays = Steps(link, "Delay")[timeStep];
        if (delays.Length == 0 || delays.Length > Limits.ChannelPaths)
        {
            throw new InputFileException(path, null,
                $"time step {timeStep} has {delays.Length} rays, and a channel needs 1 to {Limits.ChannelPaths}. Choose another step or link.");
        }

        double[] Of(string name) => Steps(link, name).ElementAtOrDefault(timeStep) is { } values && values.Length == delays.Length ? values
            : throw new InputFileException(path, null,
                $"'{name}' and 'Delay' differ in their number of rays at time step {timeStep}. Run the ray tracer again.");
        VirtualAngle[] Directions(string end) =>
            [.. Of(end + "EL").Zip(Of(end + "AZ"), (zenith, azimuth) => VirtualAngle.FromPhysical(double.DegreesToRadians(zenith), double.DegreesToRadians(azimuth)))];
        VirtualAngle[] departures = Directions("AOD"), towardSource = Directions("AOA");
        double[] gainsDb = Of("Gain"), phases = Of("Phase");

        // Q-D's arrival points back at the source, and (4) conjugates f, so the letter's angle is its negative. Q-D's phase leaves out the delay.
        return Channel.FromRays(delays.Select((delay, i) => new Ray(
            departures[i],
            new VirtualAngle(-towardSource[i].Theta, -towardSource[i].Phi),
            Complex.FromPolarCoordinates(Math.Pow(10, gainsDb[i] / 20), phases[i] - Math.Tau * carrierHz * delay))));
    }

    // MATLAB writes a list of one number as the number, and a lone time step may lose its brackets too.
    private double[][] Steps(QdLink? link, string name)
    {
        int index = link is null ? 0 : links.FindIndex(entry => entry.Link == link);
        if (index < 0)
        {
            throw new InputFileException(path, null,
                $"there is no link {link}. It has {string.Join(", ", Links.Take(12).Select(known => $"{known.Tx} to {known.Rx} (arrays {known.TxArray}, {known.RxArray})"))}.");
        }

        static double[] Rays(JsonElement step) =>
            step.ValueKind switch { JsonValueKind.Array => JsonText.Numbers(step), JsonValueKind.Null => [], _ => [JsonText.Finite(step)] };
        return JsonText.Field(path, links[index].Rays, name, "a list of numbers for each time step", double[][] (steps) =>
            steps.ValueKind == JsonValueKind.Array && steps.EnumerateArray().Any(step => step.ValueKind == JsonValueKind.Array)
                ? [.. steps.EnumerateArray().Select(Rays)] : [Rays(steps)]);
    }
}
