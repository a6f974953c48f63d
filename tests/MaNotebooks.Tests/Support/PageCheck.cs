using System.Collections.Concurrent;
using PuppeteerSharp;

namespace MaNotebooks.Tests;

/// <summary>Opens a page from disk in a browser with no network, and lists what a reader would find wrong.</summary>
internal static class PageCheck
{
    private const string Inspection = """
        async () => {
          const problems = [], charts = [...document.querySelectorAll('figure.chart')];
          for (let i = 0; i < 100 && charts.some(chart => !chart.classList.contains('drawn')); i++)
            await new Promise(resolve => setTimeout(resolve, 100));
          for (const chart of charts) {
            if (!chart.classList.contains('drawn') || !chart.querySelector('.scatterlayer .trace path, .heatmaplayer image')) problems.push('a chart is not drawn');
            const plot = chart.querySelector('.js-plotly-plot'), slider = plot?.layout.sliders?.[0];
            if (slider) {
              const shown = () => plot.data.map(trace => trace.visible).join(), before = shown(), step = slider.steps.at(-1);
              await Plotly[step.method](plot, ...step.args);
              if (shown() === before) problems.push('a slider does nothing');
            }
          }
          await document.fonts.ready;
          const prose = document.querySelector('main').cloneNode(true);
          prose.querySelectorAll('pre, code:not(.raw-tex), figure, svg').forEach(node => node.remove());
          if (prose.querySelector('.raw-tex') || /\$|\\[a-z]{2,}/.test(prose.textContent)) problems.push('TeX is left raw');
          for (const family of new Set([...document.querySelectorAll('svg.math text')].map(glyph => glyph.getAttribute('font-family'))))
            if (!(await document.fonts.load(`1em ${family}`)).length) problems.push(`the font ${family} is missing`);
          if (document.documentElement.scrollWidth > window.innerWidth + 1) problems.push('the page scrolls sideways');
          return problems;
        }
        """;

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
        string[] found = await page.EvaluateFunctionAsync<string[]>(Inspection);
        foreach (Uri link in (await page.EvaluateExpressionAsync<string[]>("[...document.querySelectorAll('main a[href]')].map(a => a.href)")).Select(href => new Uri(href)).Where(link => link.IsFile))
        {
            Note(!File.Exists(link.LocalPath)
                || (link.Fragment != "" && !File.ReadAllText(link.LocalPath).Contains($"id=\"{link.Fragment[1..]}\"", StringComparison.Ordinal)), $"dead link: {link}");
        }

        return ([.. problems.Concat(found).Select(problem =>
            $"{Path.GetFileName(path)}: {problem}")], await page.EvaluateExpressionAsync<int>("document.querySelectorAll('figure.drawn').length"));
    }
}
