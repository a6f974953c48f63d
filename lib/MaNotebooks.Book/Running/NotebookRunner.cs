using Microsoft.CodeAnalysis.Scripting;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;

namespace MaNotebooks.Book.Running;

/// <summary>A fresh .NET Interactive kernel in this process. The kernel works in the process's current folder, so only one runs at a time.</summary>
internal sealed class NotebookRunner : IDisposable
{
    private readonly string previousFolder = Environment.CurrentDirectory;
    private readonly CompositeKernel kernel;

    public NotebookRunner(string folder)
    {
        Environment.CurrentDirectory = folder;
        kernel = HostedKernel.Create(FrontEnd.Runner);
    }

    /// <summary>A copy of the notebook with new outputs, and which cell failed and why, if one did.</summary>
    public static async Task<(NotebookDocument Executed, string? Failure)> RunAsync(NotebookDocument notebook,
        string folder, CancellationToken cancellation)
    {
        using var runner = new NotebookRunner(folder);
        NotebookDocument executed = notebook.Copy();
        string? failure = null;
        int count = 0;
        foreach (var (index, cell) in executed.Cells.Index().Where(entry => entry.Item.IsCode))
        {
            IReadOnlyList<KernelEvent> events = failure is null ? await runner.SubmitAsync(cell.Source, cancellation) : [];
            cell.SetOutputs(CellOutput.From(events));
            cell.Node["execution_count"] = failure is null ? ++count : null;
            if (events.Select(CellOutput.Failure).OfType<string>().FirstOrDefault() is { } reason)
                failure = $"cell {index + 1} (code cell {count}, starting {InputFileException.Quote(cell.Source.Trim().Split('\n')[0])}): {reason}";
        }

        return (executed, failure);
    }

    /// <summary>What the cells so far have made.</summary>
    public ScriptState State => ((CSharpKernel)kernel.FindKernelByName("csharp")).ScriptState;

    public async Task<IReadOnlyList<KernelEvent>> SubmitAsync(string code, CancellationToken cancellation = default)
    {
        KernelCommandResult result = await kernel.SendAsync(new SubmitCode(code), cancellation);
        cancellation.ThrowIfCancellationRequested();
        return result.Events;
    }

    public void Dispose()
    {
        kernel.Dispose();
        Environment.CurrentDirectory = previousFolder;
    }
}
