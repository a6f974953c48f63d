namespace MaNotebooks.Channels;

/// <summary>
/// Beyond the letter: h(t, r, f) over a band. A ray adds gain × exp(j 2π (f / f₀) (t · departure − r · arrival))
/// × exp(−j 2π (f − f₀) delay). Positions are in wavelengths at the carrier f₀, whatever the tone. An estimate may also
/// hold the antennas' own response, and a part that is not rays. Instances never change.
/// </summary>
public sealed class WidebandChannel
{
    private readonly DelayedPath[] paths;
    private readonly Complex[] gains;

    internal WidebandChannel(
        IEnumerable<DelayedRay> rays, double carrierHz,
        PositionPair origin = default, CommonResponse? common = null, ModeSum? rest = null)
    {
        Rays = [.. rays.OrderByDescending(ray => ray.Gain.Magnitude)];
        (CarrierHz, Origin, Common, Rest) = (carrierHz, origin, common, rest);
        paths = [.. Rays.Select(ray => ray.Path)];
        gains = [.. Rays.Select(ray => ray.Gain)];
    }

    /// <summary>f₀: the frequency at which lengths and gains are given.</summary>
    public double CarrierHz { get; }

    /// <summary>The separate rays, strongest first.</summary>
    public IReadOnlyList<DelayedRay> Rays { get; }

    /// <summary>The positions from which the rays are seen. An estimate takes the centres of its regions.</summary>
    public PositionPair Origin { get; }

    internal CommonResponse? Common { get; }

    internal ModeSum? Rest { get; }

    /// <summary>A channel of separate rays, seen from the positions' own origins.</summary>
    public static WidebandChannel FromRays(IEnumerable<DelayedRay> rays, double carrierHz)
    {
        DelayedRay[] all = [.. rays];
        Require.Positive(carrierHz, "The carrier frequency");
        Channel.RequirePaths([.. all.Select(ray => ray.Departure)], "rays");
        Channel.RequirePaths([.. all.Select(ray => ray.Arrival)], "rays");
        Require.That(all.All(ray => Complex.IsFinite(ray.Gain) && double.IsFinite(ray.DelaySeconds)),
            "Every ray's gain and delay must be finite.");
        Require.That(all.All(ray => double.IsFinite((1 / ray.DepartureRange ?? 0) + (1 / ray.ArrivalRange ?? 0))),
            "A ray's range must be a number other than zero.");
        return new WidebandChannel(all, carrierHz);
    }

    /// <summary>h(t, r, f).</summary>
    public Complex Response(Position tx, Position rx, double frequencyHz) => Sweeps([new(tx, rx)], [frequencyHz])[0][0];

    /// <summary>The channel at one frequency. Its positions are still in wavelengths at the carrier.</summary>
    public IChannel At(double frequencyHz)
    {
        Require.Positive(frequencyHz, "The frequency");
        bool arePlane = Rays.All(ray => ray is { DepartureRange: null, ArrivalRange: null });
        return arePlane && Rest is null && Rays.Count > 0 ? PlaneWavesAt(frequencyHz) : new OneTone(this, frequencyHz);
    }

    /// <summary>The same rays with their power adding up to one, so that an SNR means what it does in the letter.</summary>
    public WidebandChannel Normalised()
    {
        double norm = gains.Aggregate(0.0, (sum, gain) => double.Hypot(sum, gain.Magnitude));
        Require.That(norm > 0 && Rest is null, "Only a channel that is all rays, and has some power, can be normalised.");
        return new(Rays.Select(ray => ray with { Gain = ray.Gain / norm }), CarrierHz, Origin, Common);
    }

    /// <summary>What it is made of.</summary>
    public override string ToString() =>
        Invariant($"Wideband channel with {Rays.Count} {(Rays.Count == 1 ? "ray" : "rays")}")
        + (Rest is null ? "" : " and a part that is not rays");

