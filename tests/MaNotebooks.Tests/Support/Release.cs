using System.Text.Json;

namespace MaNotebooks.Tests;

/// <summary>The code and set-up scripts of a release's notebooks, which readers keep. Never edit them.</summary>
/// <param name="Name">Its folder in Notebooks/Released.</param>
internal sealed record Release(string Name)
{
    private static readonly string Root = Project.At("tests", "MaNotebooks.Tests", "Notebooks", "Released");

    public static IEnumerable<Release> All =>
        Directory.GetDirectories(Root).Select(folder => new Release(Path.GetFileName(folder)));

    public string Folder => Path.Combine(Root, Name);

    /// <summary>A cell's kind is exercise, solution, given (they need it, or it loads pieces), or else code.</summary>
    public IEnumerable<(string Chapter, string Kind, string Code)> Cells =>
        from path in Directory.GetFiles(Folder, "*.cells").Order(StringComparer.Ordinal)
        from cell in File.ReadAllText(path).Split("// %% ", StringSplitOptions.RemoveEmptyEntries)
        let parts = cell.Split('\n', 2)
        select (Path.GetFileNameWithoutExtension(path) + ".ipynb", parts[0], parts[1]);

    /// <summary>Writes the scripts and the chapters, with today's library beside them.</summary>
    public void WriteTo(string notebooks)
    {
        foreach (string script in Directory.GetFiles(Folder, "*.csx", SearchOption.AllDirectories))
            TextFile.Write(Path.Combine(notebooks, Path.GetRelativePath(Folder, script)), File.ReadAllText(script));
        foreach (var chapter in Cells.GroupBy(cell => cell.Chapter))
        {
            var cells = chapter.Select(cell => SampleBook.Code(cell.Code));
            TextFile.Write(Path.Combine(notebooks, chapter.Key), JsonSerializer.Serialize(new { cells }));
        }

        NotebookLibrary.Install(notebooks);
    }
}
