using System.Collections.Concurrent;
using PuppeteerSharp;

namespace MaNotebooks.Tests;

/// <summary>Opens a page from disk in a browser with no network, and lists what a reader would find wrong.</summary>
internal static class PageCheck
{
    private static readonly string Inspection =
        File.ReadAllText(Project.At("tests", "MaNotebooks.Tests", "Support", "inspect-page.js"));

    private static readonly Lazy<string> Axe = new(() =>
    {
        string folder = Project.At("tests", "browser");
        Npm.Find(Machine.Current, "The tests fetch axe-core").Run(folder, "install", "--ignore-scripts", "--no-audit");
        return Path.Combine(folder, "node_modules", "axe-core", "axe.min.js");
    });

    /// <summary>In a browser of its own, because a tab that is not in front runs slowly.</summary>
    public static async Task<(string[] Problems, int Charts)> InspectAllAsync(IEnumerable<string> paths, int width)
    {
        await using IBrowser browser = await Chromium.LaunchAsync();
        List<(string[] Problems, int Charts)> pages = [];
        foreach (string path in paths)
            pages.Add(await InspectAsync(browser, path, width));
        return ([.. pages.SelectMany(page => page.Problems)], pages.Sum(page => page.Charts));
    }

    public static async Task<(string[] Problems, int Charts)> InspectAsync(IBrowser browser, string path, int width)
    {
        await using IPage page = await browser.NewPageAsync();
        ConcurrentQueue<string> problems = [];
        void Note(bool wrong, string problem)
        {
            if (wrong)
                problems.Enqueue(problem);
        }

        page.Console += (_, e) => Note(e.Message.Type == ConsoleType.Error, $"console error: {e.Message.Text}");
        page.PageError += (_, e) => Note(true, $"console error: {e.Message}");
        page.Request += (_, e) => Note(e.Request.Url.StartsWith("http", StringComparison.Ordinal), $"needs a network: {e.Request.Url}");
        await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 800 });
        await page.GoToAsync(new Uri(path).AbsoluteUri);
        await page.AddScriptTagAsync(new AddTagOptions { Path = Axe.Value });
        string[] found = await page.EvaluateExpressionAsync<string[]>(Inspection);
        int charts = await page.EvaluateExpressionAsync<int>("document.querySelectorAll('figure.drawn').length");
        var named = problems.Concat(found).Select(problem => $"{Path.GetFileName(path)} at {width} px: {problem}");
        return ([.. named, .. LinkCheck.Problems(path)], charts);
    }
}
