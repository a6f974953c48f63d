using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MaNotebooks.Tests;

/// <summary>Readers keep the notebooks of version 1.0. Their code and set-up are in Released, never to be edited.</summary>
[Collection(Collections.KernelInProcess)]
public partial class ReleasedNotebookTests : WithScratch
{
    private static readonly string Released = Project.At("tests", "MaNotebooks.Tests", "Notebooks", "Released");

    // What the kernel imports before any cell.
    private static readonly CSharpCompilationOptions KernelOptions = new(OutputKind.DynamicallyLinkedLibrary,
        usings: ["System", "System.Text", "System.Collections", "System.Collections.Generic",
            "System.Threading.Tasks", "System.Linq"]);

    private static readonly (string Chapter, string Kind, string Code)[] Cells = [..
        from path in Directory.GetFiles(Released, "*.cells").Order(StringComparer.Ordinal)
        from cell in File.ReadAllText(path).Split("// %% ", StringSplitOptions.RemoveEmptyEntries)
        let parts = cell.Split('\n', 2)
        select (Path.GetFileName(path), parts[0], parts[1])];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Every_cell_compiles_and_finds_its_data(bool ownSetup)
    {
        string setup = File.ReadAllText(Path.Combine(ownSetup ? Released : Project.At("notebooks"), "setup", "library.csx"));
        string usings = string.Concat(Using().Matches(setup).Select(line => line.Value));
        string[] assemblies = AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!.ToString()!.Split(Path.PathSeparator);
        MetadataReference[] references = [.. assemblies.Select(path => MetadataReference.CreateFromFile(path))];

        var chapters = Cells.ToLookup(cell => cell.Chapter,
            cell => cell.Code.Replace("#!import setup.csx", usings, StringComparison.Ordinal));
        Assert.Equal(12, chapters.Count);
        foreach (var chapter in chapters)
        {
            CSharpCompilation? previous = null;
            foreach (var (index, code) in chapter.Index())
            {
                SyntaxTree tree = CodeListing.Parse(code).SyntaxTree;
                previous = CSharpCompilation.CreateScriptCompilation($"cell{index}", tree, references, KernelOptions, previous);
                var errors = previous.GetDiagnostics().Where(problem => problem.Severity == DiagnosticSeverity.Error);
                Assert.All(errors, error => Assert.Fail($"{chapter.Key}: {error}\n{code}"));
                Assert.All(DataFile().Matches(code), file =>
                    Assert.True(Path.Exists(Project.At(file.Groups[1].Value)), file.Value));
            }
        }
    }

    [Fact]
    public async Task Every_exercise_is_unsolved_as_handed_out_and_correct_with_its_solution()
    {
        foreach (string script in Directory.GetFiles(Released, "*.csx", SearchOption.AllDirectories))
            TextFile.Write(Scratch[Path.GetRelativePath(Released, script)], File.ReadAllText(script));
        NotebookLibrary.Install(Scratch.Folder);
        using var runner = new NotebookRunner(Scratch.Folder);
        Assert.Empty(CellOutput.From(await runner.SubmitAsync("#!import setup.csx")));

        var answers = Cells.Where(cell => cell.Kind != "code").ToArray();
        Assert.Equal(2 * 26, answers.Length);
        foreach (var (chapter, kind, code) in answers)
        {
            var outputs = CellOutput.From(await runner.SubmitAsync(code));
            string feedback = string.Concat(outputs.Select(output =>
                CellOutput.Join(output["data"]?["text/plain"] ?? output["evalue"])));
            string verdict = kind == "solution" ? "Correct." : "Unsolved.";
            Assert.True(feedback.StartsWith(verdict, StringComparison.Ordinal), $"{chapter}: {feedback}\n{code}");
        }
    }

    [GeneratedRegex(@"^using [\w .=]+;", RegexOptions.Multiline)]
    private static partial Regex Using();

    [GeneratedRegex("\"\\.\\./(data/[^\"{]+)\"")]
    private static partial Regex DataFile();
}
