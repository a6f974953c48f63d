using System.Text.Json;

namespace MaNotebooks.Tests;

/// <summary>A small workbook of a test's own, and its book, which is written without running any cell.</summary>
internal sealed class SampleBook(Scratch scratch)
{
    public Workbook Workbook { get; } = new(scratch["notebooks"]);

    public string Folder { get; } = scratch["book"];

    public static object Text(string source, params string[] tags) =>
        new { cell_type = "markdown", metadata = new { tags }, source };

    public static object Code(string source, string? mimeType = null, object? output = null) => new
    {
        cell_type = "code",
        metadata = new { },
        source,
        outputs = new[] { mimeType }.OfType<string>()
            .Select(type => new { data = new Dictionary<string, object?> { [type] = output } }),
    };

    public void AddFile(string name, string text) => TextFile.Write(scratch[name], text);

    public void AddNotebook(string name, params object[] cells) =>
        AddFile($"notebooks/{name}", JsonSerializer.Serialize(new { cells }));

    /// <returns>The warnings.</returns>
    public IReadOnlyList<string> Write()
    {
        NotebookDocument[] notebooks = [.. Workbook.Chapters.Select(NotebookDocument.Read)];
        foreach (NotebookDocument notebook in notebooks)
            TextFile.Write(At(notebook.FileName), notebook.ToJson());
        return BookWriter.Write(Folder, notebooks, Workbook).Warnings;
    }

    public string At(string page) => Path.Combine(Folder, page);

    public string Read(string page) => File.ReadAllText(At(page));
}
