using System.Text.RegularExpressions;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace MaNotebooks.Book.Lecturing;

/// <summary>Makes slides of tagged cells: what is to be seen goes on them, and the prose into notes.</summary>
internal sealed partial class Storyboard(Prose prose)
{
    public const string Tag = "slide", CodeTag = "slide-code";

    private const string Remark = "**What to see";
    private const int MostLines = 12, WordsInALine = 13, WordsShownWhole = 60;

    private readonly List<Slide> slides = [];
    private string heading = "";

    // The slide that the cell in hand is filling.
    private Slide? open;

    public static bool IsTagged(Cell cell) =>
        cell.HasTag(Tag) || cell.HasTag(CodeTag)
        || cell.Node["metadata"]?["slideshow"]?["slide_type"]?.ToString() is "slide" or "subslide";

    /// <summary>A notebook with no tagged cell shows its opening and its charts.</summary>
    public IReadOnlyList<Slide> Of(NotebookDocument notebook)
    {
        bool hasTags = notebook.Cells.Any(IsTagged), followsSlide = false;
        foreach (var (index, cell) in notebook.Cells.Index())
        {
            bool isShown = hasTags ? IsTagged(cell)
                : index == 0 || cell.Outputs.Any(output => CellOutput.Chart(output) is not null);
            if (cell.IsSolution && !IsTagged(cell))
                continue;
            open = null;
            if (cell.IsCode && isShown)
                AddCode(cell);
            else if (!cell.IsCode)
                AddText(Unfolded(cell), isShown, followsSlide);
            followsSlide = isShown;
        }

        return slides;
    }

    // A fold is an aside, unless it is the whole cell, as a hint or a solution is.
    private static string Unfolded(Cell cell) =>
        Fold().Replace(cell.Source, "") is var rest && !string.IsNullOrWhiteSpace(rest) ? rest
        : Fold().Replace(cell.Source, "${content}");

    private static int Words(string markdown) => Word().Count(Address().Replace(markdown, ""));

    private static bool IsPicture(Block block) =>
        block is ParagraphBlock { Inline.FirstChild: LinkInline { IsImage: true } };

    private static bool IsProse(Block block) => block is ParagraphBlock paragraph && !IsPicture(block)
        && paragraph.Inline?.FirstChild is not EmphasisInline { NextSibling: null };

    private static double LinesOf(Block block, string markdown) => block switch
    {
        _ when IsPicture(block) => MostLines - 2,
        Markdig.Extensions.Mathematics.MathBlock => 3,
        CodeBlock or Markdig.Extensions.Tables.Table => markdown.Split('\n').Length,
        _ => 1.0 * Words(markdown) / WordsInALine + 1,
    };

    private void AddCode(Cell cell)
    {
        // A cell that gives a result is there for the result, but a check's verdict is none.
        bool isTask = cell.HasTag("exercise") || ChapterPieces.IsPiece(cell.Source);
        string code =
            isTask || cell.HasTag(CodeTag) || cell.Outputs.Count == 0 ? CodeListing.OfCSharp(cell.Source) : "";
        string results = isTask ? "" : string.Concat(cell.Outputs.Select(output => ChapterPage.Output(output, prose)));
        Show(code + results, MostLines);
    }

    private void AddText(string markdown, bool isShown, bool followsSlide)
    {
        // Each heading starts a passage. The first passage has none, and goes on from the cell above.
        List<(string? Heading, List<Part> Parts)> passages = [(null, [])];
        foreach (Block block in MarkdownText.Parse(markdown).Where(block => block is not LinkReferenceDefinitionGroup))
        {
            string text = markdown[block.Span.Start..Math.Min(block.Span.End + 1, markdown.Length)];
            if (block is HeadingBlock)
                passages.Add((text, []));
            else
                passages[^1].Parts.Add(new Part(block, text));
        }

        foreach (var (own, parts) in passages)
        {
            (heading, open) = (own ?? heading, null);

            // Prose that only closes the section before is spoken over its last slide.
            bool isClosing = own is null && passages.Count > 1 && parts.All(part => IsProse(part.Block));
            if (isShown && !isClosing)
                AddPassage(parts);
            else if (own is null && (isShown || followsSlide))
                Speak(parts);
        }
    }

    private void AddPassage(List<Part> parts)
    {
        if (parts is [var first, ..] && first.Text.StartsWith(Remark, StringComparison.Ordinal))
        {
            // What to see on a chart, with its list, is said while the chart is still up.
            int count = parts is [_, { Block: ListBlock }, ..] ? 2 : 1;
            Speak(parts[..count]);
            parts = parts[count..];
        }

        bool isShownWhole = parts.Sum(part => Words(part.Text)) <= WordsShownWhole;
        if (!isShownWhole && parts.All(part => IsProse(part.Block)))
            Show(Typeset(string.Join(' ', Sentences(parts[0].Text).Take(3))), MostLines);

        List<Part> unspoken = [];
        foreach (var (block, text) in parts)
        {
            if (IsProse(block) && !isShownWhole)
            {
                unspoken.Add(new Part(block, text));
                continue;
            }

            string lead = IsPicture(block) || unspoken is [] ? "" : LeadIn(unspoken[^1].Text);
            Show(Typeset($"{lead}\n\n{text}"), LinesOf(block, text) + Math.Ceiling(1.0 * Words(lead) / WordsInALine));
            Speak(unspoken);
            unspoken.Clear();
        }

        Speak(unspoken);
    }

    private void Speak(List<Part> parts) => slides.LastOrDefault()?.Notes.AddRange(parts.Select(part => part.Text));

    // An equation, a question or a table means little without the words that lead to it.
    private static string LeadIn(string paragraph)
    {
        string[] sentences = Sentences(paragraph);
        return string.Join(' ', sentences.TakeLast(Words(sentences[^1]) < WordsInALine ? 2 : 1));
    }

    private static string[] Sentences(string paragraph) => SentenceEnd().Split(paragraph);

    private string Typeset(string markdown) => prose.ToUnlistedHtml(MarkdownText.Parse(markdown));

    private void Show(string html, double lines)
    {
        // The opening slide keeps its question and its drawing together.
        double room = slides.Count == 1 ? MostLines + 2 : MostLines;
        if (open is null || open.Lines + lines > room)
            slides.Add(open = new Slide(heading));
        open.Parts.Add(html);
        open.Lines += lines;
    }

    [GeneratedRegex("<details.*?</summary>(?<content>.*?)</details>", RegexOptions.Singleline)]
    private static partial Regex Fold();

    [GeneratedRegex(@"(?<=[a-z\d$)\]*`%][.?!]\)?)\s+(?=[A-Z`(\[])")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex(@"\]\([^)]*\)")]
    private static partial Regex Address();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();

    private sealed record Part(Block Block, string Text);
}
