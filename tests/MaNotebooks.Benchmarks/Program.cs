using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

if (args is ["bands"])
{
    MaNotebooks.Benchmarks.Bands.Run();
    return;
}

if (args is ["errors", .. var seeds])
{
    int count = seeds is [var given] ? int.Parse(given, CultureInfo.InvariantCulture) : 100;
    MaNotebooks.Benchmarks.ErrorEstimates.Run(count);
    return;
}

if (args is ["ceilings"])
{
    MaNotebooks.Benchmarks.Ceilings.Run();
    return;
}

if (args is ["commands", .. var flags])
{
    new MaNotebooks.Benchmarks.WholeCommands(flags).Run();
    return;
}

// One thread against one thread, in one process.
MathNet.Numerics.Control.UseSingleThread();
var job = Job.Default.WithWarmupCount(3).WithIterationCount(6).WithToolchain(InProcessEmitToolchain.Instance);
var config = DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default).AddLogicalGroupRules(BenchmarkLogicalGroupRule.ByCategory);
BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args.Length == 0 ? ["--filter", "*"] : args, config);
