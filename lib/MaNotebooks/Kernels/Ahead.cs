namespace MaNotebooks.Kernels;

/// <summary>
/// A result that a spare core works out before it is asked for. With no core to spare, as in a browser, whoever asks works it out.
/// Either way it is the same result, or the same exception.
/// </summary>
internal sealed class Ahead<T> : IDisposable
{
    private readonly Lazy<T> result;
    private volatile bool isWanted = true;

    public Ahead(Func<T> work)
    {
        result = new Lazy<T>(work);
        if (!OperatingSystem.IsBrowser() && Environment.ProcessorCount > 1)
            _ = Task.Run(() => isWanted ? result.Value : default);
    }

    public T Value => result.Value;

    /// <summary>Calls the work off, unless it has begun.</summary>
    public void Dispose() => isWanted = false;
}
