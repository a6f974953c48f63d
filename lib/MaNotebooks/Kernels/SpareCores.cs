namespace MaNotebooks.Kernels;

/// <summary>
/// Lets one estimate that somebody waits for use the idle cores. A simulation never does: its trials have the cores that it was given.
/// </summary>
internal static class SpareCores
{
    [ThreadStatic]
    private static bool areAllowed;

    /// <summary>Does some work, in which <see cref="Start"/> may use other cores.</summary>
    public static T Allow<T>(Func<T> work)
    {
        bool before = areAllowed;
        areAllowed = !OperatingSystem.IsBrowser() && Environment.ProcessorCount > 1;
        try
        {
            return work();
        }
        finally
        {
            areAllowed = before;
        }
    }

    /// <summary>Offers work to a spare core, if that is allowed here and likely to pay.</summary>
    public static Ahead<T> Start<T>(Func<T> work, bool isWorthIt = true) => new(work, areAllowed && isWorthIt);
}

/// <summary>
/// A result that another core may work out before it is asked for. If none has begun, whoever asks works it out.
/// Either way it is the same result, or the same exception.
/// </summary>
internal sealed class Ahead<T> : IDisposable
{
    private readonly Lazy<T> result;
    private volatile bool isWanted = true;

    public Ahead(Func<T> work, bool isOffered)
    {
        result = new Lazy<T>(work);
        if (isOffered)
            _ = Task.Run(() => isWanted ? result.Value : default);
    }

    public T Value
    {
        get
        {
            isWanted = false;
            return result.Value;
        }
    }

    /// <summary>Calls the work off, unless it has begun.</summary>
    public void Dispose() => isWanted = false;
}
