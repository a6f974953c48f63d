using static MaNotebooks.Tests.Bench;

namespace MaNotebooks.Tests;

/// <summary>A kind of sound scan at one tone. A seed draws its channel and its pilots.</summary>
internal sealed record SoundScan(string Name, Func<int, (IChannel Truth, Pilot[] Pilots)> Draw);

/// <summary>A fault, and the warnings on a scan that has it.</summary>
/// <param name="Name">The fault, and the kind of scan.</param>
/// <param name="Words">What the warning that names it says, and no other does.</param>
/// <param name="Warnings">For a seed.</param>
internal sealed record FaultyScan(string Name, string Words, Func<int, IReadOnlyList<string>> Warnings)
{
    public bool IsNamedIn(IEnumerable<string> warnings) =>
        warnings.Any(warning => warning.Contains(Words, StringComparison.Ordinal));
}

/// <summary>
/// The simulated scans on which the checks are tried: by the tests on a few seeds, by a benchmark on many.
/// </summary>
internal static class Scans
{
    private const double CarrierHz = 28e9, NoiseDb = 30;
    private static readonly Band Wide = new(27e9, 29e9, 64);

    public static SoundScan[] Sound { get; } =
    [
        .. ChannelKind.All.Select(kind => new SoundScan(kind.Name, seed => OnOwnPlan(kind, seed))),
        OnSnake("three paths, serpentine", seed => Rays(3, seed)),
        OnSnake("rich, serpentine", seed => Rays(200, seed)),
        Beam("horn", seed => new(seed)),
        Beam("spot", seed => new(seed) { IsSpot = true, Step = 0.4 }),
        Beam("horn, half-wavelength steps", seed => new(seed) { Side = 25, Step = 0.5 }),
        Beam("horn, fine steps", seed => new(seed) { Side = 25, Step = 0.25 }),
        Beam("horn, half of its grid", seed => new(seed) { Side = 25, Share = 0.5 }),
    ];

    /// <summary>Sound scans over a band, each with the warnings on it.</summary>
    public static (string Name, Func<int, IReadOnlyList<string>> Warnings)[] SoundBands { get; } =
    [
        ("rays, over a band", seed => Of(RaySweeps(seed))),
        ("a near source, over a band", seed => Of(SourceSweeps(seed))),
        ("horn, over a band", seed => Of(BeamSweeps(seed))),
    ];

    public static FaultyScan[] Faulty { get; } =
    [
        Spoiled("3 glitches, in paths", "outlier", Paths,
            (pilots, seed) => Glitched(pilots, SomeRows(3, 121, seed), seed)),
        Spoiled("3 glitches, in a beam", "outlier", Horn,
            (pilots, seed) => Changed(pilots, InBeam(pilots, 3, seed), Wild)),
        Spoiled("1 reading 40 dB low, in a beam", "outlier", Horn,
            (pilots, seed) => Changed(pilots, InBeam(pilots, 1, seed), value => value / 100)),
        Spoiled("A fifth of the rows wild", "they were kept", Paths,
            (pilots, seed) => Glitched(pilots, SomeRows(24, 121, seed), seed)),
        Spoiled("A drift of 1 rad, with returns", "drift",
            seed => Scan(Rays(3, seed), WithReturns(Snake), NoiseDb, seed),
            (pilots, _) => Drifted(pilots, time => time)),
        Spoiled("A drift of 1 rad, on a random route", "drift",
            seed => Scan(Rays(3, seed), Irregular(121, Stage, seed), NoiseDb, seed),
            (pilots, _) => Drifted(pilots, time => time)),
        Spoiled("Returns in a beam's corner", "too faint", seed => new BeamBench(seed) { IsSpot = true }.Scan(),
            InCorner),
        new("Backlash of 0.04 λ, in paths", "backlash",
            seed => Of(ScanWithBacklash(Rays(3, seed), Snake, 0.04, NoiseDb, seed))),
        new("Backlash of 0.04 λ, in a beam", "backlash", seed => Of(new BeamBench(seed) { Backlash = 0.04 }.Scan())),
        Spoiled("6° between directions, in paths", "phase offset", Paths, (pilots, _) => Changed(pilots,
            [.. Enumerable.Range(1, 121).Where(row => (row - 1) / 11 % 2 == 1)], value => value * Turn(0.1))),
        new("6° between directions, in a beam", "phase offset",
            seed => Of(new BeamBench(seed) { DirectionPhase = 0.1 }.Scan())),
        Spoiled("Phase jitter of 0.2 rad", "drift or jump", Paths, Jittered),
        Spoiled("Pasted twice", "copied rows", Paths, (pilots, _) => [.. pilots, .. pilots]),
        Spoiled("A row at the stage's home", "far from all", Paths,
            (pilots, _) => [pilots[0] with { Rx = new(-20, -20) }, .. pilots]),
        new("Two patches, 10 λ apart", "two groups", seed => Of(Scan(Rays(3, seed),
            [.. Snake.Select((pair, i) => i < 55 ? pair : pair.Moved(3, 10))], NoiseDb, seed))),
        Spoiled("Leakage, 10 dB down", "same at every position", Paths,
            (pilots, _) => Changed(pilots, value => value + 0.3)),
        Spoiled("No phase", "no phase", Paths, (pilots, _) => Changed(pilots, value => value.Magnitude)),
        Spoiled("Radians read as degrees", "radians are read", Paths,
            (pilots, _) => Changed(pilots, value => value.Magnitude * Turn(double.DegreesToRadians(value.Phase)))),
        Spoiled("A carrier 40% too low", "no real path", Paths, (pilots, _) => Stretched(pilots, 0.6)),
        Spoiled("Steps of 0.8 λ", "aliasing", Paths, (pilots, _) => Stretched(pilots, 2)),
        Spoiled("One line", "on one line", Paths, (pilots, _) => pilots[..11]),
        new("5 positions", "Too few positions",
            seed => Of(Scan(Rays(1, seed), Irregular(5, Stage, seed), NoiseDb, seed))),
        new("Sweeps with no further pairs", "for the PRM", seed => Of([.. Strcs.Run(
            new SimulatedSounder(RandomChannel.Draw(seed: seed), 20, seed), new() { ExtraPairs = 0 }, seed).Pilots])),
        new("An SNR of 3 dB", "Poor fit", seed => Of(Scan(Rays(3, seed), Snake, 3, seed))),
        new("An SNR of 3 dB, over a band", "Poor fit", seed => Of(RaySweeps(seed, snrDb: 3))),
        new("The opposite sign of phase, over a band", "--conjugate",
            seed => Of([.. SourceSweeps(seed).Select(pilot => pilot with { Value = Complex.Conjugate(pilot.Value) })])),
        new("A delay at the end of its period", "wrapped", seed => Of(SourceSweeps(seed, cableSeconds: 30e-9))),
    ];

