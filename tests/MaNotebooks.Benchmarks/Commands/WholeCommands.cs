using System.Globalization;

namespace MaNotebooks.Benchmarks;

/// <summary>
/// Whole commands of the tool, start-up included, each in turn with its rival: an earlier build of the tool, or NumPy.
/// A job whose rival was not named is timed alone. docs/performance.md has the flags.
/// </summary>
internal sealed class WholeCommands
{
    private const int Trials = 20_000, KrigedPairs = 200, Students = 60;
    private const string Homework = "04-path-responses.ipynb";

    private readonly Dictionary<string, string> flags;
    private readonly string folder;
    private readonly ScanFiles scans;

    public WholeCommands(string[] args)
    {
        flags = args.Chunk(2).ToDictionary(pair => pair[0], pair => pair[^1]);
        folder = Directory.CreateDirectory(flags.GetValueOrDefault("--folder", Path.Combine("out", "benchmark"))).FullName;
        scans = new ScanFiles(folder);
    }

    public void Run()
    {
        int repeats = int.Parse(flags.GetValueOrDefault("--repeats", "3"), CultureInfo.InvariantCulture);
        Console.WriteLine("job, seconds, peak MB, rival, its seconds, its peak MB, times as fast");
        foreach (Job job in Jobs().Where(job => job.Name.Contains(flags.GetValueOrDefault("--only", ""), StringComparison.Ordinal)))
        {
            var rounds = Enumerable.Range(0, job.IsLong ? 1 : repeats).Select(_ => (Ours: job.Ours(), Theirs: job.Rival?.Run())).ToArray();
            TimedRun ours = Middle(rounds.Select(round => round.Ours));
            string line = Invariant($"{job.Name}, {ours.Seconds:0.00}, {ours.PeakMegabytes}");
            if (job.Rival is { } rival && Middle(rounds.Select(round => round.Theirs!)) is var theirs)
                line += Invariant($", {rival.Name}, {theirs.Seconds:0.00}, {theirs.PeakMegabytes}, {theirs.Seconds / ours.Seconds:0.00}");
            Console.WriteLine(line);
        }
    }

    private static TimedRun Middle(IEnumerable<TimedRun> runs)
    {
        TimedRun[] sorted = [.. runs.OrderBy(run => run.Seconds)];
        return sorted[sorted.Length / 2];
    }

    // Every submission has all of the chapter's pieces written.
    private TimedRun MarkClass()
    {
        string submissions = Path.Combine(folder, "class");
        foreach (int student in Enumerable.Range(1, Students))
        {
            string own = Directory.CreateDirectory(Path.Combine(submissions, Invariant($"{student}"))).FullName;
            File.Copy(Path.Combine("notebooks", Homework), Path.Combine(own, Homework), overwrite: true);
        }

        return Tool(["mark", submissions, "--out", Path.Combine(folder, "marks")]);
    }

    // The submissions are alike, so one run stands for each.
    private TimedRun RunOnEach()
    {
        TimedRun one = Tool(["run", Path.Combine("notebooks", Homework), "--out", Path.Combine(folder, "one")]);
        return one with { Seconds = Students * one.Seconds };
    }

    private static string[] Simulate(int threads, int trials = Trials) =>
        ["simulate", "--trials", Invariant($"{trials}"), "--threads", Invariant($"{threads}")];

