using System.Text.Json;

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

    private static async Task<string[]> RunAsync(params string[] cells)
    {
        using var runner = new NotebookRunner(Project.At("notebooks"));
        List<string> shown = [];
        foreach (string cell in cells.Prepend("#!import setup.csx"))
            shown.AddRange(CellOutput.From(await runner.SubmitAsync(cell)).Select(output => CellOutput.Join(output["text"] ?? output["evalue"])));
        return [.. shown];
    }

    private string Save(params string[] cells) =>
        Scratch.Write("mine.ipynb", JsonSerializer.Serialize(new { cells = cells.Select(source => new { cell_type = "code", source }) }));
}
