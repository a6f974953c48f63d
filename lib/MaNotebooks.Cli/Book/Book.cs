using System.Text.Json.Nodes;

namespace MaNotebooks.Cli;

/// <summary>The HTML book: a page for each notebook and each manual page, with everything it needs in one folder.</summary>
internal static class Book
{
    private const string Title = "Channel estimation for movable antennas", Contents = "index.html";

    /// <returns>Warnings about equations that could not be typeset.</returns>
    public static IReadOnlyList<string> Write(string folder, IReadOnlyList<NotebookDocument> notebooks, IReadOnlyList<string> docs)
    {
        string[] sources = [.. notebooks.Select(notebook => notebook.Path), .. docs];
        Dictionary<string, string> pageOf = [];
        foreach (string name in sources.Select(source => Path.GetFileName(source)))
            pageOf[name] = Path.ChangeExtension(name, "html") is var page && page != Contents && !pageOf.ContainsValue(page) ? page : $"{name}.html";

        var prose = new Prose(pageOf);
        Page PageFor(string source, string markdown, string body) =>
            new(pageOf[Path.GetFileName(source)], Prose.Heading(markdown) ?? Path.GetFileNameWithoutExtension(source), body);
        Page[] chapters = [.. notebooks.Select(notebook =>
            PageFor(notebook.Path, notebook.Cells.FirstOrDefault(cell => !cell.IsCode)?.Source ?? "", Chapter(notebook, prose)))];
        Page[] manual = [.. docs.Select(doc => (Path: doc, Text: TextFile.Read(doc)))
            .Select(doc => PageFor(doc.Path, doc.Text, prose.ToHtml(doc.Text)))];

        Page[] pages = [new(Contents, Title, Index(chapters, manual)), .. chapters, .. manual];
        foreach (var (i, page) in pages.Index())
            TextFile.Write(Path.Combine(folder, page.File), Frame(page, pages.ElementAtOrDefault(i - 1), pages.ElementAtOrDefault(i + 1)));

        string assets = Path.Combine(folder, "assets");
        TextFile.Write(Path.Combine(assets, "book.css"), Html.Styles + Html.Resource(typeof(Book).Assembly, "book.css") + MathFonts.Write(assets));
        TextFile.Write(Path.Combine(assets, Html.PlotlyFile), Html.Plotly);
        TextFile.Write(Path.Combine(assets, "charts.js"), Html.ChartScript);
        return prose.Warnings;
    }

    private static string Index(Page[] chapters, Page[] manual)
    {
        static string List(string heading, Page[] pages) => pages.Length == 0
            ? "" : $"<h2>{heading}</h2>\n<ul class=\"contents\">{string.Concat(pages.Select(page => $"<li>{page.Link()}</li>"))}</ul>";
        return $"""
            <h1>{Title}</h1>
            <p>A workbook in C# on the letter “Compressed Sensing Based Channel Estimation for Movable Antenna Communications” by W. Ma, L. Zhu and R. Zhang
            (IEEE Communications Letters, 2023). It is an independent implementation. Every table and chart is the output of the code above it.</p>
            {List("Chapters", chapters)}
            {List("Manual", manual)}
            """;
    }

    private static string Chapter(NotebookDocument notebook, Prose prose) => string.Join('\n', notebook.Cells.Select(cell =>
        cell.IsCode ? Prose.Code(cell.Source) + string.Concat(cell.Outputs.Select(output => Output(output, prose))) : prose.ToHtml(cell.Source)))
        + $"\n<p class=\"soft\"><a href=\"{Uri.EscapeDataString(notebook.FileName)}\" download>This chapter as a notebook</a></p>";

    private static string Output(JsonObject output, Prose prose)
    {
        JsonNode? data = output["data"];
        return CellOutput.Chart(output) is { } figure ? Html.Chart(figure.ToJsonString())
            : data?["text/html"] is { } html ? $"<div class=\"output\">{CellOutput.Join(html)}</div>"
            : data?["text/markdown"] is { } markdown ? prose.ToHtml(CellOutput.Join(markdown))
            : $"<pre class=\"output{(output["evalue"] is null ? "" : " notice warning")}\">{Html.Escape(CellOutput.Join(output["text"] ?? output["evalue"] ?? data?["text/plain"]).TrimEnd())}</pre>";
    }

    private static string Frame(Page page, Page? previous, Page? next)
    {
        string steps = $"<nav class=\"steps\"><span>{previous?.Link("prev", "← ")}</span><span>{next?.Link("next", "", " →")}</span></nav>";
        string scripts = page.Body.Contains("class=\"chart\"", StringComparison.Ordinal) ? $"<script src=\"assets/{Html.PlotlyFile}\"></script><script src=\"assets/charts.js\"></script>" : "";
        string top = page.File == Contents ? "" : $"<nav><a href=\"{Contents}\">Contents</a></nav>";
        return Html.Page(page.Title,
            "<link rel=\"stylesheet\" href=\"assets/book.css\">", $"<main>\n{top}\n{page.Body}\n{steps}\n</main>\n{scripts}");
    }

    private sealed record Page(string File, string Title, string Body)
    {
        public string Link(string relation = "chapter", string before = "", string after = "") =>
            $"<a rel=\"{relation}\" href=\"{Uri.EscapeDataString(File)}\">{before}{Html.Escape(File == Contents ? "Contents" : Title)}{after}</a>";
    }
}
