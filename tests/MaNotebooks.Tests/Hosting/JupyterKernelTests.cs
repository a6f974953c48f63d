using System.Text.Json.Nodes;

namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public class JupyterKernelTests : WithJupyter
{
    [Fact]
    public void Outputs_come_in_their_order_and_in_Jupyters_forms()
    {
        using JupyterClient client = Start();
        Assert.Equal("", Text(client, Setup));
        var (reply, outputs) = client.Run("""
            Console.Write("a"); Console.Write("λ"); Console.Error.Write("b");
            var cell = Microsoft.DotNet.Interactive.KernelInvocationContext.Current;
            Microsoft.DotNet.Interactive.KernelInvocationContextExtensions.Display(cell, "first").Update("second");
            6 * 7
            """);
        Assert.Equal(2, (int)reply["execution_count"]!);
        Assert.Equal(["stream", "display_data", "update_display_data", "execute_result"],
            outputs.Select(output => output.Type).Distinct());
        Assert.Equal("aλ", string.Concat(outputs.Where(output => $"{output.Content["name"]}" == "stdout")
            .Select(output => output.Content["text"])));
        Assert.True(JsonNode.DeepEquals(outputs[^3].Content["transient"]!["display_id"],
            outputs[^2].Content["transient"]!["display_id"]));
        Assert.Equal("42", outputs[^1].Content["data"]!["text/plain"]!.ToString());
        Assert.Equal("once", Text(client, "display(\"once\")"));

        JsonNode chart = Assert.Single(client.Run("Charts.Arrows(\"One\", 1)").Outputs).Content["data"]!;
        Assert.Equal("One", chart[Notebook.PlotlyMimeType]!["layout"]!["title"]!["text"]!.ToString());
        Assert.Contains(">One<", chart["image/svg+xml"]!.ToString());
        Assert.Null(chart["text/html"]);

        // Sent one by one, so many would fill a socket's queue, and the end of the cell could be lost.
        string flood = Text(client, "for (int i = 0; i < 20_000; i++) Console.Write('x');");
        Assert.Equal(20_000, flood.Length);
    }

    [Fact]
    public void An_error_names_its_line_and_ends_Run_All()
    {
        using JupyterClient client = Start(Scratch.Folder);
        Assert.StartsWith("(2,9): error CS0103", Failure(client, "int a = 1;\nint b = c;"));
        Assert.StartsWith("System.FormatException", Failure(client, "int.Parse(\"none\")"));
        Assert.StartsWith("An output cannot be shown", Failure(client, "\"{\".DisplayAs(\"application/json\")"));
        Text(client, "int Third(int[] values) => values[2];");
        Assert.EndsWith("array.\n   in Third", Failure(client, "Third([1])"));
        Scratch.Write("broken.csx", "int d = e;");
        Assert.Contains("CS0103", Failure(client, "#!import broken.csx"));
        Assert.StartsWith("(1,21): warning CS0219", Text(client, "void Unused() { var i = 1; }"));

        // The first cell waits, so that the second is in the queue when it fails.
        string[] cells = ["await Task.Delay(1000); throw new Exception();", "string after = \"ran\";"];
        string[] ids = [.. cells.Select(client.Submit)];
        Assert.Equal(["error", "aborted"], ids.Select(id => client.ReplyTo(id)["status"]!.ToString()));
        Assert.Contains("'after' does not exist", Failure(client, "after"));
    }

    [Fact]
    public void The_flags_of_a_request_are_obeyed()
    {
        using JupyterClient client = Start(Scratch.Folder);
        var user_expressions = new { good = "x + 1", bad = "y" };
        string quiet = client.Send(client.Shell, "execute_request",
            new { code = "int x = 2; Console.Write(x);", silent = true, user_expressions });
        Assert.Empty(client.Published(quiet));
        JsonNode reply = client.ReplyTo(quiet);
        Assert.Equal(0, (int)reply["execution_count"]!);
        Assert.Equal("3", reply["user_expressions"]!["good"]!["data"]!["text/plain"]!.ToString());
        Assert.Equal("error", reply["user_expressions"]!["bad"]!["status"]!.ToString());

        client.Send(client.Shell, "execute_request",
            new { code = "await Task.Delay(500); throw new Exception();", stop_on_error = false });
        Assert.Equal("2", Text(client, "x"));

        const string Question = "await GetInputAsync(\"Moved?\")";
        Assert.Contains("nobody",
            client.Ask("execute_request", new { code = Question, allow_stdin = false })["evalue"]!.ToString());
        string asking = client.Submit(Question);
        Assert.Equal("Moved?", client.Receive(client.Stdin).Content["prompt"]!.ToString());
        client.Send(client.Stdin, "input_reply", new { value = "yes" });
        Assert.Equal("yes", client.Published(asking).Single().Content["data"]!["text/plain"]!.ToString());
    }

    [Fact]
    public void Completion_and_help_know_the_library_and_count_in_code_points()
    {
        using JupyterClient client = Start();
        Text(client, Setup);
        JsonNode At(string type, string before, string after = "") =>
            client.Ask(type, new { code = before + after, cursor_pos = before.EnumerateRunes().Count() });

        JsonNode offered = At("complete_request", "// 𝜆𝜆\nRandomChannel.dr", "();");
        Assert.Equal("Draw", offered["matches"]![0]!.ToString());
        Assert.Equal((20, 22), ((int)offered["cursor_start"]!, (int)offered["cursor_end"]!));
        Assert.Equal("#!pieces", At("complete_request", "#!pie")["matches"]!.AsArray().Single()!.ToString());
        Assert.Equal("ok", At("complete_request", "")["status"]!.ToString());

        Assert.Contains("class MaNotebooks.Estimation.Strcs",
            At("inspect_request", "Str", "cs.Run")["data"]!["text/plain"]!.ToString());
        Assert.Contains("int paths",
            At("inspect_request", "RandomChannel.Draw(", ")")["data"]!["text/plain"]!.ToString());
        Assert.False((bool)At("inspect_request", "nothing")["found"]!);

        Assert.Equal("error",
            client.Ask("complete_request", new { code = "a", cursor_pos = "end" })["status"]!.ToString());
        Assert.Equal("2", Text(client, "1 + 1"));
    }

    [Fact]
    public void A_library_of_another_build_is_named()
    {
        Project.Succeed("new", Scratch["book"]);
        string library = Scratch["book/notebooks/bin/MaNotebooks.Data.dll"];
        byte[] image = File.ReadAllBytes(library);
        image[image.AsSpan().IndexOf(typeof(Tables).Module.ModuleVersionId.ToByteArray())] ^= 1;
        File.WriteAllBytes(library, image);
        using JupyterClient client = Start(Scratch["book/notebooks"]);
        Assert.StartsWith("warning: This kernel runs another build", Text(client, Setup));
    }

    [Theory]
    [InlineData("First")]
    [InlineData("Second")]
    public void A_released_workbook_runs_with_its_own_scripts(string release)
    {
        new Release(release).WriteTo(Scratch["notebooks"]);
        using JupyterClient client = Start(Scratch["notebooks"]);
        Assert.Equal("", Text(client, Setup));
        JsonObject chart = Assert.Single(client.Run("Charts.SystemSchematic()").Outputs).Content["data"]!.AsObject();
        Assert.Equal([Notebook.PlotlyMimeType, "image/svg+xml"], chart.Select(form => form.Key));
    }

    [SkippableFact]
    public void A_package_is_fetched_and_its_extension_is_loaded()
    {
        Project.NeedRealKernel();
        string project = Directory.CreateDirectory(Scratch["package"]).FullName;
        File.WriteAllText(Path.Combine(project, "Bench.cs"),
            "public static class Bench { public const int Ports = 4; }");
        File.WriteAllText(Path.Combine(project, "extension.dib"), "#!csharp\nConsole.Write(\"extended\");");
        File.WriteAllText(Path.Combine(project, "Bench.csproj"), """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <PackageId>MaNotebooks.TestBench</PackageId>
              </PropertyGroup>
              <ItemGroup>
                <None Include="extension.dib" Pack="true" PackagePath="interactive-extensions/dotnet" />
              </ItemGroup>
            </Project>
            """);
        var (exit, text) = Project.Dotnet(project, "pack", "--output", "feed", "--disable-build-servers");
        Assert.True(exit == 0, text);

        using JupyterClient client = Start(Scratch.Folder, ("NUGET_PACKAGES", Scratch["packages"]));
        string source = $"#i \"nuget:{Path.Combine(project, "feed")}\"\n";
        Assert.Contains("extended", Text(client, source + "#r \"nuget: MaNotebooks.TestBench, 1.0.0\""));
        Assert.Equal("4", Text(client, "Bench.Ports"));
    }
}
