using System.Text.Json.Nodes;
using Microsoft.DotNet.Interactive;

namespace MaNotebooks.Book.Hosting.Jupyter;

/// <summary>
/// Serves a Jupyter client, such as JupyterLab or VS Code's Jupyter extension. Requests on the shell take turns, and
/// those on the control socket are answered at once, even while a cell runs.
/// </summary>
internal sealed class JupyterHost
{
    private readonly Sockets sockets;
    private readonly Task<CompositeKernel> kernel;
    private readonly Execution execution;

    private JupyterHost(Sockets sockets, Task<CompositeKernel> kernel)
    {
        this.sockets = sockets;
        this.kernel = kernel;
        execution = new Execution(sockets, kernel);
    }

    /// <summary>Returns when a client shuts the kernel down.</summary>
    public static async Task RunAsync(string connectionFile, CancellationToken cancellation)
    {
        var connection = Connection.Read(connectionFile);

        // The client is greeted while the compiler loads.
        Task<CompositeKernel> kernel = Task.Run(() => HostedKernel.Create(FrontEnd.Jupyter));
        using var sockets = new Sockets(connection);
        WarmUp.Start();
        var host = new JupyterHost(sockets, kernel);
        Task[] endings =
        [
            host.ServeAsync(sockets.Shell, cancellation),
            host.ServeAsync(sockets.Control, cancellation),
            Launcher.WaitForExitAsync(cancellation),
        ];
        await await Task.WhenAny(endings);
    }

    private static JsonObject KernelInfo() => new()
    {
        ["protocol_version"] = WireFormat.Version,
        ["implementation"] = "manotebooks",
        ["implementation_version"] = typeof(JupyterHost).Assembly.GetName().Version?.ToString(3),
        ["banner"] = $"MaNotebooks: C# on .NET {Environment.Version}",
        ["help_links"] = new JsonArray(),
        ["language_info"] = new JsonObject
        {
            ["name"] = NotebookLanguage.Name,
            ["version"] = "14.0",
            ["mimetype"] = "text/x-csharp",
            ["file_extension"] = ".cs",
            ["pygments_lexer"] = "csharp",
        },
    };

    private async Task ServeAsync(Sockets.Line line, CancellationToken cancellation)
    {
        await foreach (Message request in line.Inbox.ReadAllAsync(cancellation))
        {
            sockets.Publish(request, "status", new() { ["execution_state"] = "busy" });
            if (await AnswerOrErrorAsync(request) is { } reply)
            {
                reply["status"] ??= "ok";
                line.Send(request, request.Type.Replace("_request", "_reply", StringComparison.Ordinal), reply);
            }

            sockets.Publish(request, "status", new() { ["execution_state"] = "idle" });
            if (request.Type == "shutdown_request")
                return;
        }
    }

    // One request that cannot be understood must not cost the reader all their variables.
    private async Task<JsonObject?> AnswerOrErrorAsync(Message request)
    {
        try
        {
            return await AnswerAsync(request);
        }
        catch (Exception failure) when (!kernel.IsFaulted)
        {
            return Execution.Failed(failure.Message);
        }
    }

    /// <summary>The content of the reply, or null for a message that gets none.</summary>
    private async Task<JsonObject?> AnswerAsync(Message request)
    {
        switch (request.Type)
        {
            case "kernel_info_request":
                return KernelInfo();
            case "execute_request":
                return await execution.RunAsync(request);
            case "interrupt_request":
                execution.Stop();
                return [];
            case "shutdown_request":
                return new() { ["restart"] = request.Flag("restart", byDefault: false) };
            case "complete_request":
                return await new Cursor(await kernel, request).CompleteAsync();
            case "inspect_request":
                return await new Cursor(await kernel, request).InspectAsync();
            case "is_complete_request":
                return Cursor.Completeness(request.Text("code"));
            case "history_request":
                return new() { ["history"] = new JsonArray() };
            case "comm_info_request":
                return new() { ["comms"] = new JsonObject() };
            case "comm_open":
                // There are no widgets, and the specification has an unknown comm closed at once.
                JsonObject closing = new() { ["comm_id"] = request.Text("comm_id"), ["data"] = new JsonObject() };
                sockets.Publish(request, "comm_close", closing);
                return null;
            default:
                return null;
        }
    }
}
