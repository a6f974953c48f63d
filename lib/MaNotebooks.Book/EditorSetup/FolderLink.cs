using System.Diagnostics;

namespace MaNotebooks.Book.EditorSetup;

/// <summary>A name for a folder that lies elsewhere.</summary>
internal sealed record FolderLink(string Location)
{
    /// <summary>Where it leads, even if nothing is there now, or null if there is no link.</summary>
    public string? Target => new DirectoryInfo(Location).LinkTarget;

    public void PointAt(string folder)
    {
        // Each of these removes the link alone, and nothing that it leads to.
        if (Target is not null && OperatingSystem.IsWindows())
            Directory.Delete(Location);
        else if (Target is not null)
            File.Delete(Location);

        Directory.CreateDirectory(Path.GetDirectoryName(Location)!);
        if (OperatingSystem.IsWindows())
            CreateJunction(folder);
        else
            Directory.CreateSymbolicLink(Location, folder);
    }

    // A symbolic link would need an administrator.
    private void CreateJunction(string folder)
    {
        var start =
            new ProcessStartInfo("cmd", $"/c mklink /J \"{Location}\" \"{folder}\"") { RedirectStandardOutput = true };
        using Process mklink = Process.Start(start)!;
        mklink.WaitForExit();
        if (mklink.ExitCode != 0)
            throw new IOException($"{Location} could not be linked to {folder}.");
    }
}
