using System.Text.RegularExpressions;

namespace MaNotebooks.Tests;

/// <summary>The habits of a chapter that docs/development.md asks for, as far as a program can check them.</summary>
public partial class ChapterShapeTests
{
    public static TheoryData<string> Chapters => [.. Project.Chapters.Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Chapters))]
    public void A_chapter_reads_each_chart_hints_before_it_solves_and_sums_up(string name)
    {
        IReadOnlyList<Cell> cells = NotebookDocument.Read(Project.At("notebooks", name)).Cells;
        foreach (var (cell, next) in cells.Zip(cells.Skip(1)))
        {
            if (cell.IsCode && DrawsChart().IsMatch(cell.Source))
                Assert.StartsWith("**What to see.**", next.Source);
            Assert.Equal(next.HasTag("solution"), cell.HasTag("hint"));
        }

        Assert.Matches("(?s)^## Summary.*## Further reading", cells[^1].Source);
        Assert.All(cells.Where(cell => cell.IsCode).SelectMany(cell => cell.Source.Split('\n')), line => Assert.True(line.Length <= 100, line));
    }

    [Fact]
    public void The_chapters_on_the_letter_open_with_a_question_and_a_drawing_and_their_pieces_fit_a_screen()
    {
        string[] chapters = Directory.GetFiles(Project.At("notebooks"), "0*.ipynb").Order(StringComparer.Ordinal).Take(8).ToArray();
        Assert.All(chapters, path => Assert.Matches(@"(?s)^# [^\n]*\n\n\*\*[^*]*\?\*\*\n\n!\[", NotebookDocument.Read(path).Cells[0].Source));
        Assert.All(chapters[1..6].SelectMany(ChapterPieces.Read), piece => Assert.InRange(piece.Split('\n').Length, 3, 35));
    }

    [Fact]
    public void Every_term_in_the_glossary_is_linked_from_a_chapter_and_every_such_link_has_its_term()
    {
        static string Anchor(string term) => term.ToLowerInvariant().Replace(' ', '-').Replace("'", "");
        var terms = File.ReadLines(Project.At("docs", "glossary.md")).Where(line => line.StartsWith("### ", StringComparison.Ordinal));
        var linked = Project.Chapters.SelectMany(path => NotebookDocument.Read(path).Cells)
            .SelectMany(cell => GlossaryLink().Matches(cell.Source)).Select(link => link.Groups[1].Value);
        Assert.Equal(terms.Select(line => Anchor(line[4..])).Order(), linked.Distinct().Order());
    }

    [GeneratedRegex(@"^Charts\.", RegexOptions.Multiline)]
    private static partial Regex DrawsChart();

    [GeneratedRegex(@"glossary\.md#([^)]+)\)")]
    private static partial Regex GlossaryLink();
}
