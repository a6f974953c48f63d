using System.Text;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using NetMQ;
using NetMQ.Sockets;

namespace MaNotebooks.Book.Hosting.Jupyter;

/// <summary>
/// The five sockets of a Jupyter kernel, which are all that it opens. A ZeroMQ socket must stay on one thread, so
/// messages come and go through queues.
/// </summary>
internal sealed class Sockets : IDisposable
{
    private readonly WireFormat wire;
    private readonly PublisherSocket ioPub = new();
    private readonly ResponseSocket heartbeat = new();
    private readonly NetMQQueue<(NetMQSocket Socket, byte[][] Frames)> outbox = new();
    private readonly NetMQPoller poller;

    public Sockets(Connection connection)
    {
        wire = new WireFormat(connection.Key);
        Shell = new Line(this, connection.Shell);
        Control = new Line(this, connection.Control);
        Stdin = new Line(this, connection.Stdin);

        // Past its mark, a publisher drops messages. One of them could be the end of a cell.
        ioPub.Options.SendHighWatermark = 0;
        ioPub.Bind(connection.IoPub);
        heartbeat.Bind(connection.Heartbeat);
        heartbeat.ReceiveReady += (_, _) => heartbeat.SendMultipartBytes(heartbeat.ReceiveMultipartBytes());
        outbox.ReceiveReady += (_, _) => SendQueued();
        poller = [Shell.Socket, Control.Socket, Stdin.Socket, heartbeat, outbox];
        poller.RunAsync();
    }

    public Line Shell { get; }

    public Line Control { get; }

    public Line Stdin { get; }

    /// <summary>Tells every client of something that a request caused.</summary>
    public void Publish(Message request, string type, JsonObject content) =>
        outbox.Enqueue((ioPub, wire.Write([Encoding.UTF8.GetBytes(type)], type, request, content)));

    /// <summary>Sends what is queued, such as the answer to a shutdown, and gives it a moment to leave.</summary>
    public void Dispose()
    {
        poller.Dispose();
        SendQueued();
        outbox.Dispose();
        foreach (NetMQSocket socket in (NetMQSocket[])[Shell.Socket, Control.Socket, Stdin.Socket, ioPub, heartbeat])
        {
            socket.Options.Linger = TimeSpan.FromSeconds(0.5);
            socket.Dispose();
        }

        NetMQConfig.Cleanup();
    }

    private void SendQueued()
    {
        while (outbox.TryDequeue(out var message, TimeSpan.Zero))
            message.Socket.SendMultipartBytes(message.Frames);
    }

    /// <summary>A socket on which the kernel and each client talk to one another.</summary>
    internal sealed class Line
    {
        private readonly Sockets owner;
        private readonly Channel<Message> inbox = System.Threading.Channels.Channel.CreateUnbounded<Message>();

        public Line(Sockets owner, string address)
        {
            this.owner = owner;
            Socket.Bind(address);
            Socket.ReceiveReady += (_, _) =>
            {
                if (owner.wire.Read(Socket.ReceiveMultipartBytes()) is { } message)
                    inbox.Writer.TryWrite(message);
            };
        }

        public RouterSocket Socket { get; } = new();

        public ChannelReader<Message> Inbox => inbox.Reader;

        /// <summary>Sends a message to the client that made a request.</summary>
        public void Send(Message request, string type, JsonObject content) =>
            owner.outbox.Enqueue((Socket, owner.wire.Write(request.Route, type, request, content)));
    }
}
