using System.CommandLine;
using System.Net;

namespace MaNotebooks.Cli;

internal sealed class ServeCommand : ToolCommand
{
    private readonly Argument<string> folder = new("DIR")
    {
        Description = "The folder that run wrote.",
        DefaultValueFactory = _ => Path.Combine("out", "book"),
    };

    private readonly Option<int> port =
        Flags.WithDefault("--port", 8000, "The port. A browser keeps a reader's edits for each port apart.");

    public ServeCommand()
        : base("serve", "Serve the book to this computer alone, until Ctrl+C.")
    {
        Arguments.Add(folder);
        AddOptions(port);
    }

    protected override async Task ExecuteAsync(Call call)
    {
        string book = call.Get(folder);
        if (call.Get(port) is < 1 or > IPEndPoint.MaxPort)
            throw new BadInputException($"--port must be from 1 to {IPEndPoint.MaxPort}.");
        if (!File.Exists(Path.Combine(book, BookFiles.Front)))
            throw new BadInputException($"There is no book in '{book}'. Write one with: manotebooks run --live");

        using var server = new BookServer(book, call.Get(port));
        call.Output.WriteLine(server.Address);
        call.Error.WriteLine("Open that address in a browser. Press Ctrl+C to stop.");
        await server.ServeAsync(call.Cancellation);
    }
}
