using NetMQ;

namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public class JupyterStopTests : WithJupyter
{
    private const string Begun = "Console.Write(\"begun\");";

    [Fact]
    public void Stop_ends_a_simulation_a_loop_or_a_wait_and_keeps_the_variables()
    {
        using JupyterClient client = Start();
        Text(client, Setup);
        Text(client, "string kept = \"alive\";");
        string[] endless =
        [
            "Letter.Figure3(Notebook.Live(1_000_000))",
            Begun + "while (true) { }",
            Begun + "for (long n = 0; ; n++) { }",
            "while (true) Console.Write(1);",
            Begun + "while (true) { try { Strcs.Run(new SimulatedSounder(RandomChannel.Draw(), 20)); } catch { } }",
            Begun + "int Spin() { do ; while (true); } Spin()",
            Begun + "Parallel.For(0, 2, _ => { foreach (int a in new int[1]) while (a == 0) continue; });",
            Begun + "await Task.Delay(-1);",
            Begun + "await GetInputAsync(\"Well?\")",
        ];
        foreach (string code in endless)
        {
            Stop(client, code);
            Assert.Equal("alive", Text(client, "kept"));
        }

        // With nothing running, Stop has no effect on the next cell.
        client.ReplyTo(client.Send(client.Control, "interrupt_request", new { }), client.Control);
        Assert.Equal("alive", Text(client, "await Task.Delay(300); kept"));
    }

    [Fact]
    public void Loops_mean_what_they_did_and_errors_in_them_keep_their_place()
    {
        using JupyterClient client = Start(Scratch.Folder);
        Assert.Equal("00 10 11 20 21 22 ab3", Text(client, """
            for (int i = 0; i < 3; i++) // while (true)
                for (int j = 0; j < 3; j++) if (j <= i) Console.Write($"{i}{j} "); else break;
            foreach (var (_, letter) in "ab".Index()) Console.Write(letter);
            int n = 0;
            do{n++;}while (n < 3);n
            """));
        Assert.StartsWith("(2,25): error CS0103", Failure(client, "\nwhile (true) { int a = (b); }"));
    }

    [Fact]
    public void A_result_from_before_a_stopped_run_does_not_pass_for_its_own()
    {
        using JupyterClient client = Start(Scratch.Folder);
        Stop(client, "int turns = 1;" + Begun + "while (true) turns = 2;");
        Assert.StartsWith("warning: 'turns' is from a cell that was stopped", Text(client, "turns"));
        Text(client, "long total = 1; var found = new List<int>(); int step = 2;");
        Stop(client, Begun + "while (true) { total += step; found.Remove(step); }");
        Assert.StartsWith("warning: 'total' is from a cell that was stopped", Text(client, "total"));
        Assert.StartsWith("warning: 'found' is from a cell that was stopped", Text(client, "found.Count"));
        Assert.Equal("2", Text(client, "step"));
        Text(client, "long Count(long most) { long n = 0; while (n != most) n++; return n; }");
        Text(client, "long counted = Count(5);");
        Stop(client, Begun + "long counted = Count(-1);");
        Assert.StartsWith("Skipped: this cell needs 'counted'", Failure(client, "2 * counted"));
        Text(client, "counted = 7;");
        Assert.Equal("14", Text(client, "2 * counted"));

        // A cell that ends the moment that it is stopped may get ahead of the kernel's own word of the stop.
        Text(client, """
            var stop = () => Microsoft.DotNet.Interactive.KernelInvocationContext.Current.CancellationToken;
            int Wait(System.Threading.CancellationToken token) { while (true) token.ThrowIfCancellationRequested(); }
            """);
        for (int run = 0; run < 20; run++)
        {
            Stop(client, "var token = stop();" + Begun + "int late = Wait(token);");
            Assert.StartsWith("Skipped: this cell needs 'late'", Failure(client, "late + 1"));
        }
    }

    [Fact]
    public void A_stopped_cell_that_ends_late_does_not_undo_later_ones_in_silence()
    {
        using JupyterClient client = Start(Scratch.Folder);
        Text(client, "int paths = 3;");
        Stop(client, Begun + """
            await Task.Run(() => System.Threading.SpinWait.SpinUntil(() => System.IO.File.Exists("go")));
            """);
        Text(client, "int paths = 5;");
        Scratch.Write("go", "");
        Thread.Sleep(TimeSpan.FromSeconds(3));
        Assert.StartsWith("A cell that you stopped has only now ended", Failure(client, "paths"));
    }

    [Fact]
    public void A_busy_kernel_has_a_heartbeat_and_shuts_down()
    {
        using JupyterClient client = Start(Scratch.Folder);
        _ = client.Published(client.Submit(Begun + "while (true) { }")).First();
        client.Heartbeat.SendFrame("ping");
        Assert.True(client.Heartbeat.TryReceiveFrameString(TimeSpan.FromMinutes(1), out string? echo));
        Assert.Equal("ping", echo);
        string shutdown = client.Send(client.Control, "shutdown_request", new { restart = true });
        Assert.True((bool)client.ReplyTo(shutdown, client.Control)["restart"]!);
        Assert.True(client.Kernel.WaitForExit(TimeSpan.FromMinutes(1)));
        Assert.Equal(0, client.Kernel.ExitCode);
    }

    [SkippableFact]
    public void The_kernel_ends_with_the_server_that_started_it()
    {
        Skip.If(OperatingSystem.IsWindows(), "There, Jupyter does not give its process's id.");
        using var server = System.Diagnostics.Process.Start("sleep", "300");
        using JupyterClient client = Start(Scratch.Folder, ("JPY_PARENT_PID", Invariant($"{server.Id}")));
        Assert.Equal("2", Text(client, "1 + 1"));
        server.Kill();
        server.WaitForExit();
        Assert.True(client.Kernel.WaitForExit(TimeSpan.FromMinutes(1)));
    }

    // Presses Stop at the cell's first output.
    private static void Stop(JupyterClient client, string code)
    {
        string cell = client.Submit(code);
        _ = client.Published(cell).First();
        string stop = client.Send(client.Control, "interrupt_request", new { });
        Assert.Equal("ok", client.ReplyTo(stop, client.Control)["status"]!.ToString());
        Assert.StartsWith("Command cancelled", client.ReplyTo(cell)["evalue"]?.ToString());
    }
}
