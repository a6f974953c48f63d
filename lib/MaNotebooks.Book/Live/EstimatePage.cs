using System.CommandLine;
using System.CommandLine.Completions;

namespace MaNotebooks.Book.Live;

/// <summary>The page that estimates a channel from a reader's own files. Its form is the estimate command's flags.</summary>
internal static class EstimatePage
{
    public const string File = $"{LiveParts.Folder}/estimate.html";

    private const string Title = "Estimate a channel from your measurements";

    // A page cannot reach the reader's folders, so it sets this flag itself.
    private const string OutputFlag = "--out";

    public static BookPage Of(IEnumerable<BookPage> pages)
    {
        string formats = pages.FirstOrDefault(page => Path.GetFileName(page.Source) == "formats.md") is { } manual
            ? $" <a href=\"../{manual.Address}\">File formats</a> says what they may hold."
            : "";
        var flags = new EstimateCommand().Options.Where(flag => flag.Name != OutputFlag && !flag.Hidden);
        string body = $"""
            <h1>{Title}</h1>
            <p>This page runs <code>manotebooks estimate</code> in your browser.
            Your files never leave this computer.{formats}</p>
            <form id="estimate" hidden>
            <div id="drop" class="drop">
            <p><b>Drop the files of one channel anywhere on this page, or their folder.</b></p>
            <p class="buttons">{LiveMarkup.Choosers}</p>
            <p id="chosen" class="soft"></p>
            </div>
            <div class="flags">
            {string.Join('\n', flags.Select(Field))}
            </div>
            </form>
            <p id="out-of-date" class="out-of-date" hidden>Out of date: the flags have changed. Press Estimate.</p>
            <div id="result" data-state="stored"></div>
            """;
        string bar = LiveMarkup.Bar("""<button id="start" type="submit" form="estimate">Estimate</button>""");
        return new BookPage(File, Title, body, []) { LiveScript = "estimate.js", Controls = bar };
    }

    private static string Field(Option flag) =>
        $"<label><code>{Html.Escape(flag.Name)}</code>{Input(flag)}"
        + $"<small>{Html.Escape(flag.Description ?? "")}</small></label>";

    // A field that is left empty gives no flag, so the command's own default holds.
    private static string Input(Option flag)
    {
        string name = $"name=\"{Html.Escape(flag.Name)}\"";
        if (flag.ValueType == typeof(bool))
            return $"<input type=\"checkbox\" {name}>";

        string[] choices = [.. flag.GetCompletions(CompletionContext.Empty).Select(choice => Html.Escape(choice.Label))];
        if (choices.Length > 0)
        {
            string options = string.Concat(choices.Select(choice => $"<option>{choice}</option>"));
            return $"<select {name}><option value=\"\">the default</option>{options}</select>";
        }

        string example = flag.HelpName is { } help ? $"as in {help}" : Invariant($"{flag.GetDefaultValue()}");
        return $"<input {name} placeholder=\"{Html.Escape(example)}\" autocapitalize=\"off\" spellcheck=\"false\">";
    }
}
