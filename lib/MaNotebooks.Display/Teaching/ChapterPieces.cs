using System.Text.Json;

namespace MaNotebooks.Display;

/// <summary>The cells in which a reader builds STRCS. Later chapters run them with <c>#!pieces FILE</c>.</summary>
public static class ChapterPieces
{
    private const string Mark = "// Piece:";

    /// <summary>The code of each cell of a saved notebook that has a <c>// Piece:</c> line, in order.</summary>
    public static IReadOnlyList<string> Read(string notebookPath)
    {
        string[] pieces = [.. CodeCells(notebookPath).Where(IsPiece)];
        return pieces.Length > 0 ? pieces
            : throw new InputFileException(notebookPath, null, $"no cell starts with '{Mark}'. Put that line back, and save the notebook.");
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
