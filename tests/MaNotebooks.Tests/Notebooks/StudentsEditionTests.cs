namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public class StudentsEditionTests : WithScratch
{
    [Fact]
    public void It_lacks_only_the_solutions_and_still_runs_and_checks()
    {
        Project.Succeed("new", Scratch.Folder, "--students");
        Assert.All(Project.Chapters, path =>
        {
            var full = NotebookDocument.Read(path).Cells;
            string copy = Path.Combine(Scratch["notebooks"], Path.GetFileName(path));
            Assert.Equal(full.Where(cell => !cell.IsSolution).Select(cell => cell.Source),
                NotebookDocument.Read(copy).Cells.Select(cell => cell.Source));
            Assert.DoesNotMatch("<summary>(Worked solution|One answer)", File.ReadAllText(copy));
        });

        // Readers save their own outputs in the notebooks, so only CI insists on the stored ones.
        var (exit, text) = Project.Dotnet(Scratch.Folder,
            [Project.ToolPath, "run", "01", .. Project.RunsAllTests ? ["--check"] : Array.Empty<string>()]);
        Assert.True(exit == 0, text);
        Assert.DoesNotContain("warning", text);
        string page = File.ReadAllText(Scratch["out/book/01-channel-model.html"]);
        Assert.Contains("cell exercise", page);
        Assert.DoesNotContain("class=\"solution\"", page);
        Project.Succeed("new", Scratch.Folder, "--students");
    }

    [Fact]
    public void It_is_refused_where_solutions_would_stay()
    {
        Project.Succeed("new", Scratch.Folder);
        File.Delete(Scratch["README.md"]);
        var (exit, _, error) = Project.Tool("new", Scratch.Folder, "--students");
        Assert.Equal(2, exit);
        Assert.Contains("already holds solutions", error);
        Assert.False(File.Exists(Scratch["README.md"]));
    }
}
