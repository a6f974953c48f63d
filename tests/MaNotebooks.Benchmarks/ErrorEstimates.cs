using MaNotebooks.Tests;
using MathNet.Numerics.Statistics;

namespace MaNotebooks.Benchmarks;

/// <summary>
/// How far an assessment can be trusted: on sound scans, its error beside what it expects and beside kriging's; and for
/// each fault, how often it is named where it is, and where it is not.
/// </summary>
internal static class ErrorEstimates
{
    // The tests use low seeds, and the rules were set on those.
    private const int FirstSeed = 1000;

    public static void Run(int seeds)
    {
        T[] OnEachSeed<T>(Func<int, T> work) => [.. Enumerable.Range(FirstSeed, seeds).AsParallel().Select(work)];
        List<IReadOnlyList<string>> ofSoundScans = [];

        Console.WriteLine("| scan | actual | expected | most hopeful | most gloomy | kriging | most behind it "
            + "| over 1 dB behind | mended |");
        foreach (SoundScan kind in Scans.Sound)
        {
            Draw[] draws = OnEachSeed(seed => Assess(kind, seed));
            ofSoundScans.AddRange(draws.Select(draw => draw.Warnings));
            double[] hopes = [.. draws.Select(draw => Decibels.FromPower(draw.Actual / draw.Expected))];
            double[] lags = [.. draws.Select(draw => Decibels.FromPower(draw.Actual / draw.OfKriging))];
            double MeanDb(Func<Draw, double> nmse) => Decibels.FromPower(draws.Select(nmse).Mean());
            Console.WriteLine(
                Invariant($"| {kind.Name} | {MeanDb(draw => draw.Actual):0.0} | {MeanDb(draw => draw.Expected):0.0} ")
                + Invariant($"| {hopes.Max():0.0} | {-hopes.Min():0.0} | {MeanDb(draw => draw.OfKriging):0.0} ")
                + Invariant($"| {lags.Max():0.0} | {lags.Count(lag => lag > 1)} ")
                + Invariant($"| {draws.Count(draw => IsMended(draw.Warnings))} |"));
        }

        foreach (var (name, warnings) in Scans.SoundBands)
        {
            IReadOnlyList<string>[] draws = OnEachSeed(warnings);
            ofSoundScans.AddRange(draws);
            Console.WriteLine(Invariant($"| {name} | | | | | | | | {draws.Count(IsMended)} |"));
        }

        Console.WriteLine(Invariant($"\n| fault | named, of {seeds} | named in {ofSoundScans.Count:N0} sound scans |"));
        foreach (FaultyScan fault in Scans.Faulty)
        {
            int named = OnEachSeed(fault.Warnings).Count(fault.IsNamedIn);
            Console.WriteLine(Invariant($"| {fault.Name} | {named} | {ofSoundScans.Count(fault.IsNamedIn)} |"));
        }
    }

    private static bool IsMended(IReadOnlyList<string> warnings) =>
        warnings.Any(warning => warning.StartsWith("Mended", StringComparison.Ordinal));

    private static Draw Assess(SoundScan kind, int seed)
    {
        var (truth, pilots) = kind.Draw(seed);
        var assessment = Assessment.WithRefined(pilots);
        Pilot[] exact = Bench.Exact(truth, assessment.Regions);
        double ofKriging = Nmse.OnPilots(exact, Estimators.Named("kriging").Estimate(pilots));
        return new(
            Nmse.OnPilots(exact, assessment.Estimate), assessment.Refined!.ExpectedNmse, ofKriging,
                assessment.Warnings);
    }

    private sealed record Draw(double Actual, double Expected, double OfKriging, IReadOnlyList<string> Warnings);
}
