namespace MaNotebooks.Book.Pages;

/// <summary>Where a relative link in a Markdown text leads.</summary>
/// <param name="Path">The file's full path.</param>
/// <param name="Fragment">The part from # on, or nothing.</param>
internal sealed record LocalLink(string Path, string Fragment)
{
    /// <summary>Null for a link within the page, or to the web.</summary>
    public static LocalLink? From(string source, string? url)
    {
        if (url is null or "" or ['#', ..] or ['/', '/', ..] || url.Contains(':', StringComparison.Ordinal))
            return null;
        string file = url.Split('#')[0];
        string name = Uri.UnescapeDataString(file).Replace('\0', '?');
        string folder = System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(source))!;
        return new LocalLink(System.IO.Path.GetFullPath(name, folder), url[file.Length..]);
    }

    /// <summary>A path within the book, as an address.</summary>
    public static string Address(string file) => string.Join('/', file.Split('/').Select(Uri.EscapeDataString));
}
