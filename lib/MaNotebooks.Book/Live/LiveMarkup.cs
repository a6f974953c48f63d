using System.Globalization;

namespace MaNotebooks.Book.Live;

/// <summary>The HTML that the live pages' scripts look for. What needs a script stays hidden until one shows it.</summary>
internal static class LiveMarkup
{
    // A cell tagged browser-trials:20 gets at most 20 trials a simulation in the browser.
    private const string TrialsTag = "browser-trials:";

    public const string FromDisk = """
        <p id="from-disk" class="notice warning" hidden>A browser will not run code in a page that was opened from disk.
        Put the book's folder on any web host, or run <code>manotebooks serve FOLDER</code> and open the address
        that it prints.</p>
        """;

    public const string Status = """
        <span id="status" role="status"></span><progress id="loading" aria-label="Download" hidden></progress>
        """;

    public static string Controls(NotebookDocument notebook) => $"""
        <div id="controls" class="controls" data-notebook="{Html.Escape(notebook.FileName)}" hidden>
        <button id="run-all" type="button">Run all</button><button id="stop" type="button" disabled>Stop</button>
        {Status}
        <span id="score"></span><button id="download" type="button" title="This chapter, with your edits">Download</button>
        </div>
        {FromDisk}
        """;

    public static string AttributesOf(Cell cell, NotebookDocument notebook)
    {
        string source = Html.Escape(cell.Source.ReplaceLineEndings("\n"));
        string trials = MostTrials(cell, notebook) is int most ? Invariant($" data-trials=\"{most}\"") : "";
        return $" data-state=\"stored\" data-source=\"{source}\"{trials}";
    }

    private static int? MostTrials(Cell cell, NotebookDocument notebook)
    {
        if (cell.Tags.FirstOrDefault(tag => tag.StartsWith(TrialsTag, StringComparison.Ordinal)) is not { } tag)
            return null;
        return int.TryParse(tag[TrialsTag.Length..], CultureInfo.InvariantCulture, out int most) && most > 0 ? most
            : throw new InputFileException(notebook.Path, null,
                $"the tag '{tag}' needs a whole number above zero, as in {TrialsTag}20.");
    }
}
