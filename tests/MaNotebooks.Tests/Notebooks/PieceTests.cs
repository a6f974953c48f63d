using System.Text.Json;
using MaNotebooks.Display.Pieces;

namespace MaNotebooks.Tests;

[Collection(Collections.KernelInProcess)]
[Trait("Speed", "Slow")]
public class PieceTests : WithScratch
{
    private static readonly string[] PieceChapters =
        ["01-channel-model", "02-departure-angles", "03-arrival-angles", "04-path-responses", "05-algorithm"];

    [Fact]
    public async Task The_pieces_alone_make_the_librarys_estimate_on_any_channel()
    {
        string loading = string.Join('\n', PieceChapters.Select(chapter => $"#!pieces {chapter}.ipynb"));
        string[] outputs = await RunAsync(loading, """
            var layout = Layout.Upa(100, Region.Square(4)).Positions;
            var dictionary = BuildDictionary(layout, gridSize: 60);
            double worst = 0;
            for (int seed = 1; seed <= 5; seed++)
            {
                var mine = MyStrcs(new SimulatedSounder(RandomChannel.Draw(seed: seed), 20, seed), layout, dictionary, seed: seed);
                var library = Strcs.Estimate(mine.Pilots, new StrcsOptions { GridSize = 60 }).Channel;
                worst = Math.Max(worst, Nmse.Between(library, mine.Channel));
            }
            Console.Write(worst.ToString(System.Globalization.CultureInfo.InvariantCulture));
            """);
        Assert.InRange(double.Parse(Assert.Single(outputs), System.Globalization.CultureInfo.InvariantCulture), 0, 1e-12);
    }

    [Fact]
    public void The_chapters_hold_the_worked_pieces_word_for_word()
    {
        var cells = PieceChapters.SelectMany(chapter => ChapterPieces.Read(Project.At("notebooks", $"{chapter}.ipynb"))
            .Select(code => (File: $"{chapter}.ipynb", Code: code))).ToArray();
        Assert.Equal(Piece.AllWorked, string.Join("\n\n", cells.Select(cell => cell.Code)));
        Assert.Equal(Piece.All.Select(piece => (piece.Chapter, piece.Worked)), cells.Where(cell => Piece.Of(cell.Code) is not null));
    }

    [Fact]
    public async Task A_piece_that_fails_says_how_and_later_cells_use_the_librarys_and_say_so()
    {
        string worked = Piece.All[0].Worked;
        (string Code, string Feedback)[] attempts =
        [
            (UnwrittenPiece.Of(worked), "^Unsolved. FieldResponse: Replace the throw"),
            (worked.Replace("2 * Math.PI", "-2 * Math.PI"), @"^Not yet.*wrong sign.*angles = \[\(θ.*expected: .*yours: "),
            (worked.Replace("return response;", ""), "CS0161.*Not yet"),
            (worked.Replace("path++", ""), "does not end"),
            (worked.Replace("path < ", "path <= "), "yours: +threw [A-Za-z]*OutOfRange"),
            (worked.Replace("Position at", "Position at, int more = 0"), "first line as it was given"),
            (worked.Replace("FieldResponse", "Response"), "FieldResponse: It is missing"),
            ($"{worked}\nint.Parse(\"none\");", "FormatException"),
            (Piece.All[0].Heading, "It is missing"),
        ];
        const string Use = "Console.Write(FieldResponse([new(0.25, 0)], new(1, 0))[0].Imaginary);";
        string[] outputs = await RunAsync([.. attempts.SelectMany(attempt => new[] { attempt.Code, Use })]);
        Assert.Equal(3 * attempts.Length, outputs.Length);
        Assert.All(attempts.Zip(outputs.Chunk(3)), pair =>
        {
            Assert.Matches($"(?s){pair.First.Feedback}.*later cells run the library's version", pair.Second[0]);
            Assert.Equal(["1", "This cell used the library's version, not yours, of: FieldResponse."], pair.Second[1..]);
        });
    }

    [Fact]
    public async Task A_right_piece_or_a_kept_one_is_the_one_that_later_cells_use()
    {
        string wrong = Piece.All[0].Worked.Replace("2 * Math.PI", "-2 * Math.PI");
        const string Use = "Console.Write(FieldResponse([new(0.25, 0)], new(1, 0))[0].Imaginary);";
        string[] outputs = await RunAsync(
            $"{wrong}\n{Piece.KeepMark}", Use, wrong, Piece.All[1].Worked, $"{Piece.All[0].Worked}\n6 * 7", Use,
            "Console.Write(ChannelAt(RandomChannel.Draw(), default, default) != 0);");
        Assert.EndsWith("as you asked.", outputs[0]);
        Assert.Equal("-1", outputs[1]);
        Assert.Contains("42", outputs[^5]);
        Assert.StartsWith("Correct.", outputs[^4]);
        Assert.Equal(["1", "True"], outputs[^3..^1]);
        Assert.EndsWith("run all the cells again.", outputs[^1]);
    }

