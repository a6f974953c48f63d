using System.Net;

namespace MaNotebooks.Book.Live;

/// <summary>Serves a folder's files to this computer alone, as a plain web host would.</summary>
internal sealed class BookServer : IDisposable
{
    private static readonly Dictionary<string, string> MimeTypes = new(StringComparer.OrdinalIgnoreCase)
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css",
        [".js"] = "text/javascript",
        [".json"] = "application/json",
        [".txt"] = "text/plain; charset=utf-8",
        [".svg"] = "image/svg+xml",
        [".png"] = "image/png",
    };

    private readonly HttpListener listener = new() { IgnoreWriteExceptions = true };
    private readonly string root;

    public BookServer(string folder, int port)
    {
        root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)) + Path.DirectorySeparatorChar;
        Address = Invariant($"http://{IPAddress.Loopback}:{port}/");
        listener.Prefixes.Add(Address);
        listener.Prefixes.Add(Invariant($"http://localhost:{port}/"));
        try
        {
            listener.Start();
        }
        catch (HttpListenerException refused)
        {
            throw new InvalidOperationException(
                Invariant($"Port {port} cannot be used ({refused.Message}). Choose another with --port."), refused);
        }
    }

    public string Address { get; }

    /// <summary>Returns when it is told to stop.</summary>
    public async Task ServeAsync(CancellationToken stop)
    {
        try
        {
            while (true)
                _ = AnswerAsync(await listener.GetContextAsync().WaitAsync(stop), stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // This is how a server ends.
        }
    }

    public void Dispose() => listener.Close();

    private async Task AnswerAsync(HttpListenerContext exchange, CancellationToken stop)
    {
        using HttpListenerResponse response = exchange.Response;

        // Windows takes the name localhost from any address.
        if (!exchange.Request.IsLocal || FileAt(exchange.Request.Url!) is not { } file)
        {
            response.StatusCode = (int)HttpStatusCode.NotFound;
            return;
        }

        await using FileStream contents = File.OpenRead(file);
        response.ContentType = MimeTypes.GetValueOrDefault(Path.GetExtension(file), "application/octet-stream");
        response.ContentLength64 = contents.Length;
        if (exchange.Request.HttpMethod != "HEAD")
            await contents.CopyToAsync(response.OutputStream, stop);
    }

    // Null for anything but a file inside the folder.
    private string? FileAt(Uri address)
    {
        string name = Uri.UnescapeDataString(address.AbsolutePath).Replace('\0', '?');
        string file = Path.GetFullPath(Path.Join(root, name.EndsWith('/') ? name + BookFiles.Front : name));
        return file.StartsWith(root, StringComparison.Ordinal) && File.Exists(file) && HasNoLink(file) ? file : null;
    }

    // A link could lead anywhere, be it the file or a folder on the way. A book has none.
    private bool HasNoLink(string path)
    {
        if (path.Length <= root.Length)
            return true;
        FileSystemInfo entry = Directory.Exists(path) ? new DirectoryInfo(path) : new FileInfo(path);
        return entry.LinkTarget is null && HasNoLink(Path.GetDirectoryName(path)!);
    }
}
