using System.Reactive.Concurrency;
using System.Reactive.Linq;
using System.Reactive.Subjects;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Connection;

namespace MaNotebooks.Book.Hosting;

/// <summary>
/// Serves Polyglot Notebooks, which speaks .NET Interactive's own protocol: one line of JSON a message.
/// </summary>
internal static class PolyglotHost
{
    /// <summary>Returns when the editor closes its end.</summary>
    public static async Task RunAsync(TextReader input, TextWriter output, CancellationToken cancellation)
    {
        WarmUp.Start();
        CompositeKernel kernel = HostedKernel.Create(FrontEnd.Editor).UseQuitCommand();
        using var lines = new Subject<string>();

        // An answer may set a cell running again, which must not hold up the reading of a Stop.
        var receiver = KernelCommandAndEventReceiver.FromObservable(lines.ObserveOn(TaskPoolScheduler.Default));
        var sender = KernelCommandAndEventSender.FromTextWriter(
            TextWriter.Synchronized(output), KernelHost.CreateHostUri("stdio"));
        KernelHost host = kernel.UseHost(sender, receiver, KernelHost.CreateHostUriForCurrentProcessId());
        await AskTheEditorForInputAsync(kernel, host);
        await host.ConnectAsync();

        void Read()
        {
            while (input.ReadLine() is { } line)
            {
                // On Windows, the extension sends empty lines while a cell runs.
                if (!string.IsNullOrWhiteSpace(line))
                    lines.OnNext(line);
            }
        }

        await Task.Factory.StartNew(Read, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .WaitAsync(cancellation);
    }

    private static async Task AskTheEditorForInputAsync(CompositeKernel kernel, KernelHost host)
    {
        ProxyKernel editor = await host.ConnectProxyKernelOnDefaultConnectorAsync("vscode", new Uri("kernel://vscode"));
        editor.KernelSpecifierDirective.Hidden = true;
        editor.KernelInfo.SupportedKernelCommands.Add(new(nameof(RequestInput)));
        kernel.SetDefaultTargetKernelNameForCommand(typeof(RequestInput), editor.Name);
    }
}