    /// <summary>h at every pair and every frequency: one row a pair.</summary>
    internal Complex[][] Sweeps(IReadOnlyList<PositionPair> pairs, IReadOnlyList<double> frequenciesHz)
    {
        foreach (double frequency in frequenciesHz)
            Require.Positive(frequency, "The frequency");
        double[] offsets = [.. frequenciesHz.Select(frequency => frequency - CarrierHz)];
        Complex[] common = [.. frequenciesHz.Select(CommonAt)];
        Complex[][] sweeps = Rest?.Sweeps(pairs, frequenciesHz) ?? [.. pairs.Select(_ => new Complex[offsets.Length])];
        var sum = new DelayedPhasors(paths.Length);
        for (int row = 0; row < pairs.Count; row++)
        {
            DelayedPath.Load(sum, paths, gains, pairs[row].RelativeTo(Origin), CarrierHz);
            for (int tone = 0; tone < offsets.Length; tone++)
                sweeps[row][tone] += common[tone] * sum.Sum(offsets[tone]);
        }

        return sweeps;
    }

    /// <summary>h at each pair's own frequency.</summary>
    internal Complex[] Responses(IReadOnlyList<PositionPair> pairs, IReadOnlyList<double> frequenciesHz)
    {
        const int LargestTable = 4_000_000, MostWaste = 16;
        PositionPair[] places = [.. pairs.Distinct()];
        double[] tones = [.. frequenciesHz.Distinct().Order()];

        // Rows that fill a table of places by tones are far quicker to answer as one.
        if ((long)places.Length * tones.Length <= Math.Min(LargestTable, (long)MostWaste * pairs.Count))
        {
            Complex[][] table = Sweeps(places, tones);
            var sweepAt = places.Zip(table).ToDictionary();
            return [.. pairs.Select((pair, row) => sweepAt[pair][Array.BinarySearch(tones, frequenciesHz[row])])];
        }

        var responses = new Complex[pairs.Count];
        foreach (var rows in Enumerable.Range(0, pairs.Count).GroupBy(row => pairs[row]))
        {
            Complex[] sweep = Sweeps([rows.Key], [.. rows.Select(row => frequenciesHz[row])])[0];
            foreach (var (row, value) in rows.Zip(sweep))
                responses[row] = value;
        }

        return responses;
    }

    /// <summary>The factor on one ray's gain at each frequency, at the origin.</summary>
    internal Complex[] SpectrumOf(int ray, double[] frequenciesHz) => Array.ConvertAll(
        frequenciesHz, hz => CommonAt(hz) * Complex.FromPolarCoordinates(1, -Math.Tau * (hz - CarrierHz) * Rays[ray].DelaySeconds));

    private Complex CommonAt(double frequencyHz) => Common?.At(frequencyHz) ?? 1;

    // A shorter wavelength turns the phase faster, just as a wider angle would.
    private Channel PlaneWavesAt(double frequencyHz)
    {
        double ratio = frequencyHz / CarrierHz;
        VirtualAngle Widened(VirtualAngle angle) => new(angle.Theta * ratio, angle.Phi * ratio);
        return Channel.FromRays(Rays.Select(ray =>
        {
            var (wave, delay) = ray.Path.At(default(PositionPair).RelativeTo(Origin), CarrierHz);
            Complex turn = Complex.FromPolarCoordinates(1, -Math.Tau * (frequencyHz - CarrierHz) * delay);
            return new Ray(Widened(ray.Departure), Widened(ray.Arrival), ray.Gain * wave * turn * CommonAt(frequencyHz));
        }));
    }

    private sealed class OneTone(WidebandChannel channel, double frequencyHz) : IChannel
    {
        public Complex[] Responses(IReadOnlyList<PositionPair> pairs) =>
            [.. channel.Sweeps(pairs, [frequencyHz]).Select(sweep => sweep[0])];

        public override string ToString() => Invariant($"{channel}, at {frequencyHz / 1e9:0.######} GHz");
    }
}
