using MaNotebooks.Display.Pieces;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Formatting;

namespace MaNotebooks.Interactive;

/// <summary>Runs a piece beside the kernel, which goes on with it or else with the library's version.</summary>
internal sealed class PieceCells(CSharpKernel csharp, StoppableLoops loops)
{
    /// <summary>A released workbook leaves this off, since its reader may have changed a piece on purpose.</summary>
    public bool AreChecked { get; set; }

    public Piece? PieceOf(string code) => AreChecked ? Piece.Of(code) : null;

    public async Task RunAsync(KernelCommand command, KernelInvocationContext cell, KernelPipelineContinuation next)
    {
        if (command is not SubmitCode { Code: var code } || PieceOf(code) is not { } piece)
        {
            await next(command, cell);
            return;
        }

        var (value, report) = await TryAsync(piece, code, cell.CancellationToken);
        if (value is not null)
            KernelInvocationContextExtensions.Display(cell, value);
        cell.DisplayAs(report, PlainTextFormatter.MimeType);
    }

    /// <returns>The value of the cell's last line, and what to tell the reader.</returns>
    public async Task<(object? Value, string Report)> TryAsync(Piece piece, string code, CancellationToken stop)
    {
        PieceLedger ledger = PieceLedger.Current;
        ScriptState before = csharp.ScriptState;
        var (after, error) = await before.TryAsync(loops.WithChecks(code), stop);
        string report = after is null ? $"{error}\n{ledger.Reject(piece)}"
            : ledger.Judge(piece, code, after.ScriptsSince(before).FirstOrDefault());

        object? value = after?.ReturnValue;
        if (ledger.NeedsStandIn(piece))
        {
            // In a released chapter, it needs a record that the reader's cell declares.
            ScriptState? readers = after;
            (after, error) = await before.TryAsync(piece.StandIn, stop);
            if (after is null && readers is not null)
                (after, error) = await readers.TryAsync(piece.StandIn, stop);
            if (after is null)
                report += $"\nThat needs the cells above, so run those first.\n{error}";
        }

        stop.ThrowIfCancellationRequested();
        csharp.GoOnFrom(after ?? before);
        return (value, report);
    }
}
