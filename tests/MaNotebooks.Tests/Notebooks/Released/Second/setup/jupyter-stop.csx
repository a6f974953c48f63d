// Makes Jupyter's stop button cancel the running cell.
// Its usual signal would end the kernel, so `manotebooks setup --jupyter` asks Jupyter to send a message instead.
// The kernel ignores that message, but does announce it to every client. This script listens as one of them.
#r "NetMQ"

using System.Text.Json.Nodes;
using System.Threading;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using NetMQ;
using NetMQ.Sockets;

bool AnswersInterrupt(List<string> frames)
{
    // After the delimiter come the signature, the header, and the header of the request that is answered.
    int delimiter = frames.IndexOf("<IDS|MSG>");
    JsonNode request = JsonNode.Parse(frames[delimiter + 3]);
    return request?["msg_type"]?.ToString() == "interrupt_request";
}

void Listen(Kernel kernel, SubscriberSocket announcements)
{
    while (true)
    {
        if (AnswersInterrupt(announcements.ReceiveMultipartStrings()))
            _ = Task.Run(() => kernel.SendAsync(new Cancel()));
    }
}

string connectionFile =
    Environment.GetCommandLineArgs().FirstOrDefault(word => word.EndsWith(".json") && File.Exists(word));
if (connectionFile != null)
{
    JsonNode connection = JsonNode.Parse(File.ReadAllText(connectionFile));
    var announcements = new SubscriberSocket();
    announcements.SubscribeToAnyTopic();
    announcements.Connect($"{connection["transport"]}://{connection["ip"]}:{connection["iopub_port"]}");

    // Started without this cell's context, or the kernel would take each Cancel for a part of this cell.
    Kernel root = Kernel.Root;
    new Thread(() => Listen(root, announcements)) { IsBackground = true }.UnsafeStart();
}
