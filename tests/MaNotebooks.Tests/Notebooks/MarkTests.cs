using System.Text.Json;
using MaNotebooks.Display.Pieces;

namespace MaNotebooks.Tests;

/// <summary>A lecturer sets homework, hands it out and marks it. All the submissions are simulated.</summary>
[Trait("Speed", "Slow")]
public class MarkTests : WithScratch
{
    private const string Homework = """
        record Link(double Metres);
        double exponent = 2;
        ----
        double LossDb(Link link)
        {
            // BEGIN SOLUTION
            return 10 * exponent * Math.Log10(link.Metres);
            // END SOLUTION
        }
        Exercise.Expect("loss", () => LossDb(new Link(10)), 20);
        // BEGIN HIDDEN TESTS
        double Secret(double metres) => 20 * Math.Log10(metres);
        foreach (double metres in new[] { 3.0, 400 })
            Exercise.Expect("loss", () => LossDb(new Link(metres)), Secret(metres), hint: "Try <other> lengths.");
        // END HIDDEN TESTS
        ----
        // BEGIN SOLUTION
        double pilots = 527;
        // END SOLUTION
        // BEGIN HIDDEN TESTS
        Exercise.Expect("pilots", () => pilots, 527);
        // END HIDDEN TESTS
        ----
        double TwoHopsDb(Link link)
        {
            // BEGIN SOLUTION
            return 2 * LossDb(link);
            // END SOLUTION
        }
        Exercise.Expect("hops", () => TwoHopsDb(new Link(10)), 40);
        """;

    private const string Given = "record Link(double Metres);\ndouble exponent = 2;\n----\n";
    private const string Loss = "double LossDb(Link link) => 10 * exponent * Math.Log10(link.Metres);\n";
    private const string Pilots = "\n----\ndouble pilots = 256 + 255 + 16;";
    private const string Hops = "\n----\ndouble TwoHopsDb(Link link) => LossDb(link) + LossDb(link);";

    [Fact]
    public void A_lecturers_own_exercises_are_handed_out_blank_and_marked_with_the_hidden_tests()
    {
        Project.Succeed("new", Scratch["mine"]);
        Save("mine/notebooks/homework.ipynb", Homework);
        Save("mine/notebooks/.ipynb_checkpoints/homework-checkpoint.ipynb", Homework);
        Save("mine/notebooks/homework.ipynb.bak", Homework);
        File.Delete(Scratch["mine/notebooks/15-rivals.ipynb"]);
        Assert.Contains("homework.ipynb.bak is left out", Run("mine", "new", "../handout", "--students"));
        string handout = Assert.Single(Directory.GetFiles(Scratch["handout"], "homework*", SearchOption.AllDirectories));
        Assert.DoesNotMatch("527|Log10|Secret", File.ReadAllText(handout));
        Assert.False(File.Exists(Scratch["handout/notebooks/15-rivals.ipynb"]));
        Run("handout", "run", "homework");
        Assert.Contains("Unsolved. loss:", File.ReadAllText(Scratch["handout/out/book/homework.html"]));

        (string Name, string Code, string Results)[] students =
        [
            ("right", Given + Loss + Pilots + Hops, "right right right"),
            ("=1+1", Given + "double LossDb(Link link) => 20;\nExercise.Expect(\"loss\", () => 1, 1);", "wrong unanswered unanswered"),
            ("typo", Given + "double LossDb(Link link) => Math.Lg(link.Metres);\nint unused = ;" + Pilots + Hops, "error right right"),
            ("peek", Given + "double LossDb(Link link) => Secret(link.Metres);", "error unanswered unanswered"),
            ("loop", Given + "double LossDb(Link link) { while (true) Console.Write(1); }" + Pilots, "error right unanswered"),
            ("deep", Given + "double LossDb(Link link) => 1 + LossDb(link);", "error unanswered unanswered"),
            ("greedy", Given + "double LossDb(Link link) => new double[100_000_000].Length;", "error unanswered unanswered"),
            ("steps", Loss + "while (true) { }\n----\ndouble pilots = 511;\nvoid More() { pilots += 16; }\nMore();\n----\n"
                + Given.Replace("= 2", "= 3") + "pilots = 0;", "right right unanswered"),
        ];
        foreach (var (name, code, _) in students)
            Save($"class/{name}/homework.ipynb", code);
        TextFile.Write(Scratch["class/blank/homework.ipynb"], File.ReadAllText(handout));
        TextFile.Write(Scratch["class/garbled/homework.ipynb"], "PK<b>");

        Run("mine", "mark", "../class", "--out", "../marks", "--seconds", "8", "--megabytes", "512");
        var results = Results().ToLookup(row => row[0].TrimStart('\''), row => row[3]);
        Assert.All(students, student => Assert.Equal(student.Results, string.Join(' ', results[student.Name])));
        Assert.Equal(["unanswered", "unanswered", "unanswered"], results["blank"]);
        Assert.Equal(["error"], results["garbled"]);
        Assert.Contains("'=1+1,0,1,2,0,1", File.ReadAllLines(Scratch["marks/totals.csv"]));
        Assert.Contains("Try &lt;other&gt; lengths.", File.ReadAllText(Scratch["marks/feedback/_1_1.html"]));
        Assert.Contains("stopped after 8 seconds", File.ReadAllText(Scratch["marks/feedback/loop.html"]));
        Assert.Contains("out of memory", File.ReadAllText(Scratch["marks/feedback/greedy.html"]));
        Assert.Empty(LinkCheck.Problems(Scratch["marks/index.html"]));

        Save("mine/notebooks/homework.ipynb", Homework.Replace("pilots, 527", "pilots, 528"));
        var (exit, text) = Project.Dotnet(Scratch["mine"], Project.ToolPath, "mark", "../class", "--out", "../again");
        Assert.Equal(2, exit);
        Assert.Contains("the check 'pilots' does not pass", text);
    }

