using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using static MaNotebooks.Tests.SampleBook;

namespace MaNotebooks.Tests;

/// <summary>What the tool does for the live book. tests/browser drives the book itself.</summary>
[Collection(Collections.KernelInProcess)]
[Trait("Speed", "Slow")]
public class LiveBookTests : WithMachine
{
    private readonly SampleBook sample;

    public LiveBookTests()
    {
        sample = new SampleBook(Scratch);
        sample.AddFile("runtime/dotnet.js", "// loader");
        sample.AddFile("runtime/Library.wasm", "first build");
        sample.AddFile("scripts/chapter.js", "// page");
        sample.AddNotebook("01.ipynb", Code("// Piece: one\nvar text = \"<b>\";"), Text("The answer is 7.", "solution"));
    }

    [Fact]
    public void A_live_cell_carries_its_state_its_source_as_text_and_its_trials()
    {
        sample.AddNotebook("02.ipynb", Tagged("browser-trials:20"));
        WriteLiveBook();

        string escaped = "data-state=\"stored\" data-source=\"// Piece: one\nvar text = &quot;&lt;b&gt;&quot;;\">";
        Assert.Contains(escaped, sample.Read("01.html"));
        Assert.Contains("id=\"run-all\"", sample.Read("01.html"));
        Assert.Contains("data-trials=\"20\"", sample.Read("02.html"));
    }

    [Fact]
    public void A_plain_book_has_nothing_of_the_live_one()
    {
        sample.Write();

        Assert.DoesNotContain("live/", sample.Read("01.html"));
        Assert.DoesNotContain("data-state", sample.Read("01.html"));
        Assert.False(Directory.Exists(sample.At("live")));
    }

    [Theory]
    [InlineData("browser-trials:few")]
    [InlineData("browser-trials:0")]
    public void A_bad_number_of_trials_is_named(string tag)
    {
        sample.AddNotebook("02.ipynb", Tagged(tag));

        Assert.Contains(tag, Assert.Throws<InputFileException>(WriteLiveBook).Message);
    }

    [Fact]
    public void The_form_has_every_flag_of_the_estimate_command_but_its_folder()
    {
        WriteLiveBook();

        string page = sample.Read(EstimatePage.File);
        Assert.All(new EstimateCommand().Options, flag =>
            Assert.Equal(flag.Name != "--out", page.Contains($"name=\"{flag.Name}\"", StringComparison.Ordinal)));
    }

    [Fact]
    public void Cells_can_read_the_data_and_the_pieces_but_no_solution_and_no_other_file()
    {
        sample.AddFile("data/samples/a.csv", "1");
        sample.AddFile("notebooks/private.csv", "2");
        using var archive = new ZipArchive(new MemoryStream(WorkbookArchive.Of(sample.Workbook)));

        Assert.Equal(["data/samples/a.csv", "notebooks/01.ipynb"], archive.Entries.Select(entry => entry.FullName));
        using var chapter = new StreamReader(archive.Entries[1].Open());
        Assert.DoesNotContain("answer", chapter.ReadToEnd());
    }

    [Fact]
    public void Another_runtime_gets_another_folder_and_replaces_the_last()
    {
        WriteLiveBook();
        string first = Assert.Single(Directory.GetDirectories(sample.At("live")));
        sample.AddFile("runtime/Library.wasm", "second build");
        WriteLiveBook();

        string second = Assert.Single(Directory.GetDirectories(sample.At("live")));
        Assert.NotEqual(first, second);
        Assert.Contains($"data-runtime=\"{Path.GetFileName(second)}\"", sample.Read("01.html"));
    }

    [Fact]
    public void A_build_is_redone_only_if_a_source_changed_or_it_failed()
    {
        var folder = new BuildFolder(Scratch["cache/build"], BuildFolder.FilesIn(Scratch["scripts"]));
        int builds = 0;
        folder.Update(() => builds++);
        folder.Update(() => builds++);
        Assert.Equal(1, builds);

        sample.AddFile("scripts/chapter.js", "// changed");
        Assert.Throws<InvalidOperationException>(() => folder.Update(() => throw new InvalidOperationException()));
        sample.AddFile("scripts/chapter.js", "// page");
        folder.Update(() => builds++);
        Assert.Equal(2, builds);
    }

    [Fact]
    public void What_is_missing_is_named_with_the_way_to_install_it()
    {
        Answers["workload"] = new(0, "Installed Workload Id\n---\nwasm-tools-net8  10.0.100");

        var noWorkload = Assert.Throws<InvalidOperationException>(() => RuntimeBuild.Run(true, Machine, TextWriter.Null));
        var noNpm = Assert.Throws<InvalidOperationException>(() => ScriptBuild.Run(Machine, TextWriter.Null));

        Assert.Contains("dotnet workload install wasm-tools", noWorkload.Message);
        Assert.Contains("--interpreted", noWorkload.Message);
        string pinned = Path.Combine(BuildFolder.Named("compiled", Machine), "global.json");
        Assert.Equal(File.ReadAllText(Project.At("global.json")), File.ReadAllText(pinned));
        Assert.Contains("Install Node.js", noNpm.Message);
    }

    [Fact]
    public async Task The_server_gives_the_book_and_nothing_beside_it()
    {
        WriteLiveBook();
        sample.AddFile("book-of-marks.txt", "private");
        int port = FreePort();
        using var stop = new CancellationTokenSource();
        using var server = new BookServer(sample.Folder, port);
        Task serving = server.ServeAsync(stop.Token);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(server.Address) };

        Assert.Equal(sample.Read("index.html"), await client.GetStringAsync(""));
        Assert.Equal("text/javascript", (await client.GetAsync("live/chapter.js?1")).Content.Headers.ContentType?.MediaType);
        Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync("..%2Fbook-of-marks.txt")).StatusCode);
        Assert.Equal(sample.Read("index.html"), await client.GetStringAsync(Invariant($"http://localhost:{port}/")));

        // Windows lets only an administrator make a link.
        if (!OperatingSystem.IsWindows())
        {
            using var outside = new Scratch();
            File.CreateSymbolicLink(Path.Combine(sample.Folder, "file.txt"), outside.Write("marks.txt", "private"));
            Directory.CreateSymbolicLink(Path.Combine(sample.Folder, "folder"), outside.Folder);
            Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync("file.txt")).StatusCode);
            Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync("folder/marks.txt")).StatusCode);
        }

        await stop.CancelAsync();
        await serving;
    }

    [Theory]
    [InlineData("There is no book in", "serve", "nowhere")]
    [InlineData("--port must be from 1", "serve", "--port", "70000")]
    [InlineData("--interpreted goes with --live", "run", "00", "--interpreted")]
    public void Bad_words_are_refused_with_their_cause(string cause, params string[] words)
    {
        var (exit, _, error) = Project.Tool(words);

        Assert.Equal(2, exit);
        Assert.Contains(cause, error);
    }

    private static object Tagged(params string[] tags) => new { cell_type = "code", metadata = new { tags }, source = "1" };

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private void WriteLiveBook()
    {
        NotebookDocument[] notebooks = [.. sample.Workbook.Chapters.Select(NotebookDocument.Read)];
        var parts = new LiveParts(Scratch["runtime"], Scratch["scripts"]);
        BookWriter.Write(sample.Folder, notebooks, sample.Workbook, parts);
    }
}
