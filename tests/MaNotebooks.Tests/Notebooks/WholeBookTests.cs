namespace MaNotebooks.Tests;

[Collection(Collections.WholeBook)]
public class WholeBookTests : WithScratch
{
    [SkippableFact]
    public async Task The_main_job_writes_a_book_that_reads_offline_on_a_desk_and_on_a_phone()
    {
        // Readers save their own outputs in the notebooks, so only CI insists on the stored ones.
        var (exit, text) = Project.Dotnet(Project.Root,
            [Project.ToolPath, "run", "--out", Scratch.Folder, .. Project.InCi ? ["--check"] : Array.Empty<string>()]);
        Assert.True(exit == 0, text);
        string[] notebooks = Directory.GetFiles(Scratch.Folder, "*.ipynb");
        Assert.Equal(Project.Chapters.Length, notebooks.Length);
        Assert.DoesNotContain("warning: ", text);
        Assert.All(LinkCheck.InBook(Scratch.Folder), Assert.Fail);

        Project.NeedBrowser();
        string[] apiSample = ["index", "MaNotebooks.Display.Charts", "MaNotebooks.Experiments.CurvePoint"];
        string[] pages =
            [.. Directory.GetFiles(Scratch.Folder, "*.html"), .. apiSample.Select(name => Scratch[$"api/{name}.html"])];
        var inspections = await Task.WhenAll(PageCheck.InspectAllAsync(pages, 1100), PageCheck.InspectAllAsync(pages, 390));
        string[] problems = [.. inspections.SelectMany(inspection => inspection.Problems)];
        Assert.True(problems.Length == 0, string.Join('\n', problems));

        int charts = notebooks.SelectMany(path => NotebookDocument.Read(path).Cells)
            .SelectMany(cell => cell.Outputs).Count(output => CellOutput.Chart(output) is not null);
        Assert.All(inspections, inspection => Assert.Equal(charts, inspection.Charts));
    }
}
