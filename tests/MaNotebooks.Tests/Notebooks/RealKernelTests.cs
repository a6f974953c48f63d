namespace MaNotebooks.Tests;

public class RealKernelTests : WithScratch
{
    private const string Setup = "#!import setup.csx";

    public static TheoryData<string> Chapters => [.. Project.Chapters.Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Chapters))]
    public async Task A_chapter_runs_alone_and_shows_its_charts(string name)
    {
        var notebook = NotebookDocument.Read(Project.At("notebooks", name));
        using var kernel = new RealKernel(Project.At("notebooks"));
        List<string> shown = [];
        foreach (Cell cell in notebook.Cells.Where(cell => cell.IsCode))
        {
            var events = await kernel.SubmitAsync(cell.Source);
            Assert.True(RealKernel.TypeOf(events[^1]) == "CommandSucceeded", $"{cell.Source}\n{events[^1]["event"]}");
            Assert.DoesNotContain("ErrorProduced", events.Select(RealKernel.TypeOf));
            shown.AddRange(RealKernel.Shown(events));
        }

        int stored = notebook.Cells.SelectMany(cell => cell.Outputs).Count(output => CellOutput.Chart(output) is not null);
        Assert.Equal(Math.Max(1, stored), shown.Count(output => output.Contains("Plotly.newPlot", StringComparison.Ordinal)));
        Assert.DoesNotContain(shown,
            output => output.Contains("dni-treeview", StringComparison.Ordinal) || output.Contains(": False", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Before_the_library_is_built_the_first_cell_names_the_command()
    {
        foreach (string script in Directory.GetFiles(Project.At("notebooks"), "*.csx", SearchOption.AllDirectories))
            TextFile.Write(Scratch[Path.GetRelativePath(Project.At("notebooks"), script)], File.ReadAllText(script));
        using var kernel = new RealKernel(Scratch.Folder);
        var events = await kernel.SubmitAsync(Setup);
        Assert.Equal("CommandFailed", RealKernel.TypeOf(events[^1]));
        Assert.Contains("dotnet build -c Release", events[^1]["event"]!["message"]!.ToString());

        NotebookLibrary.Install(Scratch.Folder);
        await kernel.SubmitAsync(Setup);
        Assert.Contains("Channel with 3 departures and 3 arrivals", RealKernel.Shown(await kernel.SubmitAsync("RandomChannel.Draw()")));
    }

    [Fact]
    public async Task A_long_cell_shows_progress_and_can_be_stopped()
    {
        using var kernel = new RealKernel(Project.At("notebooks"));
        await kernel.SubmitAsync(Setup);
        var events = await kernel.SubmitAsync("Letter.Figure3(Notebook.Live(1_000_000))", cancelWhen: happened => RealKernel.TypeOf(happened) == "DisplayedValueUpdated");
        Assert.Contains(RealKernel.Shown(events), line => line.EndsWith("left", StringComparison.Ordinal));
        Assert.Equal("CommandFailed", RealKernel.TypeOf(events[^1]));
        Assert.Contains("free", RealKernel.Shown(await kernel.SubmitAsync("\"free\"")));
    }
}
