using System.CommandLine;
using System.Text;
using MaNotebooks.Book.Hosting;
using MaNotebooks.Book.Hosting.Jupyter;
using Microsoft.Win32.SafeHandles;

namespace MaNotebooks.Cli;

internal sealed class KernelCommand : ToolCommand
{
    private const int SpareThreads = 6;

    private readonly Argument<string?> connection = new("CONNECTION")
    {
        Description = "Jupyter's connection file.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string?> polyglot = new("--polyglot")
    {
        Description = "Serve Polyglot Notebooks on standard input and output, for a notebook in this folder.",
        HelpName = "DIR",
    };

    public KernelCommand()
        : base("kernel", "Run the cells of an editor's notebook. The editor starts this itself, after setup.")
    {
        Arguments.Add(connection);
        AddOptions(polyglot);
    }

    protected override Task ExecuteAsync(Call call)
    {
        // Packages are fetched by the SDK, which would report that.
        Environment.SetEnvironmentVariable("DOTNET_CLI_TELEMETRY_OPTOUT", "1");

        // The console may carry the editor's messages. A cell must not read them, nor add to them once it has ended.
        Console.SetIn(TextReader.Null);
        Console.SetOut(TextWriter.Null);

        // A simulation takes a thread for each core, and Stop must not wait for the pool to grow.
        ThreadPool.SetMinThreads(Environment.ProcessorCount + SpareThreads, SpareThreads);
        return (call.Get(connection), call.Get(polyglot)) switch
        {
            ({ } file, null) => JupyterHost.RunAsync(file, call.Cancellation),
            (null, { } folder) => ServePolyglotAsync(folder, call.Cancellation),
            _ => throw new BadInputException("Give Jupyter's connection file, or --polyglot DIR. "
                + "To have an editor start the kernel, run: manotebooks setup --vscode   (or --jupyter)"),
        };
    }

    private static Task ServePolyglotAsync(string folder, CancellationToken cancellation)
    {
        Environment.CurrentDirectory =
            Directory.Exists(folder) ? folder : throw new BadInputException($"There is no folder '{folder}'.");

        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var input = new StreamReader(Console.OpenStandardInput(), utf8);
        var output = new StreamWriter(OpenOutput(), utf8) { NewLine = "\n" };
        return PolyglotHost.RunAsync(input, output, cancellation);
    }

    // On Unix the console's own stream locks Console.Out, which a cell that prints holds while it waits to be sent.
    private static Stream OpenOutput() => OperatingSystem.IsWindows() ? Console.OpenStandardOutput()
        : new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
}
