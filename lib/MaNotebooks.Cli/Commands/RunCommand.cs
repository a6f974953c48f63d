using System.CommandLine;
using System.Diagnostics;

namespace MaNotebooks.Cli;

internal sealed class RunCommand : ToolCommand
{
    private readonly Argument<string[]> names = new("NOTEBOOK")
    {
        Description = "Files, or the starts of chapters' names such as 03 or f2. The default is all, in reading order.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string> folder = Flags.WithDefault("--out", Path.Combine("out", "book"), "The folder for the executed notebooks and the book.");
    private readonly Option<bool> refresh = new("--refresh") { Description = "Also store the outputs, with a picture of each chart, in the notebooks themselves. Needs Chromium or Chrome." };
    private readonly Option<bool> check = new("--check") { Description = "Also fail if a notebook's stored outputs no longer match its code." };

    public RunCommand()
        : base("run", "Execute the notebooks and write the book, index.html.")
    {
        Arguments.Add(names);
        AddOptions(folder, refresh, check);
    }

    protected override async Task ExecuteAsync(Call call)
    {
        string into = Path.GetFullPath(Flags.Folder(call.Get(folder)));
        Workbook? workbook = Workbook.Find();
        string[] paths = Workbook.Resolve(workbook, call.Get(names));
        if (paths.Any(path => Path.GetRelativePath(Path.GetDirectoryName(path)!, into) == "."))
            throw new ArgumentException("--out is the notebooks' own folder, and would overwrite them. Choose another, or use --refresh.");
        NotebookDocument[] sources = [.. paths.Select(NotebookDocument.Read)];
        await using ChartImages? images = call.Get(refresh) ? await ChartImages.StartAsync() : null;

        List<NotebookDocument> executed = [];
        List<string> failures = [];
        foreach (NotebookDocument source in sources)
        {
            var clock = Stopwatch.StartNew();
            var (result, failure) = await NotebookRunner.RunAsync(source, NotebookLibrary.PrepareFolderFor(source, workbook), call.Cancellation);
            executed.Add(result);
            TextFile.Write(Path.Combine(into, source.FileName), result.ToJson());
            if (failure is null && images is not null)
                await StoredOutputs.RefreshAsync(source, result, images);
            else if (failure is null && call.Get(check))
                failure = StoredOutputs.Staleness(source, result, call.Error);
            if (failure is not null)
                failures.Add($"{source.FileName}, {failure}");
            call.Error.WriteLine(Invariant($"{source.FileName}: {(failure is null ? "ok" : "FAILED")} ({clock.Elapsed.TotalSeconds:0.0} s)"));
        }

        call.Warn(Book.Write(into, executed, workbook));
        if (failures.Count > 0)
            throw new InvalidOperationException(string.Join("\nerror: ", failures));
        call.Output.WriteLine(Path.Combine(call.Get(folder), "index.html"));
    }
}
