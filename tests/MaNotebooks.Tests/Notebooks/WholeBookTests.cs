namespace MaNotebooks.Tests;

[Collection(Collections.WholeBook)]
[Trait("Speed", "Slow")]
public class WholeBookTests(WholeBookTests.Run run) : IClassFixture<WholeBookTests.Run>
{
    private string[] Notebooks => Directory.GetFiles(run.Book.Folder, "*.ipynb");

    [Fact]
    public void The_main_job_runs_every_chapter_and_writes_a_book_with_no_dead_link()
    {
        Assert.True(run.Exit == 0, run.Text);
        Assert.Equal(Project.Chapters.Length, Notebooks.Length);
        Assert.DoesNotContain("warning: ", run.Text);
        Assert.All(LinkCheck.InBook(run.Book.Folder), Assert.Fail);
    }

    [SkippableFact]
    public async Task The_book_reads_offline_on_a_desk_and_on_a_phone()
    {
        Project.NeedBrowser();
        string[] apiSample = ["index", "MaNotebooks.Display.Charts", "MaNotebooks.Experiments.CurvePoint"];
        string[] pages = [.. Directory.GetFiles(run.Book.Folder, "*.html"),
            .. apiSample.Select(name => run.Book[$"api/{name}.html"])];
        var inspections = await Task.WhenAll(PageCheck.InspectAllAsync(pages, 1100), PageCheck.InspectAllAsync(pages, 390));
        string[] problems = [.. inspections.SelectMany(inspection => inspection.Problems)];
        Assert.True(problems.Length == 0, string.Join('\n', problems));

        int charts = Notebooks.SelectMany(path => NotebookDocument.Read(path).Cells)
            .SelectMany(cell => cell.Outputs).Count(output => CellOutput.Chart(output) is not null);
        Assert.All(inspections, inspection => Assert.Equal(charts, inspection.Charts));
    }

    /// <summary>The one run of all the chapters, which these tests share.</summary>
    public sealed class Run : IDisposable
    {
        public Run()
        {
            // Readers save their own outputs in the notebooks, so only CI insists on the stored ones.
            string[] check = Project.RunsAllTests ? ["--check"] : [];
            (Exit, Text) = Project.Dotnet(Project.Root, [Project.ToolPath, "run", "--out", Book.Folder, .. check]);
        }

        public Scratch Book { get; } = new();

        public int Exit { get; }

        public string Text { get; }

        public void Dispose() => Book.Dispose();
    }
}
