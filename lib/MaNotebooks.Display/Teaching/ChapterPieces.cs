using System.ComponentModel;
using System.Text.Json;
using MaNotebooks.Display.Pieces;

namespace MaNotebooks.Display;

/// <summary>The cells in which a reader builds STRCS. Later chapters run them with <c>#!pieces FILE</c>.</summary>
public static class ChapterPieces
{
    internal const string Mark = "// Piece:";

    /// <summary>A name for a curve that this notebook's pieces drew, which says whose they are.</summary>
    public static string CurveName => (PieceLedger.Current.StandIns, PieceLedger.Current.Entries.Count()) switch
    {
        (0, _) => "your STRCS",
        var (standIns, all) when standIns == all => "STRCS, no piece yours",
        var (standIns, all) => $"STRCS, {all - standIns} of {all} pieces yours",
    };

    /// <summary>Whose version of each piece this notebook runs: the reader's, or the library's in its place.</summary>
    public static ResultTable Authors()
    {
        var table = new ResultTable("piece", "whose");
        foreach (var (piece, whose) in PieceLedger.Current.Entries)
            table.Add(piece.Title, whose);
        return table;
    }

    /// <summary>Called by the library's version of a piece, so that the cell that runs it can say so.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static void NoteStandIn(string piece) => PieceLedger.Current.NoteStandIn(piece);

    /// <summary>The code of each cell of a saved notebook that has a <c>// Piece:</c> line, in order.</summary>
    public static IReadOnlyList<string> Read(string notebookPath)
    {
        string[] pieces = [.. CodeCells(notebookPath).Where(IsPiece)];
        return pieces.Length > 0 ? pieces
            : throw new InputFileException(notebookPath, null, $"no cell starts with '{Mark}'. Put that line back, and save the notebook.");
    }

    /// <summary>A notebook's pieces, with a bare heading in the place of each that its chapter has lost.</summary>
    internal static IReadOnlyList<string> ReadWithGaps(string notebookPath)
    {
        Piece[] due = [.. Piece.All.Where(piece => piece.Chapter == Path.GetFileName(notebookPath))];
        List<string> cells = due is [] ? [.. Read(notebookPath)]
            : File.Exists(notebookPath) ? [.. CodeCells(notebookPath).Where(IsPiece)]
            : [];
        foreach (var (place, piece) in due.Index().Where(entry => !cells.Any(cell => Piece.Of(cell) == entry.Item)))
        {
            int next = cells.FindIndex(cell => Array.IndexOf(due, Piece.Of(cell)) > place);
            cells.Insert(next >= 0 ? next : cells.Count, piece.Heading);
        }

        return cells;
    }

    internal static bool IsPiece(string code) => HeadingOf(code) is not null;

    /// <summary>The line that makes a cell a piece. A reader may have written above it.</summary>
    internal static string? HeadingOf(string code) => code.Split('\n', StringSplitOptions.TrimEntries)
        .FirstOrDefault(line => line.StartsWith(Mark, StringComparison.Ordinal));

    private static List<string> CodeCells(string path)
    {
        if (JsonText.Values(path) is not [var notebook])
            throw new InputFileException(path, null, "this is not a notebook. Use an .ipynb file.");
        return JsonText.Field(path, notebook, "cells", "a notebook's list of cells", cells => cells.EnumerateArray()
            .Where(cell => cell.GetProperty("cell_type").GetString() == "code")
            .Select(cell => Text(cell.GetProperty("source")))
            .ToList());
    }

    // Jupyter stores a cell as one string or as a list of lines.
    private static string Text(JsonElement source) =>
        source.ValueKind == JsonValueKind.Array ? string.Concat(source.EnumerateArray().Select(line => line.GetString())) : source.ToString();
}
