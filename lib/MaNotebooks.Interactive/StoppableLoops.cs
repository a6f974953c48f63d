using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;

namespace MaNotebooks.Interactive;

/// <summary>
/// Makes each turn of a reader's loop look for Stop, since an endless one would hold up every later cell.
/// Aborting its thread instead would end the whole kernel now and then.
/// </summary>
internal sealed class StoppableLoops(CSharpKernel csharp)
{
    // A notebook need not reference this library, so its cells reach the check through a class of their own.
    private const string Handover = "MaNotebooks.ThrowIfStopped", Check = "__Stop.Check();";
    private const string Declaration = $$"""
        static class __Stop { public static readonly Action Check = (Action)AppContext.GetData("{{Handover}}"); }
        """;

    private static readonly AsyncLocal<CancellationToken> CellsToken = new();

    // A turn reads only this, until some cell has been stopped and has not yet ended.
    private static volatile int stoppedCells;

    /// <summary>Adds the watch for Stop, which must come before whatever runs a reader's code.</summary>
    public static StoppableLoops AddTo(CSharpKernel csharp)
    {
        AppContext.SetData(Handover, new Action(ThrowIfStopped));
        csharp.DeferCommand(new SubmitCode(Declaration));
        csharp.AddMiddleware(WatchAsync);
        return new StoppableLoops(csharp);
    }

    public Task AddChecksAsync(KernelCommand command, KernelInvocationContext cell, KernelPipelineContinuation next)
    {
        if (command is SubmitCode submission)
            SetCode(submission, WithChecks(submission.Code));
        return next(command, cell);
    }

    private static void ThrowIfStopped()
    {
        LoopGuard.CountTurn();
        if (stoppedCells > 0)
            CellsToken.Value.ThrowIfCancellationRequested();
    }

    private static async Task WatchAsync(
        KernelCommand command, KernelInvocationContext cell, KernelPipelineContinuation next)
    {
        if (command is not SubmitCode)
        {
            await next(command, cell);
            return;
        }

        CellsToken.Value = cell.CancellationToken;
        CancellationTokenRegistration stop =
            cell.CancellationToken.Register(() => Interlocked.Increment(ref stoppedCells));
        try
        {
            await next(command, cell);
        }
        finally
        {
            if (!stop.Unregister())
                Interlocked.Decrement(ref stoppedCells);
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "set_Code")]
    private static extern void SetCode(SubmitCode submission, string code);

    private static StatementSyntax? BodyOf(SyntaxNode node) => node switch
    {
        WhileStatementSyntax loop => loop.Statement,
        DoStatementSyntax loop => loop.Statement,
        ForStatementSyntax loop => loop.Statement,
        CommonForEachStatementSyntax loop => loop.Statement,
        _ => null,
    };

    // Every line keeps its number. Code with an error is left as it is, so that the error keeps its column too.
    public string WithChecks(string code)
    {
        SyntaxTree tree = CellNames.Parse(code);
        StatementSyntax[] bodies = [.. tree.GetRoot().DescendantNodes().Select(BodyOf).OfType<StatementSyntax>()];
        if (bodies is [] || csharp.ScriptState is not { } earlier)
            return code;

        var openings =
            bodies.Select(body => (Place: body.GetFirstToken().GetPreviousToken().Span.End, Text: "{" + Check));
        var closings = bodies.Select(body => (Place: body.Span.End, Text: "}"));
        var insertions = openings.Concat(closings).OrderBy(insertion => insertion.Place)
            .Select(insertion => new TextChange(new TextSpan(insertion.Place, 0), insertion.Text));
        string stoppable = tree.GetText().WithChanges(insertions).ToString();
        var problems = earlier.Script.ContinueWith(stoppable).GetCompilation().GetDiagnostics();
        return tree.GetDiagnostics().Concat(problems).Any(problem => problem.Severity == DiagnosticSeverity.Error)
            ? code : stoppable;
    }
}
