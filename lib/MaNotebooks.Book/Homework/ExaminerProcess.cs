using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace MaNotebooks.Book.Homework;

/// <summary>Runs one student's examinations apart from the others', under limits. It is no sandbox.</summary>
/// <param name="Tool">The tool's own assembly.</param>
/// <param name="Workbook">The lecturer's.</param>
/// <param name="Seconds">The time for each examination.</param>
/// <param name="Megabytes">The memory for them all.</param>
internal sealed record ExaminerProcess(string Tool, Workbook Workbook, double Seconds, int Megabytes)
{
    // The heap's limit does not count .NET and the compiler, nor memory that code takes from the system itself.
    private const long Megabyte = 1 << 20, BesideTheHeap = 512 * Megabyte;

    private static readonly TimeSpan TimeToStart = TimeSpan.FromMinutes(2), Glance = TimeSpan.FromMilliseconds(100);

    /// <summary>An examination that ends its process costs only itself: the rest go on in a new one.</summary>
    public async Task<IReadOnlyList<Mark>> MarkAsync(Examination[] examinations, CancellationToken cancellation)
    {
        List<Mark> marks = [];
        while (marks.Count < examinations.Length)
        {
            DirectoryInfo scratch = Directory.CreateTempSubdirectory("manotebooks-");
            using Process process = Start();
            try
            {
                var work =
                    new Examiner.Work(Workbook.Notebooks, Furnish(scratch.FullName), examinations[marks.Count..]);
                await RunAsync(process, work, marks, cancellation);
            }
            finally
            {
                process.Kill(entireProcessTree: true);
                await process.WaitForExitAsync(CancellationToken.None);
                Discard(scratch);
            }
        }

        return marks;
    }

    private static void Discard(DirectoryInfo scratch)
    {
        try
        {
            scratch.Delete(recursive: true);
        }
        catch (Exception held) when (held is IOException or UnauthorizedAccessException)
        {
            // What a student's code did to its folder must not stop the marking.
        }
    }

    private Process Start()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return Process.Start(new ProcessStartInfo(Machine.OwnDotnet, [Tool, Examiner.Command])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = utf8,
            StandardOutputEncoding = utf8,
            Environment =
            {
                ["DOTNET_GCHeapHardLimit"] = Invariant($"{Megabytes * Megabyte:X}"),
                ["DOTNET_EnableDiagnostics"] = "0",
            },
        })!;
    }

    // The chapters' paths lead to copies, so code that writes a file does not change the workbook's.
    private string Furnish(string scratch)
    {
        var files = WorkbookCopy.OwnFiles(Workbook).Where(file => Path.GetExtension(file.Key) != ".ipynb"
            && !file.Key.StartsWith("docs/", StringComparison.Ordinal));
        foreach (var (name, source) in files)
        {
            string copy = Path.Combine(scratch, name);
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(source, copy);
        }

        return Path.Combine(scratch, "notebooks");
    }

    private async Task RunAsync(Process process, Examiner.Work work, List<Mark> marks, CancellationToken cancellation)
    {
        Task<string> errors = process.StandardError.ReadToEndAsync(cancellation);
        await process.StandardInput.WriteLineAsync(JsonSerializer.Serialize(work));
        if (await NextLineAsync(process, TimeToStart, cancellation) is not (Examiner.Ready, _))
        {
            process.Kill();
            throw new InvalidOperationException(
                $"The workbook's set-up failed or passed a limit, so nothing was marked.\n{await errors}".Trim());
        }

        foreach (Examination _ in work.Examinations)
        {
            var (line, excess) = await NextLineAsync(process, TimeSpan.FromSeconds(Seconds), cancellation);
            Mark? mark = Parse(line);
            marks.Add(mark ?? new(Result.Error, excess
                ?? "It ended the program that ran it. A function that calls itself without end would do that."));
            if (mark is null)
                return;
        }
    }

    private static Mark? Parse(string? line)
    {
        try
        {
            return JsonSerializer.Deserialize<Mark>(line ?? "null") is { Feedback: not null } mark ? mark : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <returns>The line, if one came; or which limit was passed, if one was.</returns>
    private async Task<(string? Line, string? Excess)> NextLineAsync(
        Process process, TimeSpan limit, CancellationToken cancellation)
    {
        Task<string?> line = process.StandardOutput.ReadLineAsync(cancellation).AsTask();
        var clock = Stopwatch.StartNew();
        while (await Task.WhenAny(line, Task.Delay(Glance, cancellation)) != line)
        {
            cancellation.ThrowIfCancellationRequested();
            if (clock.Elapsed > limit)
                return (null, Invariant($"It was stopped after {Seconds} seconds. Look for a loop that does not end."));
            if (MemoryOf(process) > Megabytes * Megabyte + BesideTheHeap)
                return (null, Invariant($"It was stopped for taking more than {Megabytes} MB of memory."));
        }

        return (await line, null);
    }

    private static long MemoryOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.WorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
