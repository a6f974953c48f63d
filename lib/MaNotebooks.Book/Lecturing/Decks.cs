using System.Text.RegularExpressions;

namespace MaNotebooks.Book.Lecturing;

/// <summary>A reveal.js deck for each chapter. They use the book's pictures, fonts and plotly.js.</summary>
internal static partial class Decks
{
    public const string Folder = "slides";

    public static void Write(
        string book, IReadOnlyList<NotebookDocument> notebooks, WrittenBook written, LectureTools tools)
    {
        string folder = Path.Combine(book, Folder), assets = Path.Combine(book, "assets");
        var (pages, files, _) = written;
        List<string> links = [];
        foreach (NotebookDocument notebook in notebooks)
        {
            var prose = new Prose(notebook.Path, files);
            IReadOnlyList<Slide> slides = new Storyboard(prose).Of(StudentsEdition.WithSolutionsApart(notebook));
            string file = files.PageOf(notebook.Path)!;
            string title = pages.First(page => page.File == file).Title;
            TextFile.Write(Path.Combine(folder, file), Page(title, slides.Select(slide => Section(slide, prose))));
            links.Add($"<li><a href=\"{LocalLink.Address(file)}\">{Html.Escape(title)}</a></li>");
            if (!notebook.Cells.Any(Storyboard.IsTagged))
            {
                files.Warnings.Add($"No cell of {notebook.FileName} has the tag '{Storyboard.Tag}', "
                    + "so its deck has only its opening and its charts.");
            }
        }

        TextFile.Write(Path.Combine(folder, BookFiles.Front), Html.Page("Slides", Styles("book.css"),
            $"<div class=\"sheet\"><main><h1>Slides</h1>\n<ul>{string.Concat(links)}</ul></main></div>"));
        TextFile.Write(Path.Combine(assets, "slides.css"), tools.RevealStyles + LectureTools.Own("slides.css"));
        TextFile.Write(Path.Combine(assets, "slides.js"),
            tools.RevealScript + Html.ChartScript + LectureTools.Own("slides.js"));
        TextFile.Write(Path.Combine(assets, "reveal-licence.txt"), tools.RevealLicence);
    }

    private static string Styles(string file) => $"<link rel=\"stylesheet\" href=\"../assets/{file}\">";

    private static string Page(string title, IEnumerable<string> sections) =>
        Html.Page(title, Styles("book.css") + Styles("slides.css"), $"""
            <main class="reveal"><div class="slides">
            {RelativeAddress().Replace(string.Join('\n', sections), "$0../")}
            </div></main>
            <script src="../assets/slides.js" data-plotly="../assets/{Html.PlotlyFile}"></script>
            """);

    private static string Section(Slide slide, Prose prose)
    {
        string Typeset(string markdown) => prose.ToUnlistedHtml(MarkdownText.Parse(markdown));

        // Several slides share a heading, and reveal.js would take its id for the slide's.
        string heading = HeadingId().Replace(Typeset(slide.Heading), "");
        string notes = Typeset(string.Join("\n\n", slide.Notes));
        return $"<section>{heading}<div class=\"room\"><div>{string.Concat(slide.Parts)}</div></div>"
            + $"<aside class=\"notes\">{notes}</aside></section>";
    }

    [GeneratedRegex("""(?<=<(a|img)\b[^<>]*) (href|src)="(?![a-z]+:|[#/])""")]
    private static partial Regex RelativeAddress();

    [GeneratedRegex("(?<=^<h\\d) id=\"[^\"]*\"")]
    private static partial Regex HeadingId();
}
