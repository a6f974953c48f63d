using System.Diagnostics;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Directives;
using Microsoft.DotNet.Interactive.Formatting;

namespace MaNotebooks.Book.Hosting;

/// <summary>
/// The one kernel behind <c>run</c>, Jupyter and Polyglot Notebooks: .NET Interactive's C#, in this process.
/// </summary>
internal static class HostedKernel
{
    /// <summary>
    /// Formatters and the current folder belong to the process, so only one kernel may run at a time.
    /// </summary>
    public static CompositeKernel Create(FrontEnd frontEnd)
    {
        Notebook.FrontEnd = frontEnd;
        Formatter.ResetToDefault();
        CSharpKernel csharp = new CSharpKernel().UseKernelHelpers().UseWho().UseValueSharing();
        var root = new CompositeKernel { { csharp, ["c#", "C#"] }, new HtmlKernel(), new KeyValueStoreKernel() };
        root.DefaultKernelName = csharp.Name;
        root.UseImportMagicCommand();
        root.AddDirective(new KernelActionDirective("#!time") { Description = "Times the cell." }, TimeAsync);
        NuGetPackages.AddTo(root, csharp);
        WorkbookKernel.Extend(root);
        root.AddMiddleware(WarnOfAnotherLibraryAsync);

        // The second release's scripts would otherwise add their own handling of Stop.
        AppContext.SetData("MaNotebooks.StopIsReady", true);
        return root;
    }

    private static Task TimeAsync(KernelCommand command, KernelInvocationContext cell)
    {
        var clock = Stopwatch.StartNew();
        cell.OnComplete(_ => cell.DisplayAs($"Wall time: {clock.ElapsedMilliseconds} ms", PlainTextFormatter.MimeType));
        return Task.CompletedTask;
    }

    // Cells run on the library in this process, whichever one the set-up script names.
    private static async Task WarnOfAnotherLibraryAsync(
        KernelCommand command, KernelInvocationContext cell, KernelPipelineContinuation next)
    {
        await next(command, cell);
        bool isSetup = command is ImportDocument import && Path.GetFileName(import.FilePath) == Workbook.SetupScript;
        if (isSetup && NotebookLibrary.HoldsAnotherBuild(Environment.CurrentDirectory))
        {
            await Console.Error.WriteAsync(
                "warning: This kernel runs another build of the library than the one beside these notebooks.\n"
                + "Restart the kernel. If this stays, run `manotebooks setup` in this workbook, and restart again.\n");
        }
    }
}
