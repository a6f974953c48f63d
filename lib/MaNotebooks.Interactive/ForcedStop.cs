using System.Runtime;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;

namespace MaNotebooks.Interactive;

/// <summary>Ends a cell that goes on after Stop, such as a reader's endless loop, which would hold up all others.</summary>
internal static class ForcedStop
{
    // The compiler and the simulations watch the cell's token, and get this long to end in good order.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    /// <summary>Blocks, since the kernel begins the next cell as soon as a stopped one gives its thread back.</summary>
    public static Task RunAsync(KernelCommand command, KernelInvocationContext cell, KernelPipelineContinuation next)
    {
        if (command is not SubmitCode)
            return next(command, cell);

        // On Linux, a thread can be aborted only once, so each cell has its own.
        var abort = new CancellationTokenSource();
        var outcome = new TaskCompletionSource<Task>();
        var thread = new Thread(() => outcome.SetResult(Run(() => next(command, cell), abort.Token))) { IsBackground = true };
        thread.Start();

        Task running = outcome.Task.Unwrap();
        Task.WaitAny(running, Task.Delay(Timeout.Infinite, cell.CancellationToken));
        if (Task.WaitAny([running], Grace) < 0)
        {
            // An abort does not wake a thread that sleeps, and an interrupt does not reach one that computes.
            new Thread(abort.Cancel) { IsBackground = true }.Start();
            if (!thread.Join(Grace / 4))
                thread.Interrupt();
            thread.Join(Grace);
        }

        return running;
    }

    private static Task Run(Func<Task> cell, CancellationToken abort)
    {
        try
        {
            Task running = Task.CompletedTask;
#pragma warning disable SYSLIB0046 // Nothing else ends code that watches no token, and the other way out is a restart.
            ControlledExecution.Run(() => running = cell(), abort);
#pragma warning restore SYSLIB0046
            return running;
        }
        catch (Exception failure)
        {
            return abort.IsCancellationRequested ? Task.CompletedTask : Task.FromException(failure);
        }
    }
}
