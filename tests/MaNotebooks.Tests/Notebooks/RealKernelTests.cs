namespace MaNotebooks.Tests;

[Collection(Collections.RealKernel)]
[Trait("Speed", "Slow")]
public class RealKernelTests : WithScratch
{
    private const string Setup = "#!import setup.csx";

    // What can go wrong in this kernel alone does not depend on the trials. WholeBookTests runs them all.
    private const string FewTrials = $"""
        typeof(Notebook)
            .GetProperty("{nameof(Notebook.GrantTrials)}", System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Static)
            .SetValue(null, new Func<int, int>(asked => Math.Min(asked, 10)));
        """;

    // Between them they have all that this kernel does in its own way: charts, pieces, files, progress and classes.
    public static TheoryData<string> Chapters =>
        ["00-start-here.ipynb", "03-arrival-angles.ipynb", "11-your-measurements.ipynb", "13-moves-for-bandwidth.ipynb", "15-rivals.ipynb"];

    public static TheoryData<bool> StockOrOwn => [true, false];

    [SkippableTheory]
    [MemberData(nameof(Chapters))]
    public async Task A_chapter_runs_alone_and_shows_its_charts(string name)
    {
        var notebook = NotebookDocument.Read(Project.At("notebooks", name));
        using var kernel = new RealKernel(Project.At("notebooks"));
        List<string> shown = [];
        foreach (Cell cell in notebook.Cells.Where(cell => cell.IsCode))
        {
            if (cell.Source.Contains("Notebook.Live(", StringComparison.Ordinal))
                Assert.Equal("CommandSucceeded", RealKernel.TypeOf((await kernel.SubmitAsync(FewTrials))[^1]));
            var events = await kernel.SubmitAsync(cell.Source);
            Assert.True(RealKernel.TypeOf(events[^1]) == "CommandSucceeded", $"{cell.Source}\n{events[^1]["event"]}");
            Assert.DoesNotContain("ErrorProduced", events.Select(RealKernel.TypeOf));
            shown.AddRange(RealKernel.Shown(events));
        }

        int stored = notebook.Cells.SelectMany(cell => cell.Outputs).Count(output => CellOutput.Chart(output) is not null);
        Assert.Equal(Math.Max(1, stored), shown.Count(output => output.Contains("Plotly.newPlot", StringComparison.Ordinal)));
        Assert.Equal(Math.Max(1, stored), shown.Count(output => output.StartsWith("<svg xmlns", StringComparison.Ordinal)));
        Assert.DoesNotContain(shown, output => output.Contains("class=\"dni-treeview\"", StringComparison.Ordinal));
        Assert.DoesNotContain(shown, output => output.Contains(": False", StringComparison.Ordinal));
    }

    [SkippableTheory]
    [MemberData(nameof(StockOrOwn))]
    public async Task Before_the_library_is_built_the_first_cell_names_the_command(bool isStock)
    {
        foreach (string script in Directory.GetFiles(Project.At("notebooks"), "*.csx", SearchOption.AllDirectories))
            TextFile.Write(Scratch[Path.GetRelativePath(Project.At("notebooks"), script)], File.ReadAllText(script));
        using var kernel = new RealKernel(Scratch.Folder, isStock);
        var events = await kernel.SubmitAsync(Setup);
        Assert.Equal("CommandFailed", RealKernel.TypeOf(events[^1]));
        Assert.Contains("dotnet build -c Release", events[^1]["event"]!["message"]!.ToString());

        NotebookLibrary.Install(Scratch.Folder);
        await kernel.SubmitAsync(Setup);
        Assert.Contains("Channel with 3 departures and 3 arrivals", RealKernel.Shown(await kernel.SubmitAsync("RandomChannel.Draw()")));
    }

