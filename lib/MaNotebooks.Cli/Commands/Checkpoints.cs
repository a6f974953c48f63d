using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace MaNotebooks.Cli;

/// <summary>
/// Keeps each finished point of a long run. A point's file is named by a hash of all that decides its value, the
/// library's build included, so a point from other settings is never even opened.
/// </summary>
internal sealed class Checkpoints(string folder, MonteCarloOptions options)
{
    private readonly HashSet<string> used = [];

    public IReadOnlyList<CurvePoint> Run(IReadOnlyList<(Scheme Scheme, Scenario Scenario)> points, TextWriter log)
    {
        CurvePoint?[] results = [.. points.Select(point => Load(point.Scheme, point.Scenario))];
        int[] missing = [.. Enumerable.Range(0, points.Count).Where(i => results[i] is null)];
        if (missing.Length < points.Count)
            log.WriteLine($"Resuming: {points.Count - missing.Length} of {points.Count} points are already finished.");

        // Taking the points in strides mixes cheap ones with dear ones, which keeps the time left honest.
        const int Stride = 7;
        foreach (var (done, i) in missing.OrderBy(i => i % Stride).Index())
        {
            var (scheme, scenario) = points[i];

            // The two figures share a point, which may have been finished earlier in this loop.
            results[i] = Load(scheme, scenario) ?? Save(scheme, scenario, MonteCarlo.Run(scheme, scenario, options.ForPart(done, missing.Length)));
        }

        return results!;
    }

    /// <summary>Removes this run's files, and leaves those of any unfinished run with other settings.</summary>
    public void Discard()
    {
        foreach (string path in used.SelectMany(name => Directory.GetFiles(folder, Path.GetFileName(name) + "*")))
            File.Delete(path);
        if (!Directory.EnumerateFileSystemEntries(folder).Any())
            Directory.Delete(folder);
    }

    private string PathOf(Scheme scheme, Scenario scenario)
    {
        Guid build = typeof(Scheme).Module.ModuleVersionId;
        string key = Invariant($"{build} {Platform.Arithmetic} {options.Trials} {options.Seed} {scheme.Name} {scheme.Layout} {scheme.ExtraPairs} {scenario.SnrDb}");
        string path = Path.Combine(folder, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)))[..32]);
        used.Add(path);
        return path;
    }

    // A checksum, then the pilot count and each trial's NMSE as doubles.
    private CurvePoint Save(Scheme scheme, Scenario scenario, CurvePoint point)
    {
        ReadOnlySpan<byte> body = MemoryMarshal.AsBytes<double>([point.Pilots, .. point.Samples]);
        TextFile.Write(PathOf(scheme, scenario), [.. SHA256.HashData(body), .. body]);
        return point;
    }

    private CurvePoint? Load(Scheme scheme, Scenario scenario)
    {
        string path = PathOf(scheme, scenario);
        ReadOnlySpan<byte> bytes = File.Exists(path) ? File.ReadAllBytes(path) : [];
        if (bytes.Length <= SHA256.HashSizeInBytes || !bytes.StartsWith(SHA256.HashData(bytes[SHA256.HashSizeInBytes..])))
            return null;
        var values = MemoryMarshal.Cast<byte, double>(bytes[SHA256.HashSizeInBytes..]);
        return CurvePoint.FromSamples(scheme, scenario, (int)values[0], values[1..].ToArray());
    }
}
