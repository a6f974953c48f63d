using System.Text.Json;
using System.Text.RegularExpressions;

namespace MaNotebooks.Tests;

[Collection(Collections.KernelInProcess)]
[Trait("Speed", "Slow")]
public partial class BookTests : WithScratch
{
    [SkippableFact]
    public async Task The_page_check_sees_each_kind_of_fault()
    {
        Project.NeedBrowser();
        const string Crowded = """
            {"data": [{"y": [1, 2], "name": "a legend that lies on the title of the axis"}], "layout": {"showlegend": true,
             "legend": {"x": 0.5, "xanchor": "center", "y": -0.08}, "xaxis": {"title": {"text": "across"}},
             "annotations": [{"text": "a heading", "x": 1, "y": 1.24, "xref": "paper", "yref": "paper", "showarrow": false},
               {"text": "a label", "x": 1, "y": 0.5, "xshift": 110, "xref": "paper", "yref": "paper", "showarrow": false}],
             "sliders": [{"steps": [{"label": "only", "method": "restyle", "args": [{}]}]}], "height": 550}}
            """;
        string path = Scratch.Write("bad.html", Html.StandalonePage("bad", $"""
            <p id="a">$\alpha$ <a href="gone.html">link</a> <img id="a" src="data:,"></p>
            {Html.Chart("{\"data\":[]}")}{Html.Chart(Crowded)}<script>missing()</script>
            <details><pre style="overflow:auto">{new string('x', 300)}</pre></details>
            <pre style="width:2em;white-space:normal"><span class="line" style="display:block">a b c d</span></pre>
            <svg class="math" viewBox="0 0 100 10" width="50" height="10"></svg><div style="width:2000px">wide</div>
            """));
        await using var browser = await Chromium.LaunchAsync();
        string found = string.Join('\n', (await PageCheck.InspectAsync(browser, path, 1100)).Problems);
        string[] faults =
        [
            "not drawn", "left raw", "console error", "dead link", "used twice", "picture does not show",
            "cut off unnoticed", "code wraps", "has no numbers", "do not follow a slider", "axe-core's image-alt",
            "too small", "scrolls sideways", "toolbar covers", "legend collides", "label is cut off", "slider does nothing",
        ];
        Assert.All(faults, fault => Assert.Contains(fault, found));
    }

    [Theory]
    [InlineData("throw new Exception(\"on purpose\");", "on purpose")]
    [InlineData("int x = ;", "CS1525")]
    public void A_failing_cell_is_named_and_fails_the_run(string code, string reason)
    {
        var (exit, _, error) = Project.Tool("run", WriteNotebook("var fine = 1;", code), "--out", Scratch["book"]);
        Assert.Equal(1, exit);
        Assert.Matches($"mine.ipynb, cell 2.*{reason}", error);
    }

    [SkippableFact]
    public void A_refresh_is_repeatable_and_the_check_notices_stale_outputs()
    {
        Project.NeedBrowser();
        string path = WriteNotebook("#!import setup.csx", "Charts.SystemSchematic()", "Console.Write(6 * 7);");
        int Run(string flag) => Project.Tool("run", path, flag, "--out", Scratch["book"]).Exit;
        Assert.Equal((1, 0, 0), (Run("--check"), Run("--refresh"), Run("--check")));
        string first = File.ReadAllText(path);
        Assert.Contains("image/png", first);
        Assert.Equal((0, first), (Run("--refresh"), File.ReadAllText(path)));
        foreach (var (find, replacement) in new[] { ("\"42\"", "\"41\""), ("6 * 7", "7 * 6") })
        {
            File.WriteAllText(path, first.Replace(find, replacement, StringComparison.Ordinal));
            Assert.Equal(1, Run("--check"));
        }
    }

    [Fact]
    public void Stored_notebooks_are_small_and_hold_no_path_of_this_machine() => Assert.All(Project.Chapters, path =>
    {
        Assert.InRange(new FileInfo(path).Length, 10_000, 1_100_000);
        Assert.DoesNotContain(Project.Root + Path.DirectorySeparatorChar, File.ReadAllText(path));
    });

    [Fact]
    public void Every_link_in_the_notebooks_and_docs_leads_to_a_file()
    {
        var texts = Project.Chapters.Select(path =>
            (Path: path, Text: string.Join('\n', NotebookDocument.Read(path).Cells.Where(cell => !cell.IsCode).Select(cell => cell.Source))))
            .Concat(Directory.GetFiles(Project.At("docs"), "*.md").Concat([Project.At("README.md"), Project.At("data", "README.md")]).Select(path => (Path: path, Text: File.ReadAllText(path))));
        string[] targets = [.. texts.SelectMany(file => LocalLink().Matches(file.Text)
            .Select(link => Path.Combine(Path.GetDirectoryName(file.Path)!, link.Groups[1].Value)))];
        Assert.NotEmpty(targets);
        Assert.All(targets, target => Assert.True(Path.Exists(target), target));
    }

    [Fact]
    public void Every_member_and_test_that_the_map_of_the_letter_names_exists()
    {
        Type[] types = [.. typeof(Channel).Assembly.GetExportedTypes(), .. typeof(Charts).Assembly.GetExportedTypes(),
            .. typeof(BookTests).Assembly.GetExportedTypes()];
        var named = Member().Matches(File.ReadAllText(Project.At("docs", "letter-map.md")));
        Assert.NotEmpty(named);
        Assert.All(named, name => Assert.Contains(types, type => type.Name == name.Groups[1].Value
            && type.GetMembers().Any(member => member.Name.StartsWith(name.Groups[2].Value, StringComparison.Ordinal))));
    }

    private string WriteNotebook(params string[] cells) => Scratch.Write("mine.ipynb", JsonSerializer.Serialize(
        new
        {
            nbformat = 4,
            nbformat_minor = 4,
            metadata = new { },
            cells = cells.Select(source => new { cell_type = "code", metadata = new { }, source })
        }));

    [GeneratedRegex(@"\]\(([^):#]+)(#[^)]*)?\)")]
    private static partial Regex LocalLink();

    [GeneratedRegex(@"`([A-Z]\w+)\.(\w+)`")]
    private static partial Regex Member();
}
