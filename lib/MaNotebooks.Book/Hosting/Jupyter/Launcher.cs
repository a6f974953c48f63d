using System.Diagnostics;
using System.Globalization;

namespace MaNotebooks.Book.Hosting.Jupyter;

/// <summary>The Jupyter server that started this kernel. If it is killed, it sends no shutdown.</summary>
internal static class Launcher
{
    /// <summary>Never returns if the launcher is not known. On Windows, Jupyter gives a handle and not an id.</summary>
    public static async Task WaitForExitAsync(CancellationToken cancellation)
    {
        string? given = OperatingSystem.IsWindows() ? null : Environment.GetEnvironmentVariable("JPY_PARENT_PID");
        bool isKnown = int.TryParse(given, CultureInfo.InvariantCulture, out int id) && IsRunning(id);
        while (!isKnown || IsRunning(id))
            await Task.Delay(TimeSpan.FromSeconds(2), cancellation);
    }

    private static bool IsRunning(int id)
    {
        try
        {
            Process.GetProcessById(id).Dispose();
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