    public static IReadOnlyList<string> Of(Pilot[] pilots) => Assessment.WithRefined(pilots).Warnings;

    /// <summary>Rows, from 1, within 10 dB of the beam's peak.</summary>
    public static int[] InBeam(Pilot[] pilots, int count, int seed)
    {
        double least = pilots.Max(pilot => pilot.Value.Magnitude) / Math.Sqrt(10);
        int[] strong = [.. Enumerable.Range(1, pilots.Length).Where(row => pilots[row - 1].Value.Magnitude > least)];
        return [.. SomeRows(count, strong.Length, seed).Select(index => strong[index - 1])];
    }

    public static Complex Wild(Complex value) => 2 * value * Turn(2);

    private static IReadOnlyList<string> Of(TonePilot[] pilots) => BandAssessment.Of(pilots, CarrierHz).Warnings;

    private static FaultyScan Spoiled(
        string name, string words, Func<int, Pilot[]> sound, Func<Pilot[], int, Pilot[]> spoil) =>
        new(name, words, seed => Of(spoil(sound(seed), seed)));

    private static Pilot[] Paths(int seed) => Scan(Rays(3, seed), Snake, NoiseDb, seed);

    private static Pilot[] Horn(int seed) => new BeamBench(seed).Scan();

    private static Complex Turn(double radians) => Complex.FromPolarCoordinates(1, radians);

    private static Pilot[] Stretched(Pilot[] pilots, double factor) =>
        [.. pilots.Select(pilot => pilot with { Rx = pilot.Rx.Times(factor) })];

    private static Pilot[] InCorner(Pilot[] pilots, int seed)
    {
        var random = new SeededRandom(seed, Purpose.Trial);
        Pilot Return() => pilots[0] with { Value = pilots[0].Value + 0.003 * random.NextComplexGaussian() };
        return [.. pilots.Chunk(63).SelectMany(stretch => stretch.Append(Return()))];
    }

    private static Pilot[] Jittered(Pilot[] pilots, int seed)
    {
        var random = new SeededRandom(seed, Purpose.Trial);
        return Changed(pilots, value => value * Turn(0.2 * Math.Sqrt(2) * random.NextComplexGaussian().Real));
    }

    private static (IChannel, Pilot[]) OnOwnPlan(ChannelKind kind, int seed)
    {
        var trial = new Trial(kind.Scenario, seed);
        ISounder sounder = trial.NewSounder();
        return (trial.Truth, [.. sounder.Measure(PilotPlan.Spread(121, sounder.Regions, seed))]);
    }

    private static SoundScan OnSnake(string name, Func<int, IChannel> truth) =>
        new(name, seed => (truth(seed), Scan(truth(seed), WithReturns(Snake), NoiseDb, seed)));

    private static SoundScan Beam(string name, Func<int, BeamBench> bench) =>
        new(name, seed => (bench(seed).Truth, bench(seed).Scan()));

    private static TonePilot[] RaySweeps(int seed, double snrDb = 20)
    {
        var sounder = new SimulatedBandSounder(RandomChannel.DrawWideband(CarrierHz, 3, seed), Wide, snrDb, seed);
        return [.. sounder.Measure(PilotPlan.Spread(24, Stage, seed))];
    }

    // A source 5 to 10 wavelengths away.
    private static TonePilot[] SourceSweeps(int seed, double cableSeconds = 5e-9)
    {
        var random = new SeededRandom(seed, Purpose.Channel);
        var (foot, height) = (Stage.Rx.At(random.NextDouble(), random.NextDouble()), 5 + 5 * random.NextDouble());
        return
        [
            .. from pair in PilotPlan.Spread(24, Stage, seed)
               let distance = double.Hypot(pair.Rx.DistanceTo(foot), height)
               from hz in Wide.FrequenciesHz
               let exact = height / distance * Turn(-Math.Tau * hz * (distance / CarrierHz + cableSeconds))
               select new TonePilot(pair.Tx, pair.Rx, hz, exact + 0.1 * random.NextComplexGaussian()),
        ];
    }

    // Only the grid grows with the frequency, in wavelengths. That is near enough over a narrow band.
    private static TonePilot[] BeamSweeps(int seed) =>
    [
        .. from hz in new Band(27e9, 29e9, 6).FrequenciesHz
           let bench =
               new BeamBench(seed) { Side = 15, Step = 0.45 * hz / CarrierHz, NoiseSeed = (int)(hz / 1e6) + seed }
           from pilot in bench.Scan()
           select new TonePilot(default, pilot.Rx.Times(CarrierHz / hz), hz, pilot.Value * Turn(-Math.Tau * hz * 1e-9)),
    ];
}
