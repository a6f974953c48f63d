using MaNotebooks.Display.Pieces;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public class StudentsEditionTests : WithScratch
{
    [Fact]
    public void It_lacks_the_solutions_and_the_pieces_bodies_and_still_runs()
    {
        Project.Succeed("new", Scratch.Folder, "--students");
        Assert.All(Project.Chapters, path =>
        {
            string copy = Path.Combine(Scratch["notebooks"], Path.GetFileName(path));
            Assert.Equal(NotebookDocument.Read(path).Cells.Where(cell => !cell.IsSolution).Select(cell => UnwrittenPiece.Of(cell.Source)),
                NotebookDocument.Read(copy).Cells.Select(cell => cell.Source));
            Assert.DoesNotMatch("<summary[^>]*>(Worked solution|One answer)|Correct\\. ", File.ReadAllText(copy));
        });

        // Readers save their own outputs in the notebooks, so only CI insists on the stored ones.
        var (exit, text) = Project.Dotnet(Scratch.Folder,
            [Project.ToolPath, "run", "02", "05", .. Project.RunsAllTests ? ["--check"] : Array.Empty<string>()]);
        Assert.True(exit == 0, text);
        Assert.DoesNotContain("warning", text);
        string page = File.ReadAllText(Scratch["out/book/02-departure-angles.html"]);
        Assert.Contains("cell exercise", page);
        Assert.DoesNotContain("class=\"solution\"", page);
        Assert.DoesNotContain("Correct.", page);
        Assert.Matches("not yours, of: FieldResponse.*MyStrcs(?s).*same PRM: +True", File.ReadAllText(Scratch["out/book/05-algorithm.html"]));
        Project.Succeed("new", Scratch.Folder, "--students");
    }

    [Fact]
    public void The_hand_out_of_a_released_workbook_runs_with_its_pieces_unwritten()
    {
        new Release("Second").WriteTo(Scratch["old/notebooks"]);
        Assert.Equal(0, Project.Dotnet(Scratch["old"], Project.ToolPath, "new", "../handout", "--students").Exit);
        var (exit, text) = Project.Dotnet(Scratch["handout"], Project.ToolPath, "run", "03");
        Assert.True(exit == 0, text);
        Assert.Contains("not yours, of: ", File.ReadAllText(Scratch["handout/out/book/03-arrival-angles.html"]));
    }

    [Fact]
    public void An_unwritten_piece_has_its_heading_a_description_and_a_hint_and_no_body() => Assert.All(Piece.All, piece =>
    {
        string[] lines = UnwrittenPiece.Of(piece.Worked).Split('\n');
        Assert.Equal(piece.Heading, lines[0]);
        Assert.Equal(piece.Functions.Count, lines.Count(line => line.StartsWith("    // Hint: ", StringComparison.Ordinal)));
        Assert.All(lines, line => Assert.True(line.Length <= 100, line));
        var methods = CodeListing.Parse(string.Join('\n', lines)).ChildNodes().OfType<MethodDeclarationSyntax>();
        Assert.All(methods, method =>
        {
            Assert.Equal(UnwrittenPiece.Throw, Assert.Single(method.Body!.Statements).ToString());
            Assert.Matches("// (?!Piece)", method.GetLeadingTrivia().ToString());
        });
        Assert.Equal($"{piece.Worked}\n{Piece.KeepMark}", UnwrittenPiece.Of($"{piece.Worked}\n{Piece.KeepMark}"));
    });

    [Theory]
    [InlineData("int F()\n{\n    // BEGIN SOLUTION\n    return 7;\n    // END SOLUTION\n}", "int F()\n{\n    throw new NotImplementedException();\n}")]
    [InlineData("//begin solution\r\nint F(int x) => 7;\r\n//end solution\r\nF(1)", "int F(int x)\n{\n    throw new NotImplementedException();\n}\nF(1)")]
    [InlineData("// BEGIN SOLUTION\ndouble x = 7;\nx++;\n// END SOLUTION", "double x = double.NaN;    // your answer\n")]
    [InlineData("A();\n// ### BEGIN HIDDEN TESTS\nB(7);\n// ### END HIDDEN TESTS\nC();", "A();\nC();")]
    public void Marked_code_is_taken_out(string full, string left) => Assert.Equal(left, SolutionMarks.OutOfCode(full));

    [Theory]
    [InlineData("// BEGIN SOLUTION\nint F() => 7;", "no partner")]
    [InlineData("int F() => 7;\n// END SOLUTION", "no partner")]
    [InlineData("// BEGIN SOLUTION\nint F() => 7;\n// END HIDDEN TESTS", "no partner")]
    [InlineData("int F() => 7; // BEGIN SOLUTION", "line of its own")]
    [InlineData("// BEGIN SOLUTION\nvar x = 7;\n// END SOLUTION", "Declare it as a double")]
    [InlineData("int F()\n{\n// BEGIN SOLUTION\nreturn 7;\n}\n// END SOLUTION", "whole statements")]
    [InlineData("int F() =>\n// BEGIN SOLUTION\n7;\n// END SOLUTION\nF()", "whole statements")]
    [InlineData("// BEGIN SOLUTON\nint F() => 7;\n// END SOLUTON", "'// BEGIN SOLUTON'")]
    public void Marks_that_would_leak_or_break_the_code_are_refused(string full, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => SolutionMarks.OutOfCode(full)).Message);

    [Fact]
    public void It_is_refused_where_solutions_would_stay()
    {
        Project.Succeed("new", Scratch.Folder);
        File.Delete(Scratch["README.md"]);
        var (exit, _, error) = Project.Tool("new", Scratch.Folder, "--students");
        Assert.Equal(2, exit);
        Assert.Contains("already holds solutions", error);
        Assert.False(File.Exists(Scratch["README.md"]));
    }
}
