using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace MaNotebooks.Book.Running;

/// <summary>A workbook's contents.md: its parts, and its files in the order to read them.</summary>
internal sealed record Contents(string Path, string Text, IReadOnlyList<Contents.Entry> Entries)
{
    public const string FileName = "contents.md";

    /// <summary>A workbook need not have the file, and then lists nothing.</summary>
    public static Contents In(string folder)
    {
        string path = System.IO.Path.GetFullPath(System.IO.Path.Combine(folder, FileName));
        string text = File.Exists(path) ? MarkdownText.Read(path) : "";
        List<Entry> entries = [];
        string? part = null;
        foreach (Block block in MarkdownText.Parse(text).Descendants<Block>())
        {
            if (block is HeadingBlock { Level: 2 } heading)
                part = MarkdownText.Plain(heading);
            else if (block is ListItemBlock item && LinkOf(item) is { } link)
                entries.Add(new Entry(LocalLink.From(path, link.Url)!.Path, part));
        }

        return new Contents(path, text, [.. entries.DistinctBy(entry => entry.Path)]);
    }

    /// <summary>The link to a notebook or a Markdown file that a list item starts with, if it does.</summary>
    public static LinkInline? LinkOf(ListItemBlock item)
    {
        if (item.FirstOrDefault() is not ParagraphBlock { Inline.FirstChild: LinkInline { IsImage: false } link })
            return null;
        string? target = LocalLink.From(FileName, link.Url)?.Path;
        return System.IO.Path.GetExtension(target) is ".ipynb" or ".md" ? link : null;
    }

    /// <summary>The listed files of one kind that exist.</summary>
    public IEnumerable<string> Files(string extension) =>
        Entries.Select(entry => entry.Path)
            .Where(path => path != Path && System.IO.Path.GetExtension(path) == extension)
            .Where(File.Exists);

    public IEnumerable<string> Warnings() => Entries
        .Where(entry => !File.Exists(entry.Path))
        .Select(entry => $"{FileName} lists {System.IO.Path.GetFileName(entry.Path)}, which is missing.");

    public string? PartOf(string path) => Entries.FirstOrDefault(entry => entry.Path == path)?.Part;

    /// <summary>A file's place in the order. Those not listed share the last place.</summary>
    public int PlaceOf(string path) => Entries.TakeWhile(entry => entry.Path != path).Count();

    internal sealed record Entry(string Path, string? Part);
}
