using System.Diagnostics;

namespace MaNotebooks.Display;

/// <summary>Turns a stream of fractions from many threads into an occasional line with the time left.</summary>
internal sealed class TimedProgress(Action<string> show, TimeSpan interval) : IProgress<double>
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private TimeSpan last;
    private bool shown;

    public void Report(double value)
    {
        bool done = value >= 1;
        if (done ? !shown : clock.Elapsed - last < interval)
            return;
        lock (gate)
        {
            TimeSpan spent = clock.Elapsed;
            if (!done && spent - last < interval)
                return;
            (last, shown) = (spent, true);
            show(done ? $"100% done in {Say(spent)}" : Invariant($"{Math.Floor(100 * value)}% done, about {Say(spent * ((1 - value) / value))} left"));
        }
    }

    private static string Say(TimeSpan time) =>
        time.TotalSeconds < 100 ? Invariant($"{Math.Ceiling(time.TotalSeconds)} s") : Invariant($"{Math.Round(time.TotalMinutes)} min");
}