    [Fact]
    public async Task A_later_chapter_says_whose_pieces_it_has_and_makes_up_for_those_that_are_lost()
    {
        string[] cells = [.. ChapterPieces.Read(Project.At("notebooks", "02-departure-angles.ipynb"))];
        string path = SaveAs("02-departure-angles.ipynb",
            $"{cells[0]}\n// Mine", cells[2], UnwrittenPiece.Of(cells[3]), cells[4].Replace(" > ", " < "), cells[5]);
        string[] outputs = await RunAsync($"#!pieces \"{path.Replace('\\', '/')}\"",
            "Console.Write(ChapterPieces.CurveName);",
            "Console.Write(string.Join('|', ChapterPieces.Authors().ToDataFrame()[\"whose\"].Cast<string>()));");
        const string Unwritten = "the library's, as yours is not written yet";
        const string Lost = "the library's, as this workbook lacks its chapter, its cell or its // Piece: line";
        Assert.StartsWith($"SteeringVector: {Lost}. See 02-departure-angles.ipynb.", outputs[0]);
        Assert.Equal("STRCS, 2 of 5 pieces yours", outputs[1]);
        Assert.Equal(
            ["yours", Lost, Unwritten, "the library's, as yours is not right yet", "yours, still as the book worked it"],
            outputs[2].Split('|'));
    }

    [Fact]
    public async Task A_released_workbook_still_runs_a_piece_that_its_reader_has_changed()
    {
        new Release("Second").WriteTo(Scratch.Folder);
        using var runner = new NotebookRunner(Scratch.Folder);
        await runner.SubmitAsync("#!import setup.csx");
        await runner.SubmitAsync($"{Piece.All[0].Heading}\nint FieldResponse() => 7;");
        var output = Assert.Single(CellOutput.From(await runner.SubmitAsync("Console.Write(FieldResponse());")));
        Assert.Equal("7", CellOutput.Join(output["text"]));
    }

    [Fact]
    public async Task A_later_chapter_gets_the_pieces_as_the_reader_saved_them_and_nothing_else()
    {
        string path = Save("// My note\n// Piece: mine\nint Answer() => 42;", "throw new Exception(); // Piece: no",
            "  // Piece: more\nint Twice() => 2 * Answer();");
        Assert.Equal(["84"], await RunAsync($"#!pieces \"{path.Replace('\\', '/')}\"", "Console.Write(Twice());"));
    }

    [Theory]
    [InlineData("int unmarked = 1;", "no cell starts with")]
    [InlineData("// Piece: broken\nint Answer() => ;", "CS1525")]
    [InlineData("// My note\n// Piece: broken\nint Answer() => missing;", "the cell '// Piece: broken'")]
    public async Task Pieces_that_cannot_be_loaded_say_why(string cell, string reason) =>
        Assert.Contains(reason, string.Concat(await RunAsync($"#!pieces \"{Save(cell).Replace('\\', '/')}\"")));

    [Theory]
    [InlineData("{\"cells\": 3}")]
    [InlineData("{\"cells\": [{}]}")]
    [InlineData("[1, 2")]
    public void A_file_that_is_no_notebook_is_refused_by_name(string text) =>
        Assert.Contains("odd.ipynb", Assert.Throws<InputFileException>(() => ChapterPieces.Read(Scratch.Write("odd.ipynb", text))).Message);

    [Theory]
    [InlineData("lab.md", "The forecast holds to a decibel: True")]
    [InlineData("lecturers.md", "Correct. path-loss: Its tests pass.|Correct. pilots: Its tests pass.")]
    public async Task A_manuals_listings_run(string page, string outputs)
    {
        string[] listings = [.. File.ReadAllText(Project.At("docs", page)).Split("```csharp")[1..].Select(rest => rest.Split("```")[0])];
        Assert.Equal(outputs.Split('|'), (await RunAsync(listings)).Select(output => output.Trim()));
    }

    private static async Task<string[]> RunAsync(params string[] cells)
    {
        using var runner = new NotebookRunner(Project.At("notebooks"));
        List<string> shown = [];
        foreach (string cell in cells.Prepend("#!import setup.csx"))
        {
            shown.AddRange(CellOutput.From(await runner.SubmitAsync(cell)).Select(output => CellOutput.Join(
                output["text"] ?? output["evalue"] ?? output["data"]!["text/plain"] ?? output["data"]!["text/html"])));
        }

        return [.. shown];
    }

    private string Save(params string[] cells) => SaveAs("mine.ipynb", cells);

    private string SaveAs(string name, params string[] cells) =>
        Scratch.Write(name, JsonSerializer.Serialize(new { cells = cells.Select(source => new { cell_type = "code", source }) }));
}
