using System.Text.Json.Nodes;

namespace MaNotebooks.Book.Pages;

/// <summary>An executed notebook as a page.</summary>
internal static class ChapterPage
{
    /// <summary>The pieces are code from other chapters that this one may have loaded.</summary>
    public static BookPage Of(NotebookDocument notebook, BookFiles files, IEnumerable<string> pieces, bool isLive)
    {
        var code = notebook.Cells.Where(cell => cell.IsCode).Select(cell => cell.Source);
        var prose = new Prose(notebook.Path, files) { Names = ApiNames.Beside(code.Concat(pieces)) };
        var parts = notebook.Cells.Select(cell => cell.IsCode
            ? CodeCell(cell, prose, attributes: isLive ? LiveMarkup.AttributesOf(cell, notebook) : "")
            : TextCell(cell, prose));
        string cells = string.Join('\n', parts);
        string address = LocalLink.Address(notebook.FileName);
        string download = $"<p class=\"soft\"><a href=\"{address}\" download>This chapter as a notebook</a></p>";
        BookPage page = prose.Page($"{cells}\n{download}") with { Kind = PageKind.Chapter };
        return isLive ? page with { Controls = LiveMarkup.Controls(notebook), LiveScript = "chapter.js" } : page;
    }

    private static string TextCell(Cell cell, Prose prose)
    {
        string? fold = cell.IsSolution ? "solution" : cell.HasTag("hint") ? "hint" : null;
        return fold is null
            ? prose.ToHtml(cell.Source)
            : $"<div class=\"{fold}\">{prose.ToUnlistedHtml(MarkdownText.Parse(cell.Source))}</div>";
    }

    private static string CodeCell(Cell cell, Prose prose, string attributes)
    {
        if (!cell.IsSolution)
            prose.Outline.AddCode(cell.Source);
        string kind = cell.IsSolution ? "cell solution"
            : cell.HasTag("exercise") ? "cell exercise"
            : Piece.Of(cell.Source) is null ? "cell" : "cell piece";
        string outputs = string.Concat(cell.Outputs.Select(output => Output(output, prose)));
        return $"<div class=\"{kind}\"{attributes}>{CodeListing.OfCSharp(cell.Source, prose.Names)}{outputs}</div>";
    }

    public static string Output(JsonObject output, Prose prose)
    {
        JsonNode? data = output["data"];
        if (CellOutput.Chart(output) is { } figure)
            return Html.Chart(figure.ToJsonString());
        if (data?["text/html"] is { } html)
            return $"<div class=\"output\">{CellOutput.Join(html)}</div>";
        if (data?["text/markdown"] is { } markdown)
            return $"<div class=\"output\">{prose.ToHtml(CellOutput.Join(markdown))}</div>";
        string text = CellOutput.Join(output["text"] ?? output["evalue"] ?? data?["text/plain"]);
        return $"<div class=\"output{(output["evalue"] is null ? "" : " failure")}\">{CodeListing.OfText(text)}</div>";
    }
}
