using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MaNotebooks.Tests;

/// <summary>The notebooks of every release compile against today's library.</summary>
[Trait("Speed", "Slow")]
public partial class ReleasedNotebookTests : WithScratch
{
    // What the kernel imports before any cell.
    private static readonly CSharpCompilationOptions KernelOptions = new(OutputKind.DynamicallyLinkedLibrary,
        usings: ["System", "System.Text", "System.Collections", "System.Collections.Generic",
            "System.Threading.Tasks", "System.Linq"]);

    private static readonly string[] Assemblies =
        AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!.ToString()!.Split(Path.PathSeparator);

    private static readonly MetadataReference[] References =
        [.. Assemblies.Select(path => MetadataReference.CreateFromFile(path))];

    [Theory]
    [InlineData("First", 12)]
    [InlineData("Second", 21)]
    public void Every_cell_compiles_and_finds_its_data_with_its_own_setup_and_with_todays(string name, int chapterCount)
    {
        var release = new Release(name);
        release.WriteTo(Scratch.Folder);
        string PiecesOf(Match line) => string.Concat(ChapterPieces.Read(Scratch[line.Groups[1].Value]));
        var chapters = release.Cells.ToLookup(cell => cell.Chapter, cell => Pieces().Replace(cell.Code, PiecesOf));
        Assert.Equal(chapterCount, chapters.Count);

        string[] setups = [UsingsIn(release.Folder), UsingsIn(Project.At("notebooks"))];
        foreach (string usings in setups.Distinct())
            Assert.All(chapters, chapter => AssertCompiles(chapter, usings));
        foreach (Match file in release.Cells.SelectMany(cell => DataFile().Matches(cell.Code)))
            Assert.True(Path.Exists(Project.At(file.Groups[1].Value)), file.Value);
    }

    private static string UsingsIn(string notebooks)
    {
        string setup = File.ReadAllText(Path.Combine(notebooks, "setup", "library.csx"));
        return string.Concat(Using().Matches(setup).Select(line => line.Value));
    }

    private static void AssertCompiles(IGrouping<string, string> chapter, string usings)
    {
        CSharpCompilation? cell = null;
        foreach (var (index, code) in chapter.Index())
        {
            string plain = code.Replace("#!import setup.csx", usings, StringComparison.Ordinal);
            SyntaxTree tree = CodeListing.Parse(plain).SyntaxTree;
            cell = CSharpCompilation.CreateScriptCompilation($"cell{index}", tree, References, KernelOptions, cell);
            var errors = cell.GetDiagnostics().Where(problem => problem.Severity == DiagnosticSeverity.Error);
            Assert.All(errors, error => Assert.Fail($"{chapter.Key}: {error}\n{code}"));
        }
    }

    [GeneratedRegex(@"^using [\w .=]+;", RegexOptions.Multiline)]
    private static partial Regex Using();

    [GeneratedRegex(@"#!pieces (\S+)")]
    private static partial Regex Pieces();

    [GeneratedRegex("\"\\.\\./(data/[^\"{]+)\"")]
    private static partial Regex DataFile();
}
