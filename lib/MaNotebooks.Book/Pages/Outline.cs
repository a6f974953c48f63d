using Markdig.Extensions.Mathematics;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using TableRow = Markdig.Extensions.Tables.TableRow;

namespace MaNotebooks.Book.Pages;

/// <summary>Gathers a page's sections as its cells go by.</summary>
internal sealed class Outline
{
    private readonly List<Section> sections = [new(1, "", "")];
    private readonly HashSet<string> ids = [];

    public IReadOnlyList<Section> Sections => sections;

    public string? Title { get; private set; }

    /// <summary>Also gives each heading an id of its own: cells are parsed one by one, so theirs can repeat.</summary>
    public void Add(MarkdownDocument document)
    {
        foreach (LeafBlock block in document.Descendants<LeafBlock>())
        {
            string words = MarkdownText.Plain(block);
            if (block is HeadingBlock heading)
                Open(heading, words);
            else if (block is CodeBlock)
                AddCode(words);
            else
                sections[^1].Prose.Add(words);
        }
    }

    /// <summary>Gives each table row that opens with a symbol an id and a section, for the search.</summary>
    public void AddSymbols(MarkdownDocument document)
    {
        foreach (TableRow row in document.Descendants<TableRow>().Where(row => row[0].Descendants<MathInline>().Any()))
        {
            string[] cells = [.. row.Descendants<LeafBlock>().Select(MarkdownText.Plain)];
            string id = row.GetAttributes().Id = Claim("symbol");
            sections.Add(new Section(Section.SymbolLevel, id, cells[0]) { Prose = [.. cells.Skip(1).Take(1)] });
        }
    }

    public void AddCode(string code) => sections[^1].Code.Add(code);

    private string Claim(string wanted) =>
        Enumerable.Range(1, ids.Count).Select(number => $"{wanted}-{number}").Prepend(wanted).First(ids.Add);

    private void Open(HeadingBlock heading, string title)
    {
        HtmlAttributes attributes = heading.GetAttributes();
        attributes.Id = Claim(attributes.Id ?? "section");
        if (heading.Level == 1 && Title is null)
            Title = title;
        else
            sections.Add(new Section(Math.Max(2, heading.Level), attributes.Id, title));
    }
}
