namespace MaNotebooks.Book.Pages;

/// <summary>One page of the book, without its frame.</summary>
/// <param name="File">Its path within the book.</param>
/// <param name="Title">Its title, as plain text.</param>
/// <param name="Body">Its HTML.</param>
/// <param name="Sections">Its headings, each with the words under it.</param>
internal sealed record BookPage(string File, string Title, string Body, IReadOnlyList<Section> Sections)
{
    /// <summary>The notebook or Markdown file that it was made from.</summary>
    public string? Source { get; init; }

    public string? Part { get; init; }

    public PageKind Kind { get; init; }

    /// <summary>The script that runs the page's code, in a book that runs in the browser.</summary>
    public string? LiveScript { get; init; }

    /// <summary>HTML that stands above all else, such as a live chapter's buttons.</summary>
    public string Controls { get; init; } = "";

    public bool IsChapter => Kind == PageKind.Chapter;

    public string Address => LocalLink.Address(File);

    /// <summary>The way from this page up to the book's folder.</summary>
    public string Root => string.Concat(Enumerable.Repeat("../", File.Count(letter => letter == '/')));
}

/// <summary>The search ranks pages by their kind, under these names.</summary>
internal enum PageKind
{
    Manual,
    Chapter,
    Glossary,
    Api,
}

/// <summary>A heading, with the prose and the code that follow it. The page's opening has level 1 and no id.</summary>
internal sealed record Section(int Level, string Id, string Title)
{
    /// <summary>Below every heading: a row of the page of notation.</summary>
    public const int SymbolLevel = 7;

    /// <summary>A fuller title, for where it stands without its page.</summary>
    public string? SearchTitle { get; init; }

    public List<string> Prose { get; init; } = [];

    public List<string> Code { get; init; } = [];
}
