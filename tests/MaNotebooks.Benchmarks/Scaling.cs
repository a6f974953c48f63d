namespace MaNotebooks.Benchmarks;

/// <summary>How a simulation's time grows with its job. Times are per trial, on one thread unless named otherwise.</summary>
public class Scaling
{
    private const int Trials = 500, FewTrials = 20;
    private readonly StrcsOptions letter = new(), longSweeps = new StrcsOptions().WithLayout(Layout.Upa(2_500, RegionPair.Letter.Tx));

    [Benchmark(Baseline = true, OperationsPerInvoke = Trials)]
    public double Letter() => Run(letter, Trials);

    [Benchmark(OperationsPerInvoke = 10 * Trials)]
    public double TenTimesTheTrials() => Run(letter, 10 * Trials);

    [Benchmark(OperationsPerInvoke = 10 * Trials)]
    public double TenTimesTheTrialsOnTwoThreads() => Run(letter, 10 * Trials, threads: 2);

    [Benchmark(OperationsPerInvoke = Trials)]
    public double TenTimesThePositions() => Run(longSweeps, Trials);

    [Benchmark(OperationsPerInvoke = Trials)]
    public double TenTimesTheAtoms() => Run(letter with { GridSize = 632 }, Trials);

    /// <summary>Nine picks a side make 81 unknowns, which need K of at least 64.</summary>
    [Benchmark(OperationsPerInvoke = FewTrials)]
    public double EightPathsASide() => Run(letter with { TransmitPaths = 9, ReceivePaths = 9, ExtraPairs = 80 }, FewTrials, paths: 8);

    private static double Run(StrcsOptions options, int trials, int threads = 1, int paths = 3) => MonteCarlo.Run(
        Scheme.Strcs(options), new Scenario { DrawChannel = seed => RandomChannel.Draw(paths, seed) },
            new MonteCarloOptions { Trials = trials, Threads = threads }).Nmse;
}
