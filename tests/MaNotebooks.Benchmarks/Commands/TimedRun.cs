using System.Diagnostics;

namespace MaNotebooks.Benchmarks;

/// <summary>One run of a program, from its start to its exit.</summary>
internal sealed record TimedRun(double Seconds, long PeakMegabytes, string Output)
{
    private const int LookEveryMilliseconds = 20;

    public static TimedRun Of(string program, IEnumerable<string> arguments) =>
        Of(new ProcessStartInfo(program, arguments));

    public static TimedRun Of(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;

        // A NumPy baseline gets one thread, and OpenBLAS's own choice of kernels.
        start.Environment["OPENBLAS_NUM_THREADS"] = "1";
        start.Environment.Remove("OPENBLAS_CORETYPE");
        start.Environment.Remove("OPENBLAS_L2_SIZE");

        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        long peakBytes = 0;
        while (!process.WaitForExit(LookEveryMilliseconds))
            peakBytes = Math.Max(peakBytes, PeakSoFar(process));
        double seconds = clock.Elapsed.TotalSeconds;
        return process.ExitCode == 0 ? new(seconds, peakBytes >> 20, output.Result)
            : throw new InvalidOperationException(
                $"{start.FileName} {string.Join(' ', start.ArgumentList)} failed: {errors.Result}");
    }

    private static long PeakSoFar(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
