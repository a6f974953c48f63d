using System.Diagnostics;

namespace MaNotebooks.CommandLine;

/// <summary>Says now and then what a long job is doing, where no share of it that is done can be known.</summary>
internal sealed class Heartbeat : IDisposable
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly ManualResetEventSlim stopped = new();
    private readonly TextWriter output;
    private string stage = "starting";

    public Heartbeat(TextWriter output, TimeSpan interval)
    {
        this.output = output;

        // A timer would wait behind the job's own work in the thread pool. A browser has no thread to spare,
        // so there each stage is written as it starts.
        if (!OperatingSystem.IsBrowser())
            new Thread(() => Beat(interval)) { IsBackground = true }.Start();
    }

    public void Report(string newStage)
    {
        lock (gate)
            stage = newStage;
        if (OperatingSystem.IsBrowser())
            WriteStage();
    }

    /// <summary>Nothing is written after this.</summary>
    public void Dispose()
    {
        lock (gate)
            stopped.Set();
    }

    private void Beat(TimeSpan interval)
    {
        while (!OperatingSystem.IsBrowser() && !stopped.Wait(interval))
            WriteStage();
    }

    private void WriteStage()
    {
        lock (gate)
        {
            if (!stopped.IsSet)
                output.WriteLine(Invariant($"{clock.Elapsed.TotalSeconds:0} s: {stage}"));
        }
    }
}
