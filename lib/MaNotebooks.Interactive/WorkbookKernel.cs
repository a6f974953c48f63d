using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using MaNotebooks.Display.Pieces;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace MaNotebooks.Interactive;

/// <summary>Joins the library to the .NET Interactive kernel that runs a notebook.</summary>
public static class WorkbookKernel
{
    private static readonly ConditionalWeakTable<Kernel, PieceCells> Extended = [];

    /// <summary>Called by the set-up script. Calling it again does no harm.</summary>
    public static void Connect()
    {
        AssemblyLoadContext.Default.Resolving -= KernelsOwnFSharp;
        AssemblyLoadContext.Default.Resolving += KernelsOwnFSharp;
        Extend(Kernel.Root).AreChecked = true;
        Subfolder.KeepImportsWorking(Kernel.Root);
        Notebook.Connect(Register, RunningCell);
    }

    /// <summary>Adds pieces, verdicts and the handling of Stop, unless the kernel has them.</summary>
    internal static PieceCells Extend(Kernel root) => Extended.GetValue(root, _ =>
    {
        var csharp = (CSharpKernel)root.FindKernelByName("csharp");
        csharp.AddMiddleware(ShowVerdictsAsync);
        csharp.AddMiddleware(new StoppedCells(csharp).SkipDependentsAsync);
        var loops = StoppableLoops.AddTo(csharp);
        var pieces = new PieceCells(csharp, loops);
        csharp.AddMiddleware(pieces.RunAsync);
        if (Notebook.FrontEnd != FrontEnd.Runner)
            csharp.AddMiddleware(loops.AddChecksAsync);
        LoadPieces.AddTo(root, pieces);
        PieceLedger.Current = new PieceLedger();
        return pieces;
    });

    private static async Task ShowVerdictsAsync(
        KernelCommand command, KernelInvocationContext cell, KernelPipelineContinuation next)
    {
        var verdicts = CellVerdicts.Gather();
        using IDisposable watch = cell.KernelEvents.Subscribe(happened =>
        {
            foreach (FormattedValue shown in (happened as DisplayEvent)?.FormattedValues ?? [])
                verdicts.NoteOutput(shown.Value);
        });
        await next(command, cell);
        foreach (Feedback feedback in verdicts.Unshown.ToArray())
            KernelInvocationContextExtensions.Display(cell, feedback);
        if (PieceLedger.Current.TakeNotice() is { } notice)
            cell.DisplayAs(notice, PlainTextFormatter.MimeType);
    }

    // Plotly.NET asks for a newer FSharp.Core than the stock kernel has loaded. The kernel's own will do.
    private static Assembly? KernelsOwnFSharp(AssemblyLoadContext context, AssemblyName wanted) =>
        wanted is { Name: "FSharp.Core", Version: not null } ? context.LoadFromAssemblyName(new(wanted.Name)) : null;

    private static void Register(Type type, string mimeType, Func<object, string> format)
    {
        Formatter.Register(type, (object value, TextWriter writer) => writer.Write(format(value)), mimeType);

        // A chart that is registered as a page has a picture too, and the notebook keeps both.
        bool isFramedChart = type == typeof(Plotly.NET.GenericChart) && mimeType == HtmlFormatter.MimeType;
        Formatter.SetPreferredMimeTypesFor(type, isFramedChart ? [mimeType, ChartPicture.MimeType] : [mimeType]);
    }

    // Simulations report from other threads, where the kernel no longer knows which cell is running.
    private static (Action<string> Show, CancellationToken Cancellation) RunningCell()
    {
        KernelInvocationContext cell = KernelInvocationContext.Current;
        DisplayedValue? line = null;
        void Show(string text)
        {
            if (line is null)
                line = KernelInvocationContextExtensions.Display(cell, text, PlainTextFormatter.MimeType);
            else
                line.Update(text);
        }

        return (Show, cell.CancellationToken);
    }
}
