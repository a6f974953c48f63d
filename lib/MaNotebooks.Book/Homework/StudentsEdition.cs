using System.Text;
using System.Text.Json.Nodes;

namespace MaNotebooks.Book.Homework;

/// <summary>A workbook's files with no solutions, no hidden tests, and the pieces left to write.</summary>
internal static class StudentsEdition
{
    public static NotebookDocument Of(NotebookDocument full)
    {
        // An output could give away the answer to a lecturer's exercise.
        bool hidesOutputs =
            full.Cells.Any(cell => SolutionMarks.AreIn(cell.Source) || (cell.IsSolution && cell.IsCode));
        NotebookDocument edition = full.Copy();
        JsonArray cells = edition.Root["cells"]!.AsArray();
        foreach (var (index, cell) in edition.Cells.Index())
        {
            string source = cell.IsSolution ? "" : ForStudents(cell, full.Path, index);
            bool isChanged = source != cell.Source;
            if (isChanged && string.IsNullOrWhiteSpace(source))
            {
                cells.Remove(cell.Node);
                continue;
            }

            if (isChanged)
                cell.Node["source"] = CellOutput.Lines(source.TrimEnd());
            if (cell.IsCode && (isChanged || hidesOutputs || SaysWhosePieces(source)))
            {
                cell.SetOutputs([]);
                cell.Node["execution_count"] = null;
            }
        }

        if (hidesOutputs || full.Cells.Any(cell => cell.IsCode && UsesPieces(cell.Source)))
            StoredOutputs.MarkAsHandout(edition);
        return edition;
    }

    /// <summary>For paper and slides: a marked cell is as handed out, and its whole copy is a solution.</summary>
    public static NotebookDocument WithSolutionsApart(NotebookDocument full)
    {
        NotebookDocument apart = full.Copy();
        JsonArray cells = apart.Root["cells"]!.AsArray();
        foreach (var (index, cell) in apart.Cells.Index())
        {
            if (cell.IsSolution || !SolutionMarks.AreIn(cell.Source))
                continue;
            JsonNode solution = cell.Node.DeepClone();
            solution["metadata"] = new JsonObject { ["tags"] = new JsonArray("solution") };
            cells.Insert(cells.IndexOf(cell.Node) + 1, solution);
            cell.Node["source"] = ForStudents(cell, full.Path, index);
            cell.SetOutputs([]);
        }

        return apart;
    }

    /// <summary>A file of the notebooks folder. Null if it holds a solution that cannot be taken out.</summary>
    public static byte[]? OfFile(string path)
    {
        if (Path.GetExtension(path) == ".ipynb")
            return Encoding.UTF8.GetBytes(Of(NotebookDocument.Read(path)).ToJson());
        byte[] bytes = File.ReadAllBytes(path);
        string text = Encoding.UTF8.GetString(bytes);
        bool isBackup = Path.GetFileName(path).Contains(".ipynb", StringComparison.Ordinal);
        if (!isBackup && !SolutionMarks.AreIn(text))
            return bytes;
        try
        {
            return Path.GetExtension(path) switch
            {
                ".csx" => Encoding.UTF8.GetBytes(SolutionMarks.OutOfCode(text)),
                ".md" => Encoding.UTF8.GetBytes(SolutionMarks.OutOfProse(text)),
                _ => null,
            };
        }
        catch (FormatException fault)
        {
            throw new InputFileException(path, null, fault.Message);
        }
    }

    public static bool HasSolutions(string notebookPath)
    {
        try
        {
            return NotebookDocument.Read(notebookPath).Cells
                .Any(cell => cell.IsSolution || SolutionMarks.AreIn(cell.Source));
        }
        catch (InputFileException)
        {
            // A damaged notebook can still be read by eye.
            string text = File.ReadAllText(notebookPath);
            return text.Contains("\"solution\"", StringComparison.Ordinal) || SolutionMarks.AreIn(text);
        }
    }

    private static string ForStudents(Cell cell, string path, int index)
    {
        try
        {
            return cell.IsCode ? UnwrittenPiece.Of(SolutionMarks.OutOfCode(cell.Source))
                : SolutionMarks.OutOfProse(cell.Source);
        }
        catch (FormatException fault)
        {
            throw new InputFileException(path, null, $"in cell {index + 1}, {fault.Message}");
        }
    }

    private static bool SaysWhosePieces(string code) =>
        code.Contains($"{nameof(ChapterPieces)}.", StringComparison.Ordinal);

    private static bool UsesPieces(string code) =>
        ChapterPieces.IsPiece(code) || code.Contains(LoadPieces.Directive, StringComparison.Ordinal);
}