    [SkippableTheory]
    [MemberData(nameof(StockOrOwn))]
    public async Task A_check_gives_its_verdict_once_however_it_is_written(bool isStock)
    {
        using var kernel = new RealKernel(Project.At("notebooks"), isStock);
        await kernel.SubmitAsync(Setup);
        string[] ways = ["{0}", "{0};", "var kept = {0};", "Console.WriteLine({0});", "display({0});", "{0};\n{0};"];
        foreach (string way in ways)
        {
            string code = way.Replace("{0}", "Exercise.Check(\"count-pairs\", 10000)", StringComparison.Ordinal);
            Assert.StartsWith("Correct.", Assert.Single(RealKernel.Shown(await kernel.SubmitAsync(code))));
        }

        Assert.Equal(["1"], RealKernel.Shown(await kernel.SubmitAsync("Console.Write(1);")));
    }

    [Fact]
    public async Task The_tools_kernel_gives_Polyglot_help_and_values_and_ends_with_it()
    {
        using var kernel = new RealKernel(Project.At("notebooks"), isStock: false);
        await kernel.SubmitAsync(Setup);
        await kernel.SubmitAsync("var channel = RandomChannel.Draw();");
        async Task<string> Answer(string command, string code = "", int character = 0) => string.Concat(
            (await kernel.AskAsync(command,
                new { code, linePosition = new { line = 0, character }, targetKernelName = "csharp" }))
            .Select(happened => happened["event"]));
        Assert.Contains("Departures", await Answer("RequestCompletions", "channel.", 8));
        Assert.Contains("class MaNotebooks.Estimation.Strcs", await Answer("RequestHoverText", "Strcs.Run", 2));
        Assert.Contains("CS0103", await Answer("RequestDiagnostics", "int a = b;"));
        Assert.Contains("channel", await Answer("RequestValueInfos"));
        if (OperatingSystem.IsLinux())
            Assert.Empty(OpenSockets.Of(kernel.Process.Id).ListeningPorts);

        kernel.Process.StandardInput.Close();
        Assert.True(kernel.Process.WaitForExit(TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public async Task Polyglot_can_stop_a_loop_that_prints_even_in_a_released_workbook()
    {
        new Release("Second").WriteTo(Scratch.Folder);
        using var kernel = new RealKernel(Scratch.Folder, isStock: false);
        await kernel.SubmitAsync(Setup);
        for (int run = 0; run < 10; run++)
        {
            var events = await kernel.SubmitAsync("while (true) Console.WriteLine(1);",
                cancelWhen: happened => RealKernel.TypeOf(happened) == "StandardOutputValueProduced");
            Assert.Equal("CommandFailed", RealKernel.TypeOf(events[^1]));
        }

        Assert.Contains("free", RealKernel.Shown(await kernel.SubmitAsync("\"free\"")));
    }

    [SkippableTheory]
    [MemberData(nameof(StockOrOwn))]
    public async Task A_long_cell_shows_progress_and_can_be_stopped(bool isStock)
    {
        using var kernel = new RealKernel(Project.At("notebooks"), isStock);
        await kernel.SubmitAsync(Setup);
        var events = await kernel.SubmitAsync("Letter.Figure3(Notebook.Live(1_000_000))", cancelWhen: happened => RealKernel.TypeOf(happened) == "DisplayedValueUpdated");
        Assert.Contains(RealKernel.Shown(events), line => line.EndsWith("left", StringComparison.Ordinal));
        Assert.Equal("CommandFailed", RealKernel.TypeOf(events[^1]));
        Assert.Contains("free", RealKernel.Shown(await kernel.SubmitAsync("\"free\"")));
    }

    [SkippableTheory]
    [MemberData(nameof(StockOrOwn))]
    public async Task After_a_stop_only_the_cells_that_need_its_results_are_skipped(bool isStock)
    {
        using var kernel = new RealKernel(Project.At("notebooks"), isStock);
        async Task<string?> Failure(string code) => (await kernel.SubmitAsync(code))[^1]["event"]?["message"]?.ToString();
        await kernel.SubmitAsync(Setup);
        await kernel.SubmitAsync(
            "int trials = 1_000_000; var points = Letter.Figure3(Notebook.Live(trials)); double mean = 1;",
            cancelWhen: happened => RealKernel.TypeOf(happened) == "DisplayedValueProduced");

        Assert.StartsWith("Skipped: this cell needs 'points'", await Failure("var claims = Claim.OfFigure3(points);"));
        Assert.StartsWith("Skipped: this cell needs 'claims'", await Failure("Tables.Of(claims)"));
        Assert.StartsWith("Skipped: this cell needs 'mean'", await Failure("2 * mean"));
        Assert.Null(await Failure("new[] { trials }.Sum(points => points) + new { mean = 1 }.mean"));
        Assert.Null(await Failure("var points = Letter.Figure3(Notebook.Live(2));"));
        Assert.Null(await Failure("var claims = Claim.OfFigure3(points);"));

        // A cell that fails by itself was not stopped.
        await kernel.SubmitAsync("int zero = int.Parse(\"none\");");
        Assert.Null(await Failure("zero"));
    }

    [SkippableTheory]
    [MemberData(nameof(StockOrOwn))]
    public async Task A_notebook_in_a_subfolder_runs_twice_and_gets_plotly(bool isStock)
    {
        Project.Succeed("new", Scratch.Folder);
        string folder = Scratch[Path.Combine("notebooks", "mine")];
        TextFile.Write(Path.Combine(folder, "helper.csx"), "string greeting = \"hello\";");
        using var kernel = new RealKernel(folder, isStock);
        foreach (string code in (string[])["#!import ../setup.csx", "#!import ../setup.csx", "#!import helper.csx"])
        {
            var events = await kernel.SubmitAsync(code);
            Assert.DoesNotContain(events, happened => RealKernel.TypeOf(happened) is "CommandFailed" or "ErrorProduced");

            // Jupyter shows a compiler's warning in red.
            Assert.DoesNotContain(events, happened => happened["event"]?["diagnostics"]?.AsArray().Count > 0);
        }

        Assert.Contains("hello True",
            RealKernel.Shown(await kernel.SubmitAsync("greeting + ' ' + File.Exists(\"../data/fig3.csv\")")));
        Assert.True(File.Exists(Scratch[Path.Combine("notebooks", "bin", Html.PlotlyFile)]));
    }

    [SkippableTheory]
    [MemberData(nameof(StockOrOwn))]
    public async Task The_first_releases_scripts_get_charts_with_pictures(bool isStock)
    {
        new Release("First").WriteTo(Scratch.Folder);
        using var kernel = new RealKernel(Scratch.Folder, isStock);
        await kernel.SubmitAsync(Setup);
        string chart = Assert.Single(RealKernel.Shown(await kernel.SubmitAsync("Charts.SystemSchematic()")));
        Assert.NotNull(EditorChart.FigureIn(chart));
        Assert.Contains("data:image/svg+xml", chart);
    }

    [SkippableTheory]
    [MemberData(nameof(StockOrOwn))]
    public async Task The_second_releases_scripts_load_pieces_and_get_charts_with_pictures(bool isStock)
    {
        new Release("Second").WriteTo(Scratch.Folder);
        using var kernel = new RealKernel(Scratch.Folder, isStock);
        foreach (string code in (string[])[Setup, "#!pieces 01-channel-model.ipynb", "nameof(FieldResponse)"])
        {
            var events = await kernel.SubmitAsync(code);
            Assert.DoesNotContain(events.Select(RealKernel.TypeOf), type => type is "CommandFailed" or "ErrorProduced");
        }

        string[] forms = [.. RealKernel.Shown(await kernel.SubmitAsync("Charts.SystemSchematic()"))];
        Assert.Single(forms, form => EditorChart.FigureIn(form) is not null);
        Assert.Single(forms, form => form.StartsWith("<svg xmlns", StringComparison.Ordinal));
    }
}
