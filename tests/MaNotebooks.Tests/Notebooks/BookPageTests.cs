using System.Text.Json.Nodes;
using static MaNotebooks.Tests.SampleBook;

namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public class BookPageTests : WithScratch
{
    private const string Picture = """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 560 200"><circle r="50"/></svg>""";

    private SampleBook Sample => new(Scratch);

    [Fact]
    public void The_contents_give_the_order_the_parts_and_the_front_page()
    {
        foreach (string name in (string[])["00-start", "01-model", "f1-waves", "a-draft"])
            Sample.AddNotebook($"{name}.ipynb", Text($"# Title of {name}"));
        Sample.AddFile("docs/glossary.md", "# Glossary");
        Sample.AddFile("docs/empty.md", "");
        Sample.AddFile("notebooks/contents.md", """
            # Our book
            Welcome.
            ## Basics
            - [Start](00-start.ipynb): first
            - [Waves](f1-waves.ipynb): needs [the model](01-model.ipynb)
            - [Lost](f2-lost.ipynb): deleted
            ## Past the letter
            - [Model](01-model.ipynb): last
            - [Glossary](../docs/glossary.md): words
            """);

        string[] order = ["00-start", "f1-waves", "01-model", "a-draft"];
        Assert.Equal(order, Workbook.Resolve(Sample.Workbook, []).Select(Path.GetFileNameWithoutExtension));
        Assert.EndsWith("f1-waves.ipynb", Assert.Single(Workbook.Resolve(Sample.Workbook, ["F1"])));
        Assert.Contains("f2-lost.ipynb, which is missing", Assert.Single(Sample.Write()));
        Assert.Matches("(?s)Welcome.*class=\"start\" href=\"00-start.html\".*Basics.*More notebooks.*a-draft.html",
            Sample.Read("index.html"));
        Assert.Matches("(?s)class=\"part\">Past the letter.*\"prev\" href=\"f1-waves.html\".*\"next\" href=\"glossary.html\"",
            Sample.Read("01-model.html"));
        Assert.Empty(LinkCheck.InBook(Sample.Folder));
    }

    [Fact]
    public void A_workbook_without_contents_goes_by_name_and_lists_repeated_headings_apart()
    {
        Sample.AddNotebook("01-b.ipynb", Text("# B"), Text("## Summary"), Text(@"## The angle $\theta$"), Text("## Summary"));
        Sample.AddNotebook("index.ipynb", Text("# Not the front page"));
        Assert.Empty(Sample.Write());
        Assert.Matches("(?s)Chapters.*01-b.html.*index.ipynb.html", Sample.Read("index.html"));
        Assert.Matches("href=\"#summary\">.*The angle θ.*href=\"#summary-1\">", Sample.Read("01-b.html"));
        Assert.Empty(LinkCheck.InBook(Sample.Folder));
    }

    [Fact]
    public void Pictures_are_copied_into_the_book_and_a_missing_one_is_named()
    {
        Sample.AddFile("notebooks/figures/a b.svg", Picture);
        Sample.AddFile("docs/figures/a b.svg", "another");
        Sample.AddFile("outside.svg", Picture);
        Sample.AddFile("docs/page.md", "![other](figures/a%20b.svg)");
        Sample.AddNotebook("00.ipynb",
            Text("![wave](figures/a%20b.svg)\n\n[a link](../outside.svg)\n\n![its words](figures/gone.svg)"));

        Assert.Equal("00.ipynb shows figures/gone.svg, which is missing.", Assert.Single(Sample.Write()));
        Assert.Equal((Picture, Picture), (Sample.Read("figures/a b.svg"), Sample.Read("pictures/outside.svg")));
        Assert.Equal("another", Sample.Read("pictures/a b.svg"));
        Assert.Contains("src=\"pictures/a%20b.svg\"", Sample.Read("page.html"));
        Assert.Contains("its words", Sample.Read("00.html"));
    }

    [Theory]
    [InlineData(@"a = b \approx c, \qquad d = e \tag{3}", 5)]
    [InlineData(@"\sum_{l=1}^L f(x = 1) \left( a = b \right)", 1)]
    [InlineData(@"\begin{aligned} a &= b \\ c &= d \end{aligned}", 1)]
    [InlineData(@"a \not= b", 1)]
    public void An_equation_can_wrap_only_outside_its_brackets(string tex, int pieces)
    {
        HashSet<string> warnings = [];
        Assert.Equal(pieces, Equations.ToHtml(tex, display: true, warnings).Split("<svg").Length - 1);
        Assert.Empty(warnings);
    }

    [SkippableFact]
    public async Task Wide_things_fit_a_phone_or_say_that_they_scroll()
    {
        Project.NeedBrowser();
        string sum = string.Join(" + ", Enumerable.Range(1, 20).Select(term => $"x_{{{term}}}"));
        Series[] curves = [.. Enumerable.Range(1, 7)
            .Select(curve => Series.Indexed($"a curve with a long name, {curve}", [0, curve]))];
        var slider = Charts.Slider("count", [7, 2],
            count => Charts.Lines("A title that is far too long for one line of a phone", "x", "y", curves[..count]));
        Sample.AddFile("notebooks/wave.svg", Picture);
        Sample.AddNotebook("00.ipynb",
            Text($"# Wide\n\n![wave](wave.svg)\n\n$$\ny = {sum} \\tag{{1}}\n$$"),
            Text($"<details><summary>Worked solution</summary>\n\n```csharp\n// {new string('x', 97)}\n```\n\n</details>",
                "solution"),
            Code($"// {new string('x', 97)}", "text/html",
                Html.Table(Tables.Of(ResultsFile.Read(Project.At("data", "fig3.csv")).Take(2)))),
            Code("matrix", "text/html", MatrixDisplay.ToHtml(CreateMatrix.Dense<Complex>(4, 9))),
            Code("slider", Notebook.PlotlyMimeType, JsonNode.Parse(ChartFile.ToJson(slider))));
        Sample.Write();

        await using var browser = await Chromium.LaunchAsync();
        foreach (int width in (int[])[1100, 600, 390])
        {
            var (problems, charts) = await PageCheck.InspectAsync(browser, Sample.At("00.html"), width);
            Assert.Equal(("", 1), (string.Join('\n', problems), charts));
        }
    }
}
