using PuppeteerSharp;
using static MaNotebooks.Tests.SampleBook;

namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public class SearchTests : WithScratch
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    [Fact]
    public void The_index_gives_away_no_hint_and_no_solution()
    {
        var book = new SampleBook(Scratch);
        book.AddNotebook("00.ipynb", Text("### Quiz\n\naardvark"), Text("badger", "hint"), Text("capybara", "solution"));
        book.Write();
        string index = book.Read($"assets/{SearchIndex.File}");
        Assert.Contains("aardvark", index);
        Assert.DoesNotMatch("badger|capybara", index);
    }

    [SkippableFact]
    public async Task The_search_works_from_disk_by_keyboard_and_keeps_text_as_text()
    {
        Project.NeedBrowser();
        var book = new SampleBook(Scratch);
        book.AddNotebook("00.ipynb",
            Text("# Arrays\n\n## Spacing\n\nA wide spacing gives a grating lobe.\n\n## Grating lobes\n\nThey are aliases."),
            Text($"## Bounds\n\nThe Cramér zebra. `{Markup}`"));
        book.AddFile("docs/glossary.md", "# Glossary\n\n### Spacing\n\nThe distance between positions.");
        book.Write();

        await using var browser = await Chromium.LaunchAsync();
        await using IPage page = await browser.NewPageAsync();
        await page.GoToAsync(new Uri(book.At(ApiSymbols.Index)).AbsoluteUri);
        Assert.False(await page.EvaluateExpressionAsync<bool>("'bookIndex' in window"));
        async Task<string[]> FindAsync(string query)
        {
            await page.Keyboard.PressAsync("Escape");
            await page.Keyboard.TypeAsync($"/{query}");
            await page.WaitForExpressionAsync("!document.querySelector('.found').textContent.includes('Loading')");
            return await page.EvaluateExpressionAsync<string[]>(
                "[...document.querySelectorAll('.found a')].map(link => link.textContent)");
        }

        Assert.StartsWith("Spacing Glossary", (await FindAsync("spacing"))[0]);
        Assert.StartsWith("Omp.FindDepartures API", (await FindAsync("finddep"))[0]);
        Assert.Contains(Markup, Assert.Single(await FindAsync("cramer zebras")));
        Assert.Empty(await FindAsync($"{Markup} ([\\+ unicorn"));
        Assert.Null(await page.QuerySelectorAsync("img"));

        Assert.StartsWith("Grating lobes", (await FindAsync("what is a grating lobe"))[0]);
        await page.Keyboard.PressAsync("ArrowDown");
        await Task.WhenAll(page.WaitForNavigationAsync(), page.Keyboard.PressAsync("Enter"));
        Assert.EndsWith("/book/00.html#spacing", page.Url);
    }
}