    private IEnumerable<Job> Jobs()
    {
        yield return InWorkbooks("the first chart", workbook => workbook.FirstChart());
        yield return InWorkbooks("run chapter 0", workbook => workbook.Run("run", "00"));
        yield return InWorkbooks("run the book", workbook => workbook.Run("run")) with { IsLong = true };
        yield return new("mark a class", MarkClass, new("run on each", RunOnEach)) { IsLong = true };
        yield return new("simulate on one thread", () => Tool(Simulate(1)), NumpyTrials());
        yield return new("simulate on two threads", () => Tool(Simulate(2)), new("one thread", () => Tool(Simulate(1))));

        // Two programs share no memory, lock or collector, so they show the most that a second thread could gain.
        yield return new("simulate on two cores", () => Tool(Simulate(2)), new("two programs with half each", TwoHalves));
        yield return AgainstEarlier("simulate refined", () => ["simulate", "--scheme", "refined", "--pilots", "527", "--trials", "400", "--threads", "1"]);

        // With so few pilots, all that is left is starting, compiling the code and writing the report.
        yield return AgainstEarlier("estimate 32 rows", () => Estimate(scans.Long(32)));
        yield return AgainstEarlier("estimate a room of 63 rays", () => Estimate(scans.Room(reflections: 3)));
        yield return AgainstEarlier("estimate a room of 129 rays", () => Estimate(scans.Room(reflections: 4)));
        foreach (int pilots in (int[])[500, 700, 1000])
        {
            foreach (string kind in (string[])["rich", "clusters", "mixed"])
                yield return AgainstKriging($"estimate a field: {kind} at {pilots}", () => scans.OfKind(kind, pilots));
            yield return AgainstKriging($"estimate a field: line at {pilots}", () => scans.Line(pilots));
            yield return AgainstKriging($"estimate a field: both-move at {pilots}", () => scans.BothMove(pilots));
        }

        foreach (var (side, step) in ((int, double)[])[(20, 0.45), (30, 0.45), (45, 0.4), (70, 0.3), (100, 0.25)])
        {
            string[] Beam() => Estimate(scans.Beam(side, step));
            yield return new($"estimate a beam at {side * side}", () => Tool(Beam()),
                new("--method kriging", () => Tool([.. Beam(), "--method", "kriging"])));
        }

        yield return AgainstEarlier("estimate a room on 5270 pilots", () => Estimate(scans.Room(reflections: 3, pilots: 5270)));
        yield return AgainstEarlier("estimate 20000 rows", () => Estimate(scans.Long(20_000)));
        yield return AgainstEarlier("estimate 200000 rows", () => Estimate(scans.Long(200_000)));
        yield return AgainstEarlier("estimate a million rows", () => Estimate(scans.Long(1_000_000))) with { IsLong = true };
        yield return AgainstEarlier("reproduce", () => ["reproduce", "--out", Path.Combine(folder, "letter")]) with { IsLong = true };
    }

    private TimedRun TwoHalves()
    {
        Task<TimedRun> other = Task.Run(() => Tool(Simulate(1, Trials / 2)));
        return new[] { Tool(Simulate(1, Trials / 2)), other.Result }.MaxBy(run => run.Seconds)!;
    }

    private string[] Estimate(string file) => ["estimate", file, "--out", Path.Combine(folder, "estimate")];

    private string Build(string flag) =>
        flags.GetValueOrDefault(flag, "lib/MaNotebooks.Cli/bin/Release/net10.0/MaNotebooks.Cli.dll");

    private TimedRun Tool(string[] arguments, string flag = "--tool") =>
        TimedRun.Of("dotnet", [Build(flag), .. arguments]);

    private Job InWorkbooks(string name, Func<FreshWorkbook, TimedRun> work)
    {
        TimedRun With(string flag) => work(new FreshWorkbook(Build(flag), Path.Combine(folder, "workbook")));
        return new(name, () => With("--tool"),
            flags.ContainsKey("--earlier") ? new("the earlier build", () => With("--earlier")) : null);
    }

    private Job AgainstEarlier(string name, Func<string[]> arguments) => new(name, () => Tool(arguments()),
        flags.ContainsKey("--earlier") ? new("the earlier build", () => Tool(arguments(), "--earlier")) : null);

    // The script prints its own milliseconds a trial, so its start-up does not count against it.
    private Rival? NumpyTrials() => !flags.TryGetValue("--baselines", out string? baselines) ? null : new("NumPy", () =>
    {
        TimedRun run = Python(Path.Combine(baselines, "strcs.py"));
        return run with { Seconds = double.Parse(run.Output.Split(' ')[0], CultureInfo.InvariantCulture) * Trials / 1000 };
    });

    private Job AgainstKriging(string name, Func<string> file)
    {
        string script = $"""
            import sys, numpy
            sys.dont_write_bytecode = True
            sys.path.insert(0, sys.argv[1])
            from kriging import krige
            rows = numpy.loadtxt(sys.argv[2], delimiter=',', skiprows=1)
            pairs = rows[:, 0:2], rows[:, 2:4]
            krige(pairs, rows[:, 4] + 1j * rows[:, 5], [side[:{KrigedPairs}] for side in pairs])
            """;
        return new(name, () => Tool(Estimate(file())),
            flags.TryGetValue("--baselines", out string? baselines) ? new("NumPy kriging", () => Python("-c", script, baselines, file())) : null);
    }

    private TimedRun Python(params string[] arguments) => TimedRun.Of(flags.GetValueOrDefault("--python", "python3"), arguments);

    private sealed record Rival(string Name, Func<TimedRun> Run);

    /// <summary>A long job runs once. Of any other, the middle time of the repeats counts.</summary>
    private sealed record Job(string Name, Func<TimedRun> Ours, Rival? Rival, bool IsLong = false);
}
