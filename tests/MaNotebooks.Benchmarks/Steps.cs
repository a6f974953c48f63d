namespace MaNotebooks.Benchmarks;

/// <summary>Each step of the letter's trial (UPA, 20 dB, K = 16) beside its literal version, over the same four channels.</summary>
public class Steps
{
    private const int Channels = 4;
    private readonly Layout upa = Layout.Upa(256, RegionPair.Letter.Tx);
    private readonly VirtualAngle[] atoms = Literal.Atoms(200);
    private Matrix<Complex> dictionary = null!;
    private StrcsResult[] runs = [];
    private PositionPair[] swept = [];

    [GlobalSetup]
    public void Prepare()
    {
        dictionary = Literal.Steering(upa.Positions, atoms);
        runs = [.. Enumerable.Range(0, Channels).Select(Run)];
        swept = [.. PilotPlan.Sweeps(upa, upa)];
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Channels), BenchmarkCategory("OMP")]
    public double OmpLibrary() => runs.Sum(run => Omp.FindDepartures(run.Departures.Sweep).Angles[0].Theta);

    [Benchmark(OperationsPerInvoke = Channels), BenchmarkCategory("OMP")]
    public double OmpLiteral() => runs.Sum(run => Literal.Omp(run.Departures.Sweep, 4, atoms, dictionary)[0].Theta);

    [Benchmark(Baseline = true, OperationsPerInvoke = Channels), BenchmarkCategory("Design")]
    public double DesignLibrary() =>
        runs.Sum(run => PositionDesign.Optimise(new(run.Departures.Angles, run.Arrivals.Angles), swept, 16, RegionPair.Letter).Pairs[0].Tx.X);

    [Benchmark(OperationsPerInvoke = Channels), BenchmarkCategory("Design")]
    public double DesignLiteral() => runs.Sum(run => Literal.Design(run.Departures.Angles, run.Arrivals.Angles, swept, 16, seed: 0)[0].Tx.X);

    [Benchmark(Baseline = true, OperationsPerInvoke = Channels), BenchmarkCategory("Trial")]
    public double TrialLibrary() => runs.Select((_, seed) => Nmse.Between(RandomChannel.Draw(seed: seed), Run(seed).Channel)).Sum();

    [Benchmark(OperationsPerInvoke = Channels), BenchmarkCategory("Trial")]
    public double TrialLiteral() => runs.Select((_, seed) => Literal.Trial(seed, upa, atoms, dictionary)).Sum();

    [Benchmark(OperationsPerInvoke = Channels), BenchmarkCategory("Trial")]
    public double RefinedEstimate() => runs.Sum(run => RefinedEstimator.Estimate(run.Pilots).ExpectedNmse);

    private static StrcsResult Run(int seed) => Strcs.Run(new SimulatedSounder(RandomChannel.Draw(seed: seed), 20, seed), seed: seed);
}
