using System.Text;
using System.Text.Json;
using MaNotebooks.Book.Lecturing;
using PuppeteerSharp;

namespace MaNotebooks.Tests;

public class LecturingTests : WithScratch
{
    [Fact]
    public void Slides_show_what_is_to_be_seen_and_the_rest_is_spoken()
    {
        string talk = string.Concat(Enumerable.Repeat("This is only said. ", 20));
        var cells = new (string Kind, string Tag, string Source)[]
        {
            ("markdown", "slide", $"## Waves\n\n{talk}Each of the many waves that reach the antenna adds one term to this sum:\n\n$$\nh = a + b\n$$"),
            ("markdown", "", "A remark.\n\n## Code\n\nNever shown."),
            ("code", "", "int hidden;"),
            ("code", "slide-code", "int shown;"),
            ("code", "slide", "int F()\n{\n// BEGIN SOLUTION\nreturn secret;\n// END SOLUTION\n}"),
            ("markdown", "solution", "<details><summary>Solution</summary>\n\nThe secret.\n\n</details>"),
        }.Select(cell => new { cell_type = cell.Kind, source = cell.Source, metadata = new { tags = new[] { cell.Tag } } });
        var notebook = NotebookDocument.Read(Scratch.Write("talk.ipynb", JsonSerializer.Serialize(new { cells })));

        var slides = new Storyboard(new Prose(notebook.Path, new BookFiles("contents.md", [notebook.Path])))
            .Of(StudentsEdition.WithSolutionsApart(notebook));
        Assert.DoesNotContain("secret", string.Concat(slides.SelectMany(slide => slide.Parts.Concat(slide.Notes))));
        Assert.Equal(["## Waves", "## Code", "## Code"], slides.Select(slide => slide.Heading));
        Assert.Matches("(?s)^<p>Each of the many waves.*<svg", Assert.Single(slides[0].Parts));
        Assert.Matches(@"(?s)^This is only said.*A remark\.$", string.Concat(slides[0].Notes));
        Assert.Contains("shown", Assert.Single(slides[1].Parts));
        Assert.Empty(slides[1].Notes);
    }

    [Fact]
    public void Every_chapter_tags_its_opening_and_its_charts() => Assert.All(Project.Chapters, path =>
    {
        var cells = NotebookDocument.Read(path).Cells;
        var charts = cells.Where(cell => cell.Outputs.Any(output => CellOutput.Chart(output) is not null));
        Assert.All(charts.Append(cells[0]), cell => Assert.True(Storyboard.IsTagged(cell), cell.Source));
    });

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public async Task A_chapter_is_printed_whole_and_its_deck_has_sliders_that_work_offline()
    {
        Project.NeedBrowser();
        Dictionary<string, string> cache = new() { [BuildFolder.Setting] = Scratch["cache"] };
        var (exit, text) = Project.Dotnet(Project.Root, cache,
            Project.ToolPath, "run", "f3", "--pdf", "--slides", "--out", Scratch.Folder);
        Assert.True(exit == 0, text);
        Assert.DoesNotContain("warning", text);

        string pdf = Encoding.Latin1.GetString(File.ReadAllBytes(Scratch["book.pdf"]));
        Assert.Contains("/Title (Solutions)", pdf);
        Assert.Contains("KaTeX_Math", pdf);
        Assert.DoesNotContain("/Subtype /Image", pdf);

        string deck = Scratch["slides/f3-arrays.html"];
        Assert.Empty(LinkCheck.Problems(deck, Scratch["slides/index.html"]));
        await using IBrowser browser = await Chromium.LaunchAsync();
        await using IPage page = await browser.NewPageAsync();
        await page.GoToAsync(new Uri(deck).AbsoluteUri);
        await page.WaitForSelectorAsync(".reveal.ready");
        for (int slide = 0; slide < 10 && await page.QuerySelectorAsync(".present .slider") is null; slide++)
            await page.Keyboard.PressAsync("ArrowRight");
        await page.WaitForSelectorAsync(".present figure.drawn");
        await page.ClickAsync(".present .slider input");
        await page.WaitForExpressionAsync("!document.querySelector('.present .js-plotly-plot').data[0].visible");
        await page.Keyboard.PressAsync("ArrowRight");
        Assert.Null(await page.QuerySelectorAsync(".present .slider"));
    }
}
