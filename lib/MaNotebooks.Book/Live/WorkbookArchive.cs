using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;

namespace MaNotebooks.Book.Live;

/// <summary>The files that cells can read in the browser: the data folder, the scripts, and the chapters' code.</summary>
internal static class WorkbookArchive
{
    // With one date for all, the same files give the same archive.
    private static readonly DateTimeOffset Date = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static byte[] Of(Workbook workbook)
    {
        string root = Path.GetFullPath(Path.Combine(workbook.Notebooks, ".."));
        string data = Path.Combine(root, "data");
        string[] tables = Directory.Exists(data) ? Directory.GetFiles(data, "*", SearchOption.AllDirectories) : [];
        string[] scripts = Directory.GetFiles(workbook.Notebooks, "*.csx", SearchOption.AllDirectories);
        string[] chapters = Directory.GetFiles(workbook.Notebooks, "*.ipynb");

        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (string file in tables.Concat(scripts).Order(StringComparer.Ordinal))
                Add(archive, Path.GetRelativePath(root, file), File.ReadAllBytes(file));
            foreach (string chapter in chapters.Order(StringComparer.Ordinal))
                AddPieces(archive, Path.GetRelativePath(root, chapter), NotebookDocument.Read(chapter));
        }

        return bytes.ToArray();
    }

    // Only a chapter with pieces is ever read by another. Its prose, with the solutions, stays out.
    private static void AddPieces(ZipArchive archive, string name, NotebookDocument chapter)
    {
        string[] code = [.. chapter.Cells.Where(cell => cell.IsCode && !cell.IsSolution).Select(cell => cell.Source)];
        if (!code.Any(ChapterPieces.IsPiece))
            return;
        var cells = code.Select(source => new JsonObject { ["cell_type"] = "code", ["source"] = source });
        var notebook = new JsonObject { ["cells"] = new JsonArray([.. cells]) };
        Add(archive, name, Encoding.UTF8.GetBytes(notebook.ToJsonString()));
    }

    private static void Add(ZipArchive archive, string name, byte[] contents)
    {
        ZipArchiveEntry entry = archive.CreateEntry(name.Replace('\\', '/'));
        entry.LastWriteTime = Date;
        using Stream stream = entry.Open();
        stream.Write(contents);
    }
}
