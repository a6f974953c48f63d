using System.Globalization;

namespace MaNotebooks.Book.Live;

/// <summary>The HTML that the live pages' scripts look for. What needs a script stays hidden until one shows it.</summary>
internal static class LiveMarkup
{
    // A cell tagged browser-trials:20 gets at most 20 trials a simulation in the browser.
    private const string TrialsTag = "browser-trials:";
    private const string RunAll = """<button id="run-all" type="button">Run all</button>""";

    public const string Choosers = """
        <label class="button">Choose files<input id="files" type="file" multiple></label>
        <label class="button">Choose a folder<input id="folder" type="file" webkitdirectory></label>
        """;

    /// <summary>It follows the page's script, which removes the notice as it starts.</summary>
    public const string IfScriptFailed =
        "<script>document.getElementById('no-script')?.removeAttribute('hidden')</script>";

    /// <summary>The bar that stays in view, and the notices that take its place where nothing can run.</summary>
    public static string Bar(string startButton, string attributes = "") => $"""
        <div id="controls" class="controls"{attributes} hidden>
        {startButton}<button id="stop" type="button" disabled>Stop</button>
        <span id="status" role="status"></span><span id="score"></span>
        <progress id="loading" aria-label="Download" hidden></progress>
        </div>
        <p id="from-disk" class="notice warning" hidden>A browser will not run code in a page that was opened from disk.
        Put the book's folder on any web host, or run <code>manotebooks serve FOLDER</code> and open the address
        that it prints.</p>
        <p id="no-script" class="notice warning" hidden>The script that runs this page could not be fetched, so your
        edits are not shown. Check the connection, and reload the page.</p>
        """;

    public static string Controls(NotebookDocument notebook) => $"""
        {Bar(RunAll, $" data-notebook=\"{Html.Escape(notebook.FileName)}\"")}
        <div id="keeping" hidden>
        <p class="buttons"><button id="download" type="button" title="This chapter, with your edits">Download</button>
        <label class="button">Open a download<input id="open" type="file" accept=".ipynb"></label>
        {Choosers}</p>
        <p id="writing" hidden><label><input id="write-pieces" type="checkbox" autocomplete="off">
        <b>Let me write the pieces of STRCS myself.</b> Each then has a hint in place of its body.</label></p>
        <p class="soft">This browser may clear your edits, as Safari does after seven days away. Download them to
        keep them.</p>
        <p id="not-stored" class="notice warning" role="alert" hidden>This browser will not store your edits.
        Download the chapter before you leave it.</p>
        <p id="file-news" role="status" hidden></p>
        <details id="strays" class="strays" hidden>
        <summary>Code of yours that was set aside</summary><div></div></details>
        </div>
        """;

    public static string AttributesOf(Cell cell, NotebookDocument notebook)
    {
        string source = Html.Escape(cell.Source.ReplaceLineEndings("\n"));
        string trials = MostTrials(cell, notebook) is int most ? Invariant($" data-trials=\"{most}\"") : "";
        string blank = UnwrittenPiece.Of(cell.Source);
        string unwritten = blank == cell.Source ? "" : $" data-unwritten=\"{Html.Escape(blank)}\"";
        return $" data-state=\"stored\" data-source=\"{source}\"{unwritten}{trials}";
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