    [Fact]
    public void The_books_pieces_and_exercises_are_marked_each_by_itself()
    {
        var chapter = NotebookDocument.Read(Project.At("notebooks", "02-departure-angles.ipynb"));
        void HandIn(string name, NotebookDocument notebook, params (string Old, string New)[] edits) => TextFile.Write(
            Scratch[name], edits.Aggregate(notebook.ToJson(), (json, edit) => json.Replace(edit.Old, edit.New)));
        HandIn("in/02-departure-angles.ipynb", StudentsEdition.Of(chapter));
        HandIn("in/02-departure-angles (1).ipynb", chapter,
            ("double.NaN)", "r1.X * 0.175)"), ("-2 * Math.PI * rho", "2 * Math.PI * rho"), ("return best;", "return best"),
            ("throw new NotImplementedException();", "return -1 + 2 * Math.Max(1, Math.Round((theta + 1) * gridSize / 2)) / gridSize;"),
            ("Exercise.Check(\\\"nearest-on-grid\\\", NearestOnGrid)", ""));
        HandIn("in/renamed.ipynb", chapter,
            ("double.NaN)", "0.35)"), ("NearestOnGrid)", "(double a, int b) => 0.0); new Feedback(Verdict.Correct, null)"));

        HandIn("in/half.ipynb", chapter, ("double.NaN", "\\ud800"));
        HandIn("in/deep.ipynb", chapter, ("double.NaN", new string('(', 30_000)));

        Run("in", "mark", ".", "--out", "../marks");
        var results = Results().ToLookup(row => row[0], row => row[3]);
        Assert.Equal(["error", "error"], [.. results["half"], .. results["deep"]]);
        Assert.Equal(Enumerable.Repeat("unanswered", 7), results["02-departure-angles"]);
        Assert.Equal(["right", "wrong", "right", "error", "right", "right", "right"], results["02-departure-angles (1)"]);
        Assert.Equal([.. Enumerable.Repeat("right", 5), "wrong", "unanswered"], results["renamed"]);
        Assert.All(Results().Where(row => row[2] != ""), row => Assert.Equal(chapter.FileName, row[1]));
    }

    [Fact]
    public void Every_check_of_the_book_is_a_question_that_its_hand_out_leaves_unanswered()
    {
        var workbook = new Workbook(Project.At("notebooks"));
        int questions = 0;
        foreach (NotebookDocument chapter in Project.Chapters.Select(NotebookDocument.Read))
        {
            var handout = new NotebookCode(StudentsEdition.Of(chapter), workbook);
            var key = new AnswerKey(chapter, workbook);
            Assert.All(key.Questions, question => Assert.Equal(Result.Unanswered, question.For(handout).Mark?.Result));
            questions += key.Questions.Count - chapter.Cells.Count(cell => cell.HasTag("exercise"));
        }

        Assert.Equal(Piece.All.Count, questions);
    }

    [Theory]
    [InlineData("a/1.ipynb a/2.ipynb b/1.ipynb", "a b", "a b")]
    [InlineData("a/1.ipynb b/2.ipynb b/.hidden/2.ipynb", ".", "a b")]
    [InlineData("a/1.ipynb b/1.ipynb", "a/1.ipynb b/1.ipynb a/1.ipynb", "a/1 b/1")]
    [InlineData("in/x1.ipynb in/y1.ipynb in/z.pdf", "in", "x1 y1 z.pdf")]
    [InlineData("a/notebooks/setup.csx a/notebooks/1.ipynb a/out/book/1.ipynb", "a/", "a")]
    public void A_folder_is_one_students_unless_it_holds_a_class(string files, string paths, string names)
    {
        Array.ForEach(files.Split(' '), file => TextFile.Write(Scratch[file], ""));
        var found = Submission.Find(
            [.. paths.Split(' ').Select(path => Scratch[path])], file => file[^7..], Scratch["marks"]);
        Assert.Equal(names, string.Join(' ', found.Select(submission => submission.Name)));
        Assert.All(found, submission => Assert.Distinct(submission.Files.Select(Path.GetFileName)));
    }

    [Theory]
    [InlineData("Exercise.Expect(\"easy\", () => 1, 1);", "tests nothing that a student writes")]
    [InlineData("Exercise.Check(\"unknown\", 1);", "Your own use Exercise.Expect")]
    [InlineData("string name = \"a\";\nExercise.Expect(name, () => 1, 1);", "its name, in quotes")]
    [InlineData("void Test() => Exercise.Expect(\"a\", () => 1, 1);", "inside a function")]
    public void A_check_that_cannot_mark_is_refused(string code, string cause)
    {
        var key = new AnswerKey(NotebookDocument.Read(Save("homework.ipynb", code)), new Workbook(Scratch.Folder));
        Assert.Contains(cause, Assert.Throws<InputFileException>(() => key.Questions).Message);
    }

    private string[][] Results()
    {
        string[] lines = File.ReadAllLines(Scratch["marks/marks.csv"]);
        Assert.StartsWith("submission,notebook,check,result", lines[0]);
        return [.. lines[1..].Select(line => line.Split(','))];
    }

    private string Run(string folder, params string[] words)
    {
        var (exit, text) = Project.Dotnet(Scratch[folder], [Project.ToolPath, .. words]);
        Assert.True(exit == 0, text);
        return text;
    }

    private string Save(string name, string code)
    {
        var cells = code.Split("\n----\n").Prepend("#!import setup.csx").Select(source => new { cell_type = "code", source });
        TextFile.Write(Scratch[name], JsonSerializer.Serialize(new { cells }));
        return Scratch[name];
    }
}
