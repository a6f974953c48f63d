namespace MaNotebooks.Book.Lecturing;

/// <summary>One slide. Its heading and its notes are Markdown, and its parts are HTML.</summary>
internal sealed record Slide(string Heading)
{
    public List<string> Parts { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>About how many lines of text its parts are tall.</summary>
    public double Lines { get; set; }
}
