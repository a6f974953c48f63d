using System.Diagnostics;
using System.Text.Json.Nodes;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace MaNotebooks.Book.Hosting.Jupyter;

/// <summary>Runs Jupyter's execute requests, one at a time, and stops them.</summary>
internal sealed class Execution
{
    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(50);

    private readonly Sockets sockets;
    private readonly Task<CompositeKernel> kernel;
    private int count;
    private Message? running;

    // Stop comes on another socket, and may overtake the request that it is meant for.
    private long stoppedAt;

    // What a client sent before it learnt of a failure was meant to follow a success.
    private long failedAt;

    public Execution(Sockets sockets, Task<CompositeKernel> starting)
    {
        this.sockets = sockets;
        kernel = WithInputAsync(starting);
    }

    public void Stop() => Volatile.Write(ref stoppedAt, Stopwatch.GetTimestamp());

    /// <returns>The content of the reply.</returns>
    public async Task<JsonObject> RunAsync(Message request)
    {
        if (request.ArrivedAt < failedAt)
            return new() { ["status"] = "aborted", ["execution_count"] = count };

        running = request;
        bool isSilent = request.Flag("silent", byDefault: false);
        if (!isSilent && request.Flag("store_history", byDefault: true))
            count++;
        var outputs = new LiveOutputs(count, (type, content) =>
        {
            if (!isSilent)
                sockets.Publish(request, type, content);
        });
        outputs.Announce(request.Text("code"));
        await SubmitAsync(request.Text("code"), outputs);

        JsonObject reply = outputs.Failure is { } failure ? Failed(failure) : await SucceededAsync(request);
        if (outputs.Failure is not null && !isSilent && request.Flag("stop_on_error", byDefault: true))
            failedAt = Stopwatch.GetTimestamp();
        reply["execution_count"] = count;
        return reply;
    }

    public static JsonObject Failed(string reason)
    {
        JsonObject reply = CellOutput.Error(reason);
        reply["status"] = "error";
        return reply;
    }

    private async Task<JsonObject> SucceededAsync(Message request)
    {
        JsonObject values = [];
        foreach (var (name, expression) in request.Content["user_expressions"] as JsonObject ?? [])
        {
            JsonNode? data = null;
            var outputs = new LiveOutputs(count, (_, content) => data = content["data"]?.DeepClone() ?? data);
            await SubmitAsync($"{expression}", outputs);
            values[name] = outputs.Failure is { } failure ? Failed(failure)
                : new() { ["status"] = "ok", ["data"] = data ?? new JsonObject(), ["metadata"] = new JsonObject() };
        }

        return new() { ["payload"] = new JsonArray(), ["user_expressions"] = values };
    }

    private async Task SubmitAsync(string code, LiveOutputs outputs)
    {
        CompositeKernel root = await kernel;
        using IDisposable watch = root.KernelEvents.Subscribe(outputs.Add);
        Task cell = Task.Run(() => root.SendAsync(new SubmitCode(code)));
        while (await Task.WhenAny(cell, Task.Delay(Beat)) != cell)
        {
            outputs.Flush();

            // A Cancel that comes before the cell has begun is lost, so it is sent until the cell ends.
            if (running?.ArrivedAt < Volatile.Read(ref stoppedAt))
                await root.SendAsync(new Cancel());
        }

        outputs.Flush();
        await cell;
    }

    private async Task<CompositeKernel> WithInputAsync(Task<CompositeKernel> starting)
    {
        CompositeKernel root = await starting;
        root.RegisterCommandHandler<RequestInput>(AskAsync);
        root.SetDefaultTargetKernelNameForCommand(typeof(RequestInput), root.Name);
        return root;
    }

    private async Task AskAsync(RequestInput question, KernelInvocationContext cell)
    {
        if (running?.Flag("allow_stdin", byDefault: false) != true)
        {
            cell.Fail(cell.Command, message: "This cell asks for input, and nobody is there to give it.");
            return;
        }

        // An answer to a question that was stopped is not an answer to this one.
        while (sockets.Stdin.Inbox.TryRead(out _))
            continue;
        JsonObject prompt = new() { ["prompt"] = question.Prompt, ["password"] = question.IsPassword };
        sockets.Stdin.Send(running, "input_request", prompt);
        Message answer = await sockets.Stdin.Inbox.ReadAsync(cell.CancellationToken);
        cell.Publish(new InputProduced(answer.Text("value"), question));
    }
}
