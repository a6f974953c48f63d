using System.Globalization;
using MaNotebooks.Book.Hosting.Jupyter;

namespace MaNotebooks.Tests;

[Trait("Speed", "Slow")]
public class KernelSafetyTests : WithJupyter
{
    [SkippableFact]
    public void The_kernel_listens_on_Jupyters_five_ports_and_talks_to_no_other_machine()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It reads Linux's tables of sockets.");
        using JupyterClient client = Start();
        Text(client, Setup);
        Text(client, "Charts.SystemSchematic()");
        var open = OpenSockets.Of(client.Kernel.Id);
        Assert.Equal(client.Ports.Order(), open.ListeningPorts.Order());
        Assert.Empty(open.Others);

        // The check itself can fail.
        Text(client, "var door = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0); door.Start();");
        Assert.Equal(6, OpenSockets.Of(client.Kernel.Id).ListeningPorts.Count());
    }

    [Fact]
    public void The_kernel_has_no_telemetry_and_turns_the_SDKs_off()
    {
        var libraries = Directory.GetFiles(Path.GetDirectoryName(Project.ToolPath)!, "*.dll").Select(Path.GetFileName);
        Assert.All(libraries, name => Assert.DoesNotMatch("Telemetry|ApplicationInsights|Kestrel|SignalR", name!));
        using JupyterClient client = Start(Scratch.Folder, ("DOTNET_CLI_TELEMETRY_OPTOUT", "0"));
        Assert.Equal("1", Text(client, "Environment.GetEnvironmentVariable(\"DOTNET_CLI_TELEMETRY_OPTOUT\")"));
    }

    [Fact]
    public void Only_a_message_that_is_signed_with_the_key_runs_and_only_once()
    {
        using JupyterClient client = Start(Scratch.Folder);
        Text(client, "int runs = 0;");
        var count = new { code = "runs++;" };
        string[] signed = client.Frame("execute_request", count).Frames;
        string[][] messages =
        [
            signed,
            signed,
            client.Frame("execute_request", count, withKey: "guess").Frames,
            [signed[0], "", .. signed[2..]],
            [.. client.Frame("execute_request", new { code = "" }).Frames[..^1], signed[^1]],
            signed[..3],
            ["GET /variables/csharp/runs HTTP/1.1"],
        ];
        foreach (string[] frames in messages)
            JupyterClient.Send(client.Shell, frames);
        Assert.Equal("1", Text(client, "runs"));
    }

    [Theory]
    [InlineData("\"secret\"", "\"\"", "its key is empty")]
    [InlineData("tcp", "ipc", "its transport is ipc")]
    [InlineData("sha256", "md5", "hmac-md5")]
    [InlineData("hb_port", "port", "it has no hb_port")]
    public void A_connection_file_that_cannot_be_served_safely_is_refused(string part, string changed, string message)
    {
        const string Sound = """
            { "transport": "tcp", "ip": "127.0.0.1", "key": "secret", "signature_scheme": "hmac-sha256",
              "shell_port": 1, "control_port": 2, "stdin_port": 3, "iopub_port": 4, "hb_port": 5 }
            """;
        Assert.Equal("tcp://127.0.0.1:5", Connection.Read(Scratch.Write("sound.json", Sound)).Heartbeat);
        string path = Scratch.Write("kernel.json", Sound.Replace(part, changed, StringComparison.Ordinal));
        Assert.Contains(message, Assert.Throws<InputFileException>(() => Connection.Read(path)).Message);
    }
}

/// <summary>A process's sockets, from the tables that proc_net(5) describes.</summary>
internal sealed record OpenSockets(IEnumerable<int> ListeningPorts, IEnumerable<string> Others)
{
    private const string Loopback = "0100007F:", Listening = "0A";

    /// <summary>
    /// Others are all but TCP within this machine: UDP, other addresses, and Unix sockets that have a name.
    /// </summary>
    public static OpenSockets Of(int process)
    {
        var held = Directory.GetFiles($"/proc/{process}/fd").Select(file => new FileInfo(file).LinkTarget).ToHashSet();
        string[][] Rows(string table, int inode) => !File.Exists($"/proc/{process}/net/{table}") ? []
            : [.. File.ReadLines($"/proc/{process}/net/{table}")
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                .Where(row => held.Contains($"socket:[{row[inode]}]"))];

        var tcp = Rows("tcp", 9).Concat(Rows("tcp6", 9))
            .ToLookup(row => row[1].Contains(Loopback) && (row[3] == Listening || row[2].Contains(Loopback)));
        var ports = tcp[true].Where(row => row[3] == Listening)
            .Select(row => int.Parse(row[1].Split(':')[1], NumberStyles.HexNumber, CultureInfo.InvariantCulture));
        string[][] others =
            [.. tcp[false], .. Rows("udp", 9), .. Rows("udp6", 9), .. Rows("unix", 6).Where(row => row.Length > 7)];
        return new(ports, others.Select(row => string.Join(' ', row)));
    }
}
