using System.Collections.Concurrent;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;

namespace MaNotebooks.Interactive;

/// <summary>
/// A stopped cell leaves its variables empty, or as an earlier run made them. A later cell that needs one is told so.
/// </summary>
internal sealed class StoppedCells(CSharpKernel csharp)
{
    private const string Remedy = "Run again from the cell that you stopped.";

    private static readonly TimeSpan TimeToEnd = TimeSpan.FromSeconds(0.5);

    private readonly ConcurrentDictionary<string, Unfinished> unfinished = [];
    private volatile KernelInvocationContext? lastEnded;
    private volatile bool hasGoneBack;

    public async Task SkipDependentsAsync(
        KernelCommand command, KernelInvocationContext cell, KernelPipelineContinuation next)
    {
        if (command is not SubmitCode { Code: var code } submission)
        {
            await next(command, cell);
            return;
        }

        if (hasGoneBack)
        {
            hasGoneBack = false;
            cell.Fail(cell.Command, message:
                $"A cell that you stopped has only now ended, and what later cells made is lost.\n{Remedy}");
            return;
        }

        int earlierVariables = csharp.ScriptState?.Variables.Length ?? 0;
        if (!unfinished.IsEmpty)
        {
            var names = new CellNames(code);
            if (names.Needed.FirstOrDefault(IsMissing) is { } missing)
            {
                string fate = unfinished[missing].Fate;
                Mark(names.Made, new Unfinished("skipped", earlierVariables));
                cell.Fail(cell.Command, message:
                    $"Skipped: this cell needs '{missing}', and the cell that makes it was {fate}.\n{Remedy}");
                return;
            }

            WarnOfUnfinished(names);
        }

        using IDisposable watch = cell.KernelEvents.Subscribe(happened =>
        {
            if (!IsStop(happened))
                return;
            var names = new CellNames(code);
            Mark(names.Made, new Unfinished("stopped", earlierVariables));
            Mark(names.Changed.Where(IsVariable), new Unfinished("stopped", EarlierVariables: 0));
        });
        KernelInvocationContext? endedBefore = lastEnded;

        // The word of a stop may be queued behind what the cell is printing, and is lost if the kernel moves on first.
        var ended = new TaskCompletionSource();
        cell.OnComplete(_ => ended.Task.Wait(TimeToEnd));
        try
        {
            await next(command, cell);
        }
        finally
        {
            ended.SetResult();
        }

        // A cell that waits for a task cannot be ended. When it does end, the kernel goes on from there.
        bool wasOvertaken = lastEnded != endedBefore && lastEnded != cell;
        hasGoneBack |= wasOvertaken && csharp.ScriptState?.Script.Code == submission.Code;
        lastEnded = cell;
    }

    // Any failure cancels a cell's token, so only the kernel's message tells a stop from an error.
    // The cell and the scheduler race to give it, each in its own spelling.
    private static bool IsStop(KernelEvent happened) =>
        happened is CommandFailed { Exception: null, Message: "Command cancelled." or "Command cancelled" };

    // The cell is about to make its own names anew, so they need no later warning.
    private void WarnOfUnfinished(CellNames names)
    {
        foreach (string name in names.Needed.Where(unfinished.ContainsKey))
            Console.Error.WriteLine($"warning: '{name}' is from a cell that was stopped, and may be unfinished.");
        foreach (string name in names.Made.Concat(names.Assigned))
            unfinished.TryRemove(name, out _);
    }

    private bool IsVariable(string name) => csharp.ScriptState?.GetVariable(name) is not null;

    // A number that was never computed is zero, and would pass for a result.
    private bool IsMissing(string name)
    {
        if (!unfinished.TryGetValue(name, out Unfinished? maker))
            return false;
        var newer = csharp.ScriptState?.Variables.Skip(maker.EarlierVariables);
        object? value = newer?.LastOrDefault(variable => variable.Name == name)?.Value;
        return value is null || (value is ValueType && value.Equals(Activator.CreateInstance(value.GetType())));
    }

    private void Mark(IEnumerable<string> names, Unfinished maker)
    {
        foreach (string name in names)
            unfinished[name] = maker;
    }

    /// <summary>What became of a cell, and how many variables the kernel had before it.</summary>
    private sealed record Unfinished(string Fate, int EarlierVariables);
}
