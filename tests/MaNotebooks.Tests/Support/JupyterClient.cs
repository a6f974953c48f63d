using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using NetMQ;
using NetMQ.Sockets;

namespace MaNotebooks.Tests;

/// <summary>A message from a kernel, with the id of the request that caused it.</summary>
internal sealed record JupyterMessage(string Type, string? Parent, JsonNode Content)
{
    public bool IsIdle => Content["execution_state"]?.ToString() == "idle";
}

/// <summary>
/// Starts the kernel of a kernel.json, and talks to it as Jupyter's messaging specification says. It shares no code
/// with the kernel. The benchmarks use it too.
/// </summary>
internal sealed class JupyterClient : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1), Moment = TimeSpan.FromMilliseconds(50);
    private static readonly string[] Names = ["shell", "control", "stdin", "iopub", "hb"];

    private readonly string key = Guid.NewGuid().ToString(), connectionFile = Path.GetTempFileName() + ".json";
    private readonly SubscriberSocket ioPub = new();

    public JupyterClient(string kernelSpec, string folder, params (string Name, string Value)[] variables)
    {
        var connection = new JsonObject
        {
            ["transport"] = "tcp",
            ["ip"] = "127.0.0.1",
            ["key"] = key,
            ["signature_scheme"] = "hmac-sha256",
        };
        NetMQSocket[] sockets = [Shell, Control, Stdin, ioPub, Heartbeat];
        Shell.Options.Identity = Stdin.Options.Identity = [.. "reader"u8];
        ioPub.SubscribeToAnyTopic();
        foreach (var (name, port, socket) in Names.Zip(Ports, sockets))
        {
            connection[$"{name}_port"] = port;
            socket.Connect($"tcp://127.0.0.1:{port}");
        }

        File.WriteAllText(connectionFile, connection.ToJsonString());
        Kernel = Start(JsonNode.Parse(File.ReadAllText(kernelSpec))!, folder, variables);
        AwaitGreeting();
    }

    public Process Kernel { get; }

    public int[] Ports { get; } = FreePorts();

    public DealerSocket Shell { get; } = new();

    public DealerSocket Control { get; } = new();

    public DealerSocket Stdin { get; } = new();

    public RequestSocket Heartbeat { get; } = new();

    /// <summary>A message as frames, and its id.</summary>
    public (string Id, string[] Frames) Frame(string type, object content, string? withKey = null)
    {
        string id = Guid.NewGuid().ToString(), date = DateTime.UtcNow.ToString("O");
        var header = new { msg_id = id, msg_type = type, session = "test", username = "test", date, version = "5.3" };
        string[] parts = [JsonSerializer.Serialize(header), "{}", "{}", JsonSerializer.Serialize(content)];
        return (id, ["<IDS|MSG>", Signature(withKey ?? key, parts), .. parts]);
    }

    public static void Send(NetMQSocket socket, string[] frames) =>
        socket.SendMultipartBytes(frames.Select(Encoding.UTF8.GetBytes));

    /// <summary>Returns the message's id.</summary>
    public string Send(NetMQSocket socket, string type, object content)
    {
        var (id, frames) = Frame(type, content);
        Send(socket, frames);
        return id;
    }

    public JupyterMessage Receive(NetMQSocket socket) =>
        TryReceive(socket, Patience) ?? throw new TimeoutException("The kernel sent nothing.");

    /// <summary>The reply to a request, past those to earlier ones.</summary>
    public JsonNode ReplyTo(string id, NetMQSocket? socket = null)
    {
        while (true)
        {
            if (Receive(socket ?? Shell) is var reply && reply.Parent == id)
                return reply.Content;
        }
    }

    public JsonNode Ask(string type, object content) => ReplyTo(Send(Shell, type, content));

    /// <summary>What is published for a request, as it comes, until the kernel is idle again.</summary>
    public IEnumerable<JupyterMessage> Published(string id)
    {
        while (Receive(ioPub) is var message && !(message.Parent == id && message.IsIdle))
        {
            if (message.Parent == id && message.Type is not ("status" or "execute_input"))
                yield return message;
        }
    }

    public string Submit(string code) =>
        Send(Shell, "execute_request", new { code, silent = false, store_history = true, allow_stdin = true });

    public (JsonNode Reply, List<JupyterMessage> Outputs) Run(string code)
    {
        string id = Submit(code);
        List<JupyterMessage> outputs = [.. Published(id)];
        return (ReplyTo(id), outputs);
    }

    public void Dispose()
    {
        Kernel.Kill(entireProcessTree: true);
        Kernel.WaitForExit();
        Array.ForEach<IDisposable>([Kernel, Shell, Control, Stdin, Heartbeat, ioPub], part => part.Dispose());
        File.Delete(connectionFile);
        File.Delete(Path.ChangeExtension(connectionFile, null));
    }

    private static string Signature(string key, IEnumerable<string> parts) => Convert.ToHexStringLower(
        HMACSHA256.HashData(Encoding.UTF8.GetBytes(key), Encoding.UTF8.GetBytes(string.Concat(parts))));

    private static int[] FreePorts()
    {
        List<TcpListener> probes = [.. Names.Select(_ => new TcpListener(IPAddress.Loopback, 0))];
        probes.ForEach(probe => probe.Start());
        int[] ports = [.. probes.Select(probe => ((IPEndPoint)probe.LocalEndpoint).Port)];
        probes.ForEach(probe => probe.Dispose());
        return ports;
    }

    private Process Start(JsonNode spec, string folder, (string Name, string Value)[] variables)
    {
        string[] command =
            [.. spec["argv"]!.AsArray().Select(word => $"{word}".Replace("{connection_file}", connectionFile))];
        var start =
            new ProcessStartInfo(command[0], command[1..]) { WorkingDirectory = folder, RedirectStandardOutput = true };
        var fromSpec = (spec["env"]?.AsObject() ?? []).Select(entry => (entry.Key, $"{entry.Value}"));
        foreach (var (name, value) in fromSpec.Concat(variables))
            start.Environment[name] = value;
        Process kernel = Process.Start(start)!;
        kernel.BeginOutputReadLine();
        return kernel;
    }

    // A subscriber misses whatever is published before it has joined.
    private void AwaitGreeting()
    {
        do
            Ask("kernel_info_request", new { });
        while (TryReceive(ioPub, Moment) is null);
    }

    private JupyterMessage? TryReceive(NetMQSocket socket, TimeSpan wait)
    {
        List<string>? frames = null;
        if (!socket.TryReceiveMultipartStrings(wait, Encoding.UTF8, ref frames))
            return null;
        string[] parts = [.. frames.SkipWhile(frame => frame != "<IDS|MSG>").Skip(1)];
        if (parts[0] != Signature(key, parts[1..5]))
            throw new InvalidDataException("The kernel's signature is wrong.");
        string type = JsonNode.Parse(parts[1])!["msg_type"]!.ToString();
        return new(type, JsonNode.Parse(parts[2])!["msg_id"]?.ToString(), JsonNode.Parse(parts[4])!);
    }
}
